import { ColorMix, MixTween } from '../../../components/color-mix.ts'
import type { Effect } from '../effect.ts'
import { createMixCalls, type MixCalls } from './calls.ts'
import { createMixStep } from './step.ts'
import { surface } from './surface.ts'

export const mix: Effect<{
  components: [typeof ColorMix, typeof MixTween]
  calls: MixCalls
  systems: never
  savedSince: 1
}> = {
  name: 'mix',
  components: [ColorMix, MixTween],
  savedSince: 1,
  steps: { recolor: createMixStep },
  surface,
  recolorsAlpha: true,
  variantBits: 7,
  install: (parts) => ({ calls: createMixCalls(parts), systems: {} }),
}
