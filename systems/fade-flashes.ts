import { clearBit, setBit } from '../components/bits.ts'
import { FLASH_END } from '../components/flash.ts'
import { createOperand } from '../src/math.ts'
import type { FinishedList } from './finished-list.ts'
import { attempt, type Frame, readStep, type System } from './frame.ts'

/** Lowers `Flash.strength`, and removes the flashes that are over. Their entities are listed in `finished`. */
export function createFlashSystem(frame: Frame, finished: FinishedList): System {
  const { store, backend, bridge } = frame
  const table = store.tables.Flash
  const step = createOperand()

  function advance(eid: number): void {
    readStep(frame, eid, step)
    const { strength, duration } = table.columns
    strength[eid] -= step.value / duration[eid]
    if (strength[eid] > FLASH_END) clearBit(store.flags.ended, eid)
    else setBit(store.flags.ended, eid)
  }

  const noteEnd = (eid: number): void => finished.add(eid)

  function remove(eid: number): void {
    // An observer of an earlier removal may have started a new flash here.
    if (!(table.columns.strength[eid] > FLASH_END)) attempt(frame, () => bridge.drop(table, eid))
  }

  return () => {
    finished.clear()
    if (!table.members.prepare()) return
    if (!backend.kernel) table.members.forEach(advance)
    else if (!backend.kernel.run.fadeFlashes(frame.dt.value)) return
    table.members.forEach(noteEnd, store.flags.ended)
    finished.living().slice().forEach(remove)
  }
}
