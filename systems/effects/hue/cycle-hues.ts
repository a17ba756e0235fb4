import { HueShift } from '../../../components/hue-shift.ts'
import { setBit } from '../../../components/storage/bits.ts'
import { createOperand } from '../../../src/math.ts'
import type { System } from '../../core.ts'
import type { Parts } from '../../parts.ts'

/** Advances `HueShift.degrees`, and keeps a moving angle within 0..360. */
export function createHueSystem({ store, backend, clocks, dt }: Parts): System {
  const table = store.tableOf(HueShift)
  const seconds = createOperand()

  function advance(eid: number): void {
    clocks.readSeconds(eid, seconds)
    const { degrees, speed } = table.columns
    const turn = speed[eid] * seconds.value
    if (turn === 0) return
    const angle = degrees[eid] + turn
    degrees[eid] = angle - 360 * Math.floor(angle / 360)
    setBit(store.flags.dirty, eid)
  }

  return () => {
    if (!backend.kernel) table.members.forEach(advance)
    else if (table.members.prepare()) backend.kernel.run.cycleHues(dt.value)
  }
}
