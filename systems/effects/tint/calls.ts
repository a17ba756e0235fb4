import { setBit } from '../../../components/storage/bits.ts'
import type { Draft } from '../../../components/storage/draft.ts'
import { Tint, TintTween } from '../../../components/tint.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { createColor } from '../../../src/color-value.ts'
import { linearRgb } from '../../../src/spaces/index.ts'
import { ALPHA, createChannels } from '../../../src/spaces/space.ts'
import { createColorTween, type TweenedColor } from '../../animation/tween/color-tween.ts'
import { namesColumns } from '../../ecs/check-columns.ts'
import type { TweenOptions } from '../../options.ts'
import type { Parts } from '../../parts.ts'
import { readColor } from '../../base/read-color.ts'

export interface TintCalls {
  /** Multiplies each linear channel and alpha, after the mix, for this entity and all that inherit from it. */
  tint(eid: number, color: ColorInput): void
  /** Eases the tint, from white if there is none. It runs beside a tween or gradient of the base. */
  tweenTint(eid: number, color: ColorInput, options: TweenOptions): void
}

const color = /* @__PURE__ */ createChannels()

function draftTint(input: ColorInput, draft: Draft): true {
  readColor(input, color, linearRgb)
  draft.setFrom(0, color, color.length)
  return true
}

function describeTint({ store, ecs }: Parts): TweenedColor {
  const component = ecs.componentOf(Tint)
  const { table } = component
  return {
    component,
    read(eid, out) {
      if (component.open(eid)) this.peek(eid, out)
      else out.fill(1)
      // It throws, and names the channel.
      if (!Number.isFinite(out[0] + out[1] + out[2] + out[ALPHA]))
        createColor(linearRgb, out[0], out[1], out[2], out[ALPHA])
      return linearRgb
    },
    peek(eid, out) {
      const { r, g, b, a } = table.columns
      out[0] = r[eid]
      out[1] = g[eid]
      out[2] = b[eid]
      out[ALPHA] = a[eid]
      return linearRgb
    },
    alphaName: 'a',
    write(eid, channels) {
      const { r, g, b, a } = table.columns
      r[eid] = channels[0]
      g[eid] = channels[1]
      b[eid] = channels[2]
      a[eid] = channels[ALPHA]
      setBit(store.flags.dirty, eid)
    },
  }
}

/** @internal */
export function createTintCalls(parts: Parts): TintCalls {
  const { ecs, tweens } = parts
  const component = ecs.componentOf(Tint)
  const tween = tweens.add(createColorTween(parts, ecs.componentOf(TintTween), describeTint(parts)))
  component.behavior = {
    read: (data, _, draft) => !namesColumns(data, component.table) && draftTint(data as ColorInput, draft),
  }

  return {
    tint(eid, input) {
      draftTint(input, component.draft())
      component.commit(ecs.check(eid), input)
    },
    tweenTint: (eid, target, options) => tween.start(eid, target, options),
  }
}
