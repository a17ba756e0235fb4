import { colorFromChannels } from '../../../src/color-value.ts'
import type { Color } from '../../../src/color.ts'
import { linearRgb } from '../../../src/spaces/index.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { Life } from '../../ecs/context.ts'
import type { Parts } from '../../parts.ts'
import { partsOf } from '../../internals.ts'
import type { ColorPlugin } from '../../plugin/plugin-types.ts'
import { messageOf } from './format.ts'
import type { OverlayOptions } from '../overlay-types.ts'

const channels = /* @__PURE__ */ createChannels()

/** The entity's color after the effect at the place `last`, unless the columns give none. */
export function colorAfter({ formula }: Parts, eid: number, last: number): Color | undefined {
  const isColor = formula.apply(eid, channels, last) && channels.every(Number.isFinite)
  return isColor ? colorFromChannels(channels, linearRgb) : undefined
}

/** The colored entities as the panel knows them: their names, and which is selected. */
export class Entities {
  readonly colors: ColorPlugin
  readonly parts: Parts
  /** Called whenever the selection is set, which an overlay's end does too. */
  readonly selectionListeners = new Set<() => void>()
  readonly #label: OverlayOptions['label']
  #selection: { eid: number; life: Life | undefined } | undefined

  constructor(colors: ColorPlugin, label: OverlayOptions['label']) {
    this.colors = colors
    this.parts = partsOf(colors)
    this.#label = label
  }

  /** The selection ends with its entity, also when the id goes straight to another. */
  get selected(): number | undefined {
    const selection = this.#selection
    const isAlive = selection && this.parts.ecs.lifeOf(selection.eid) === selection.life
    return isAlive && this.has(selection.eid) ? selection.eid : undefined
  }

  set selected(eid: number | undefined) {
    this.#selection = eid === undefined ? undefined : { eid, life: this.parts.ecs.lifeOf(eid) }
    for (const listener of this.selectionListeners) listener()
  }

  /** Whether selecting it would change nothing. */
  isSelected(eid: number | undefined): boolean {
    return this.#selection?.eid === eid && this.selected === eid
  }

  has(eid: number): boolean {
    const { baseColors, ecs } = this.parts
    return ecs.lifeOf(eid) !== undefined && baseColors.members.has(eid)
  }

  nameOf(eid: number): string {
    const label = this.#label
    try {
      return String(label?.(eid) ?? '') || 'Entity'
    } catch (error) {
      return `label threw: ${messageOf(error)}`
    }
  }
}
