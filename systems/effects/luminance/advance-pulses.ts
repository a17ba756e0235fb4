import { LuminanceShift } from '../../../components/luminance-shift.ts'
import { setBit } from '../../../components/storage/bits.ts'
import { createOperand } from '../../../src/math.ts'
import type { System } from '../../frame.ts'
import type { Parts } from '../../parts.ts'

/** Advances `LuminanceShift.phase`, and keeps a moving phase within 0..1. */
export function createPulseSystem({ store, backend, clocks, dt, unscaledDt }: Parts): System {
  const table = store.tableOf(LuminanceShift)
  const seconds = createOperand()

  function advance(eid: number): void {
    clocks.readSeconds(eid, seconds)
    const { phase, period } = table.columns
    if (!(period[eid] > 0) || seconds.value === 0) return
    const periods = phase[eid] + seconds.value / period[eid]
    phase[eid] = periods - Math.floor(periods)
    setBit(store.flags.dirty, eid)
  }

  return () => {
    if (!backend.kernel) table.members.forEach(advance)
    else if (table.members.prepare()) backend.kernel.run.advancePulses(dt.value, unscaledDt.value)
  }
}
