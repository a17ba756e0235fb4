import { BATCH_SIZE } from '../../../components/linear-color.ts'
import { LayerState, MAX_LAYERS } from '../../../components/color-layers.ts'
import { hasBit } from '../../../components/storage/bits.ts'
import type { System } from '../../frame.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import type { Parts } from '../../parts.ts'
import type { Endings } from './endings.ts'
import type { LayerLibrary } from './library.ts'
import { createLayerSum } from './sum-layers.ts'
import type { Swaps } from './swap/swaps.ts'

/** Moves the layers on, sums up each entity's for the formula, and frees the slots of those that are over. */
export function createLayerSystem(
  parts: Parts,
  library: LayerLibrary,
  swaps: Swaps,
  endings: Endings,
): System {
  const { hooks, dt, unscaledDt } = parts
  const { slots } = library
  const { table } = slots
  const sum = createLayerSum(parts, slots, library)
  const advance = (eid: number): void => sum(eid, true)
  const refresh = (eid: number): void => sum(eid, false)
  /** The kernel's pairs of an entity and a layer that has ended on it. */
  let ends: Int32Array = new Int32Array(0)
  let hasRun = false

  function sumInKernel({ run, buffer }: Kernel, advances: boolean): void {
    if (ends.buffer !== buffer) ends = new Int32Array(buffer, run.endedLayers(), 2 * BATCH_SIZE * MAX_LAYERS)
    run.beginLayers(dt.value, unscaledDt.value, +advances, +!table.isTaken)
    for (let count; (count = run.sumLayers()) >= 0;)
      for (let i = 0; i < count; i++) endings.add(library.get(ends[2 * i + 1])!, ends[2 * i])
  }

  function noteEnds(eid: number): void {
    const { all } = slots
    for (let place = 0; place < MAX_LAYERS && all[place].layer[eid] !== 0; place++) {
      const { layer, state } = all[place]
      const entry = state[eid] >= LayerState.JustHeld && library.get(layer[eid] | 0)
      if (!entry) continue
      endings.add(entry, eid)
      if (state[eid] === LayerState.JustHeld) state[eid] = LayerState.Held
      else slots.free(eid, place--)
    }
  }

  function sumAll(advances: boolean): void {
    const { members, hidden, isTaken } = table
    // Comparing 48 columns with copies would cost more than summing up again.
    if (isTaken) slots.noteEdits()
    slots.isEdited = false
    if (!members.prepare()) return
    const kernel = library.loadKernel()
    if (kernel) return sumInKernel(kernel, advances)
    members.forEach(advances ? advance : refresh, hidden.moving)
    if (advances) members.forEach(noteEnds, hidden.ended)
  }

  // What the game did after the layers ran, as in `onComplete`, shows in the same frame.
  hooks.afterWrites.push(() => {
    if (slots.isEdited || (table.isTaken && !hasRun)) sumAll(false)
    hasRun = false
    swaps.run()
    if (table.members.prepare()) parts.backend.kernel?.run.showLayers(parts.gamut)
  })
  hooks.preparations.push((eid) => {
    if (table.members.has(eid) && (table.isTaken || hasBit(table.hidden.moving, eid))) refresh(eid)
    swaps.prepare(eid)
  })

  return () => {
    endings.renew()
    hasRun = true
    sumAll(true)
  }
}
