import { clearBit, setBit } from '../components/bits.ts'
import { FLASH_END } from '../components/flash.ts'
import { createOperand } from '../src/math.ts'
import type { Life } from './ecs/world.ts'
import { attempt, type Frame, readStep, type System } from './frame.ts'

export interface FlashSystem {
  readonly run: System
  /** Takes the entities that were removed since out of `finished`: their ids may be another's by now. */
  readonly prune: () => void
}

/** Lowers `Flash.strength`, and removes the flashes that are over. Their entities are listed in `finished`. */
export function createFlashSystem(frame: Frame, finished: number[]): FlashSystem {
  const { store, backend, bridge } = frame
  const table = store.tables.Flash
  const step = createOperand()
  const lives: (Life | undefined)[] = []

  function advance(eid: number): void {
    readStep(frame, eid, step)
    const { strength, duration } = table.columns
    strength[eid] -= step.value / duration[eid]
    if (strength[eid] > FLASH_END) clearBit(store.flags.ended, eid)
    else setBit(store.flags.ended, eid)
  }

  function noteEnd(eid: number): void {
    finished.push(eid)
    lives.push(bridge.lifeOf(eid))
  }

  function remove(eid: number): void {
    // An observer of an earlier removal may have started a new flash here.
    if (!(table.columns.strength[eid] > FLASH_END)) attempt(frame, () => bridge.drop(table, eid))
  }

  function prune(): void {
    let count = 0
    for (let i = 0; i < finished.length; i++) {
      if (bridge.lifeOf(finished[i]) !== lives[i]) continue
      finished[count] = finished[i]
      lives[count++] = lives[i]
    }
    finished.length = lives.length = count
  }

  function run(): void {
    if (lives.length > 0) finished.length = lives.length = 0
    if (!table.members.prepare()) return
    if (!backend.kernel) table.members.forEach(advance)
    else if (!backend.kernel.run.fadeFlashes(frame.dt.value)) return
    table.members.forEach(noteEnd, store.flags.ended)
    finished.forEach(remove)
  }

  return { run, prune }
}
