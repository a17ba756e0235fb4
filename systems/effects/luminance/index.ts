import { LuminanceShift, LuminanceTween } from '../../../components/luminance-shift.ts'
import type { Effect } from '../effect.ts'
import { createPulseSystem } from './advance-pulses.ts'
import { createLuminanceCalls, type LuminanceCalls } from './calls.ts'
import { createLuminanceStep } from './step.ts'
import { surface } from './surface.ts'

export const luminance: Effect<{
  components: [typeof LuminanceShift, typeof LuminanceTween]
  calls: LuminanceCalls
  systems: 'luminance'
  savedSince: 1
}> = {
  name: 'luminance',
  components: [LuminanceShift, LuminanceTween],
  savedSince: 1,
  steps: { recolor: createLuminanceStep },
  surface,
  install: (parts) => ({
    calls: createLuminanceCalls(parts),
    systems: { luminance: createPulseSystem(parts) },
  }),
}
