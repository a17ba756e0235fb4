import { ColorMix, KEEPS_ALPHA, MixTween } from '../../../components/color-mix.ts'
import { placesOf } from '../../../components/storage/definition.ts'
import type { Draft } from '../../../components/storage/draft.ts'
import { checkBoolean, checkFloat32, checkOptions } from '../../../src/checks.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { arcOf } from '../../../src/operations/mix.ts'
import { spaceOf } from '../../../src/spaces/index.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import { createNumberTween } from '../../animation/tween/number-tween.ts'
import { hasKey } from '../../ecs/check-columns.ts'
import { INTERPOLATION_OPTIONS, type InterpolationOptions, type PlaybackOptions } from '../../options.ts'
import type { Parts } from '../../parts.ts'
import { readColor } from '../../base/read-color.ts'

interface EntityMixOptions extends InterpolationOptions {
  /** Leave the base's alpha alone, so that the entity can still fade. By default the mix blends alpha too. */
  keepAlpha?: boolean
}

export interface MixCalls {
  /** Blends toward `target` by a factor that the game drives, here or in the `ColorMix.factor` column. */
  mix(eid: number, target: ColorInput, factor: number, options?: EntityMixOptions): void
  /** Eases the factor of the entity's mix, so call `mix` first. */
  tweenMix(eid: number, factor: number, options: PlaybackOptions): void
}

type Payload = EntityMixOptions & { target: ColorInput; factor?: number }

const OPTIONS = ['keepAlpha', ...INTERPOLATION_OPTIONS]
const KEYS = ['target', 'factor', ...OPTIONS]
const AT = /* @__PURE__ */ placesOf(ColorMix.columns)
const color = /* @__PURE__ */ createChannels()

function draftMix(payload: Payload, draft: Draft): true {
  const { target, factor = 0, space: name = 'Oklaba', hue, premultiplied = true, keepAlpha = false } = payload
  const space = spaceOf(name)
  readColor(target, color, space)
  draft.set(AT.factor, checkFloat32('factor', factor))
  draft.set(AT.space, space.tag)
  draft.setFrom(AT.c0, color, color.length)
  draft.set(AT.arc, arcOf(hue))
  const weighs = Number(checkBoolean('premultiplied', premultiplied))
  draft.set(AT.premultiplied, checkBoolean('keepAlpha', keepAlpha) ? KEEPS_ALPHA : weighs)
  return true
}

/** @internal */
export function createMixCalls(parts: Parts): MixCalls {
  const { ecs, tweens } = parts
  const component = ecs.componentOf(ColorMix)
  const tween = tweens.add(createNumberTween(parts, ecs.componentOf(MixTween), component, 'factor'), [
    'factor',
  ])
  component.behavior = {
    read: (data, _, draft) =>
      hasKey(data, 'target') && draftMix(checkOptions('the mix options', data as Payload, KEYS), draft),
  }

  return {
    mix(eid, target, factor, options) {
      checkFloat32('factor', factor)
      const payload =
        options === undefined
          ? { target, factor }
          : { target, factor, ...checkOptions('the mix options', options, OPTIONS) }
      ecs.check(eid)
      draftMix(payload, component.draft())
      component.commit(eid, payload)
    },

    tweenMix(eid, factor, options) {
      if (!component.has(ecs.check(eid)))
        throw new Error(`Entity ${eid} has no mix to tween: call mix(eid, target, 0) first`)
      tween.start(eid, factor, options)
    },
  }
}
