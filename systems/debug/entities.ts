import type { Store } from '../../components/store.ts'
import { colorFromChannels } from '../../src/color-value.ts'
import type { Color } from '../../src/color.ts'
import { linearRgb } from '../../src/spaces/index.ts'
import { createChannels } from '../../src/spaces/space.ts'
import type { Life } from '../ecs/world.ts'
import type { Frame } from '../frame.ts'
import { frameOf } from '../internals.ts'
import type { ColorPlugin } from '../plugin-types.ts'
import { applyEffects } from '../resolve/formula.ts'
import { messageOf } from './format.ts'
import type { OverlayOptions } from './overlay-types.ts'

const channels = /* @__PURE__ */ createChannels()

/** The entity's color after a `Step`, unless the columns give none. */
export function colorAfter(store: Store, eid: number, step: number): Color | undefined {
  const isColor = applyEffects(store, eid, channels, step) && channels.every(Number.isFinite)
  return isColor ? colorFromChannels(channels, linearRgb) : undefined
}

/** The colored entities as the panel knows them: their names, and which is selected. */
export class Entities {
  readonly colors: ColorPlugin
  readonly frame: Frame
  readonly #label: OverlayOptions['label']
  #selection: { eid: number; life: Life | undefined } | undefined

  constructor(colors: ColorPlugin, label: OverlayOptions['label']) {
    this.colors = colors
    this.frame = frameOf(colors)
    this.#label = label
  }

  /** The selection ends with its entity, also when the id goes straight to another. */
  get selected(): number | undefined {
    const selection = this.#selection
    const isAlive = selection && this.frame.bridge.lifeOf(selection.eid) === selection.life
    return isAlive && this.has(selection.eid) ? selection.eid : undefined
  }

  set selected(eid: number | undefined) {
    this.#selection = eid === undefined ? undefined : { eid, life: this.frame.bridge.lifeOf(eid) }
  }

  has(eid: number): boolean {
    const { store, bridge } = this.frame
    return bridge.lifeOf(eid) !== undefined && store.tables.BaseColor.members.has(eid)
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
