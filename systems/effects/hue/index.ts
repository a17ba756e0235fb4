import { HueShift, HueTween } from '../../../components/hue-shift.ts'
import type { Effect } from '../effect.ts'
import { createHueCalls, type HueCalls } from './calls.ts'
import { createHueSystem } from './cycle-hues.ts'
import { createHueStep } from './step.ts'
import { surface } from './surface.ts'

export const hue: Effect<{
  components: [typeof HueShift, typeof HueTween]
  calls: HueCalls
  systems: 'hue'
  savedSince: 1
}> = {
  name: 'hue',
  components: [HueShift, HueTween],
  savedSince: 1,
  steps: { recolor: createHueStep },
  surface,
  install: (parts) => ({ calls: createHueCalls(parts), systems: { hue: createHueSystem(parts) } }),
}
