import { setBit } from '../components/bits.ts'
import { createOperand } from '../src/math.ts'
import { type Frame, readStep, type System } from './frame.ts'

/** Advances `LuminanceShift.phase`, and keeps a moving phase within 0..1. */
export function createPulseSystem(frame: Frame): System {
  const { store, backend } = frame
  const table = store.tables.LuminanceShift
  const step = createOperand()

  function advance(eid: number): void {
    readStep(frame, eid, step)
    const { phase, period } = table.columns
    if (!(period[eid] > 0) || step.value === 0) return
    const periods = phase[eid] + step.value / period[eid]
    phase[eid] = periods - Math.floor(periods)
    setBit(store.flags.dirty, eid)
  }

  return () => {
    if (!backend.kernel) table.members.forEach(advance)
    else if (table.members.prepare()) backend.kernel.run.advancePulses(frame.dt.value)
  }
}
