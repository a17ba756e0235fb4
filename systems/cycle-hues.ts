import { setBit } from '../components/bits.ts'
import { createOperand } from '../src/math.ts'
import { type Frame, readStep, type System } from './frame.ts'

/** Advances `HueShift.degrees`, and keeps a moving angle within 0..360. */
export function createHueSystem(frame: Frame): System {
  const { store, backend } = frame
  const table = store.tables.HueShift
  const step = createOperand()

  function advance(eid: number): void {
    readStep(frame, eid, step)
    const { degrees, speed } = table.columns
    const turn = speed[eid] * step.value
    if (turn === 0) return
    const angle = degrees[eid] + turn
    degrees[eid] = angle - 360 * Math.floor(angle / 360)
    setBit(store.flags.dirty, eid)
  }

  return () => {
    if (!backend.kernel) table.members.forEach(advance)
    else if (table.members.prepare()) backend.kernel.run.cycleHues(frame.dt.value)
  }
}
