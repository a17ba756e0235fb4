import { Tint, TintTween } from '../../../components/tint.ts'
import type { Effect } from '../effect.ts'
import { createTintCalls, type TintCalls } from './calls.ts'
import { createTintStep } from './step.ts'

export const tint: Effect<{
  components: [typeof Tint, typeof TintTween]
  calls: TintCalls
  systems: never
  savedSince: 1
}> = {
  name: 'tint',
  components: [Tint, TintTween],
  savedSince: 1,
  steps: { multiply: createTintStep },
  install: (parts) => ({ calls: createTintCalls(parts), systems: {} }),
}
