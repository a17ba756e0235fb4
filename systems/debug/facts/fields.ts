// What an effect shows in the inspector, and the fields that it is made of.
import type { Row } from '../../../components/storage/definition.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { Color } from '../../../src/color.ts'
import { linearRgb, SPACES } from '../../../src/spaces/index.ts'
import type { Core } from '../../core.ts'
import type { ColorPlugin } from '../../plugin/plugin-types.ts'
import type { Entities } from './entities.ts'
import { formatColor, formatNumber } from './format.ts'
import { parseColor } from './parse-color.ts'

/** The length of an animation that an edit starts. */
export const NEW_SECONDS = 1

export interface Field {
  readonly label: string
  /** What the empty field shows. */
  readonly hint: string
  /** Only for a number: what an arrow key adds, and the unit. */
  readonly number?: { readonly step: number; readonly unit: string }
  readonly read: (row: Row) => string
  /** Throws, and changes nothing, if the text is bad. `row` is missing while the entity lacks the component. */
  readonly write: (eid: number, text: string, row: Row | undefined) => void
}

/** A bar in the inspector. */
export interface Progress {
  readonly name: string
  readonly share: number
  readonly detail: string
}

/** A swatch of several colors, from left to right. */
export interface Strip {
  readonly colors: readonly Color[]
  /** What those were made from. It shows above them. */
  readonly before?: readonly Color[]
  /** Whether the colors light only the edge. */
  readonly isRing?: boolean
  readonly label: string
}

/** One of several things that an effect holds for an entity. */
export interface Item extends Progress {
  /** It stays the same while other items come and go. */
  readonly id: number
  /** The colors that it replaces, and what each becomes. It is the same object for as long as those are. */
  readonly pairs?: { readonly from?: readonly Color[]; readonly to?: readonly Color[] }
  /** It is the same object for as long as its colors are. */
  readonly strip?: Strip
  /** What the effect's editor opens it by. */
  readonly key?: string
  /** Without a key: how to get one. */
  readonly advice?: string
  remove(): void
}

/** Edits what an effect holds for the whole world, so it needs no selected entity. */
export interface Editor {
  readonly element: HTMLElement
  draw(): void
  open(key: string): void
}

/** The `overlay.ts` of an effect's folder. Rows and columns are those of the effect's first component. */
export interface EffectOverlay {
  /** Its line among the steps. Without one, it shows in the line before. */
  readonly listFields?: (colors: ColorPlugin, setColumns: (eid: number, row: Row) => void) => Field[]
  /** The one field whose edit ends the effect's tween. Without it, each does. */
  readonly tweenedField?: string
  readonly readProgress?: (row: Row) => Progress
  /** What a member holds. The effect's line then shows only while there is something. */
  readonly listItems?: (core: Core, eid: number) => Item[]
  readonly createEditor?: (entities: Entities, redraw: () => void) => Editor
  /** Further choices for the list's filter, as things stand. Names may repeat, and an `id` may not. */
  readonly listFilters?: (core: Core) => { id: string; name: string; test: (eid: number) => boolean }[]
}

/** The color that columns hold, unless they hold NaN or an unknown space. */
function colorOfColumns(space: number, channels: number[]): Color | undefined {
  const isColor = space < SPACES.length && channels.every(Number.isFinite)
  return isColor ? Color.fromArray(space, channels) : undefined
}

export const colorOfRow = ({ space, c0, c1, c2, alpha }: Row): Color | undefined =>
  colorOfColumns(space, [c0, c1, c2, alpha])

export const readLinear = ({ r, g, b, a = 1 }: Row): string =>
  formatColor(colorOfColumns(linearRgb.tag, [r, g, b, a]))

export const colorField = (
  label: string,
  read: Field['read'],
  write: (eid: number, color: ColorInput, row: Row | undefined) => void,
): Field => ({ label, hint: 'color', read, write: (eid, text, row) => write(eid, parseColor(text), row) })

export function parseNumber(label: string, text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new RangeError(`${label} must be a number`)
  return Number(text)
}

export function numberField(
  label: string,
  column: string,
  [step, unit]: [number, string],
  write: (eid: number, value: number, row: Row | undefined) => void,
): Field {
  return {
    label,
    hint: column,
    number: { step, unit },
    read: (row) => formatNumber(row[column]),
    write: (eid, text, row) => write(eid, parseNumber(label, text), row),
  }
}
