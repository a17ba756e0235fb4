import { BaseColor } from '../../components/base-color.ts'
import { LinearColor } from '../../components/linear-color.ts'
import { clearBit, setBit } from '../../components/storage/bits.ts'
import { placesOf } from '../../components/storage/definition.ts'
import type { Draft } from '../../components/storage/draft.ts'
import type { ColorInput } from '../../src/color-types.ts'
import { colorFromChannels } from '../../src/color-value.ts'
import type { Color } from '../../src/color.ts'
import { linearRgb, SPACES } from '../../src/spaces/index.ts'
import { ALPHA, type Channels, createChannels, NO_CHANNEL, type Space } from '../../src/spaces/space.ts'
import type { Core } from '../core.ts'
import { namesColumns } from '../ecs/check-columns.ts'
import type { EcsComponent } from '../ecs/ecs-component.ts'
import { readColor } from './read-color.ts'

const AT = /* @__PURE__ */ placesOf(BaseColor.columns)
const color = /* @__PURE__ */ createChannels()

export function draftBase(input: ColorInput, draft: Draft): void {
  draft.set(AT.space, readColor(input, color).tag)
  draft.setFrom(AT.c0, color, color.length)
}

/** The stored colors of one world. `LinearColor` comes and goes with them. */
export class Base {
  readonly component: EcsComponent<typeof BaseColor>
  readonly alphaName = 'alpha'
  readonly #core: Core

  constructor(core: Core) {
    const { followers } = core.hooks
    const results = core.ecs.componentOf(LinearColor)
    this.#core = core
    this.component = core.ecs.componentOf(BaseColor)
    this.component.behavior = {
      read(data, _, draft) {
        if (namesColumns(data, core.baseColors)) return false
        draftBase(data as ColorInput, draft)
        return true
      },
      describe: (_, eid) => this.colorOf(eid).toJSON(),
      added(eid) {
        results.table.write(eid)
        results.ensure(eid)
        for (let i = 0; i < followers.length; i++) followers[i].added?.(eid)
      },
      removing(eid) {
        for (let i = 0; i < followers.length; i++) followers[i].removing?.(eid)
      },
      removed(eid, isLeaving) {
        clearBit(results.table.members.bits, eid)
        clearBit(results.table.hidden.apart, eid)
        if (!isLeaving) results.remove(eid)
        for (let i = 0; i < followers.length; i++) followers[i].removed?.(eid, isLeaving)
      },
    }
  }

  /** Missing if the column names none. */
  spaceOf(eid: number): Space | undefined {
    const tag = this.#core.baseColors.columns.space[eid]
    return tag < SPACES.length ? SPACES[tag] : undefined
  }

  /** Writes the columns to `out` as they are, and returns their space if they name one. */
  peek(eid: number, out: Channels): Space | undefined {
    const { c0, c1, c2, alpha } = this.#core.baseColors.columns
    out[0] = c0[eid]
    out[1] = c1[eid]
    out[2] = c2[eid]
    out[ALPHA] = alpha[eid]
    return this.spaceOf(eid)
  }

  /** Writes the entity's base to `out`, or white if it has none, and returns its space. Throws if it is no color. */
  read(eid: number, out: Channels): Space {
    if (!this.component.open(eid)) {
      out.fill(1)
      return linearRgb
    }
    const space = this.peek(eid, out)
    if (!space) {
      const tag = this.#core.baseColors.columns.space[eid]
      throw new RangeError(`Entity ${eid} has the unknown space tag ${tag} in BaseColor`)
    }
    if (!Number.isFinite(out[0] + out[1] + out[2] + out[ALPHA]))
      throw new RangeError(`Entity ${eid} has ${out.join(', ')} in BaseColor, whose channels must be finite`)
    return space
  }

  colorOf(eid: number): Color {
    return colorFromChannels(color, this.read(eid, color))
  }

  /** Stores a color that is in the base's own space, and cancels nothing. */
  write(eid: number, channels: Channels): void {
    const { space, c0, c1, c2, alpha } = this.#core.baseColors.columns
    const { hue } = SPACES[space[eid]]
    if (hue !== NO_CHANNEL) channels[hue] -= 360 * Math.floor(channels[hue] / 360)
    c0[eid] = channels[0]
    c1[eid] = channels[1]
    c2[eid] = channels[2]
    alpha[eid] = channels[ALPHA]
    setBit(this.#core.store.flags.dirty, eid)
  }
}
