// The steps of the frame formula as the inspector shows them, and what typing into each does.
import type { Row } from '../../components/definition.ts'
import type { ComponentName } from '../../components/index.ts'
import { Color } from '../../src/color.ts'
import { linearRgb, SPACES } from '../../src/spaces/index.ts'
import { channelsOf } from '../ecs/rows.ts'
import { Step } from '../resolve/formula.ts'
import type { Entities } from './entities.ts'
import { formatColor, formatInSpace, formatNumber } from './format.ts'

/** Where a new mix starts, so that it shows. */
const NEW_MIX_FACTOR = 0.5
/** The length of a new pulse or flash. */
const NEW_SECONDS = 1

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

export interface Stage {
  readonly name: string
  readonly step: number
  readonly component: ComponentName
  readonly fields: readonly Field[]
}

/** The color that columns hold, unless they hold NaN or an unknown space. */
function colorOfColumns(space: number, channels: number[]): Color | undefined {
  const isColor = space < SPACES.length && channels.every(Number.isFinite)
  return isColor ? Color.fromArray(space, channels) : undefined
}

export const colorOfRow = ({ space, c0, c1, c2, alpha }: Row): Color | undefined =>
  colorOfColumns(space, [c0, c1, c2, alpha])

function readBase(row: Row): string {
  const color = colorOfRow(row)
  return color ? formatInSpace(color) : formatColor(color)
}

const readLinear = ({ r, g, b, a = 1 }: Row): string =>
  formatColor(colorOfColumns(linearRgb.tag, [r, g, b, a]))

export function listStages({ colors, frame: { store, bridge } }: Entities): Stage[] {
  const put = (component: ComponentName, eid: number, columns: Row): void =>
    bridge.put(store.tables[component], eid, columns)

  const color = (label: string, read: Field['read'], write: Field['write']): Field => ({
    label,
    hint: 'color',
    read,
    write,
  })

  function number(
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
      write(eid, text, row) {
        if (text === '') throw new RangeError(`${label} must be a number`)
        write(eid, Number(text), row)
      },
    }
  }

  /** Keeps the mix's space, arc and factor, and a tween of that factor. */
  function retarget(eid: number, text: string, row: Row | undefined): void {
    if (!row || row.space >= SPACES.length) return colors.mix(eid, text, NEW_MIX_FACTOR)
    const [c0, c1, c2, alpha] = channelsOf(text, SPACES[row.space])
    put('ColorMix', eid, { c0, c1, c2, alpha })
  }

  const stage = (name: string, step: number, component: ComponentName, ...fields: Field[]): Stage => ({
    name,
    step,
    component,
    fields,
  })

  return [
    stage(
      'Base',
      Step.Base,
      'BaseColor',
      color('Base color', readBase, (eid, text) => colors.set(eid, text)),
    ),
    stage(
      'Mix',
      Step.Mix,
      'ColorMix',
      color('Mix target', (row) => formatColor(colorOfRow(row)), retarget),
      number('Mix factor', 'factor', [0.05, ''], (eid, factor) => put('ColorMix', eid, { factor })),
    ),
    stage(
      'Hue',
      Step.Hue,
      'HueShift',
      number('Hue shift', 'degrees', [5, '°'], (eid, degrees) => colors.shiftHue(eid, degrees)),
      number('Hue speed', 'speed', [5, '°/s'], (eid, speed) => colors.cycleHue(eid, speed)),
    ),
    stage(
      'Luminance',
      Step.Luminance,
      'LuminanceShift',
      number('Luminance shift', 'amount', [0.02, '+'], (eid, amount) => colors.shiftLuminance(eid, amount)),
      number('Pulse amount', 'pulse', [0.02, '~'], (eid, pulse, row) =>
        put('LuminanceShift', eid, { pulse, period: row?.period || NEW_SECONDS }),
      ),
      number('Pulse period', 'period', [0.1, 's'], (eid, period) => put('LuminanceShift', eid, { period })),
    ),
    stage(
      'Tint',
      Step.Tint,
      'Tint',
      color('Tint color', readLinear, (eid, text) => colors.tint(eid, text)),
    ),
    stage(
      'Flash',
      Step.Flash,
      'Flash',
      color('Flash color', readLinear, (eid, text, row) =>
        colors.flash(eid, text, { duration: row?.duration || NEW_SECONDS }),
      ),
      number('Flash duration', 'duration', [0.1, 's'], (eid, duration) =>
        put('Flash', eid, { duration, strength: 1 }),
      ),
    ),
  ]
}
