import { Flash } from '../../../components/flash.ts'
import type { Effect } from '../effect.ts'
import { createFlashCalls, type FlashCalls } from './calls.ts'
import { createFlashSystem } from './fade-flashes.ts'
import { createFlashStep } from './step.ts'

export const flash: Effect<{
  components: [typeof Flash]
  calls: FlashCalls
  systems: 'flash'
  savedSince: 1
}> = {
  name: 'flash',
  components: [Flash],
  savedSince: 1,
  steps: { cover: createFlashStep },
  resolvesEveryFrame: true,
  install: (parts) => ({ calls: createFlashCalls(parts), systems: { flash: createFlashSystem(parts) } }),
}
