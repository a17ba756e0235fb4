import { Flash, FLASH_END } from '../../../components/flash.ts'
import { clearBit, setBit } from '../../../components/storage/bits.ts'
import { createOperand } from '../../../src/math.ts'
import { FinishedList } from '../../animation/finished-list.ts'
import { attempt } from '../../core.ts'
import type { System } from '../../frame.ts'
import type { Parts } from '../../parts.ts'

/** Lowers `Flash.strength`, and removes the flashes that are over. */
export function createFlashSystem(parts: Parts): System {
  const { backend, ecs, clocks, dt, unscaledDt } = parts
  const component = ecs.componentOf(Flash)
  const { table } = component
  const finished = new FinishedList(ecs, table.name)
  const ended: number[] = []
  const seconds = createOperand()
  parts.finished.set(table.component, finished)

  function advance(eid: number): void {
    clocks.readSeconds(eid, seconds)
    const { strength, duration } = table.columns
    strength[eid] -= seconds.value / duration[eid]
    if (seconds.value > 0) setBit(parts.store.flags.dirty, eid)
    if (strength[eid] > FLASH_END) clearBit(table.hidden.ended, eid)
    else setBit(table.hidden.ended, eid)
  }

  function remove(eid: number): void {
    // An observer of an earlier removal may have started a new flash here.
    if (!(table.columns.strength[eid] > FLASH_END)) component.remove(eid)
  }

  return () => {
    finished.clear()
    if (!table.members.prepare()) return
    if (!backend.kernel) table.members.forEach(advance)
    else if (!backend.kernel.run.fadeFlashes(dt.value, unscaledDt.value)) return
    const count = table.members.list(table.hidden.ended, ended)
    for (let i = 0; i < count; i++) finished.add(ended[i])
    for (let i = 0; i < count; i++) attempt(parts, remove, ended[i])
  }
}
