import { HueShift } from '../../../components/hue-shift.ts'
import { lowestId } from '../../../components/storage/bits.ts'
import { createOperand } from '../../../src/math.ts'
import type { System } from '../../frame.ts'
import type { Parts } from '../../parts.ts'

/** Advances `HueShift.degrees`, and keeps a moving angle within 0..360. */
export function createHueSystem({ store, backend, clocks, dt, unscaledDt }: Parts): System {
  const table = store.tableOf(HueShift)
  const seconds = createOperand()

  function advance(block: number): void {
    const { degrees, speed } = table.columns
    let moved = 0
    for (let word = table.members.bits[block]; word !== 0; word &= word - 1) {
      const eid = lowestId(block, word)
      clocks.readSeconds(eid, seconds)
      const turn = speed[eid] * seconds.value
      if (turn === 0) continue
      const angle = degrees[eid] + turn
      degrees[eid] = angle > 0 && angle < 360 ? angle : angle - 360 * Math.floor(angle / 360)
      moved |= 1 << eid
    }
    store.flags.dirty[block] |= moved
  }

  return () => {
    if (!backend.kernel) table.members.forEachBlock(advance)
    else if (table.members.prepare()) backend.kernel.run.cycleHues(dt.value, unscaledDt.value)
  }
}
