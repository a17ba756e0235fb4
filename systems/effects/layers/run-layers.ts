import { LayerState, MAX_LAYERS } from '../../../components/color-layers.ts'
import { hasBit } from '../../../components/storage/bits.ts'
import type { System } from '../../core.ts'
import type { Parts } from '../../parts.ts'
import type { Entry, LayerLibrary } from './library.ts'
import type { Slots } from './slots.ts'
import { createLayerSum } from './sum-layers.ts'

/** Moves the layers on, sums up each entity's for the formula, and frees the slots of those that are over. */
export function createLayerSystem(parts: Parts, slots: Slots, library: LayerLibrary): System {
  const { resolver, dt, unscaledDt } = parts
  const { table } = slots
  const sum = createLayerSum(parts, slots, library)
  const advance = (eid: number): void => sum(eid, true)
  const refresh = (eid: number): void => sum(eid, false)
  const ended: number[] = []
  /** The first `finishingCount` are the layers that ended somewhere in the last update. */
  const finishing: Entry[] = []
  let finishingCount = 0
  let hasRun = false

  /** Tells whether a layer may have ended. */
  function sumAll(advances: boolean): boolean {
    const { members, hidden, isTaken } = table
    slots.isEdited = false
    if (!members.prepare()) return false
    // Comparing 48 columns with copies would cost more than summing up again.
    if (isTaken) members.addTo(hidden.moving)
    const kernel = library.loadKernel()
    if (kernel && advances) return kernel.run.advanceLayers(dt.value, unscaledDt.value, 1) !== 0
    if (kernel) kernel.run.advanceLayers(0, 0, 0)
    else members.forEach(advances ? advance : refresh, hidden.moving)
    return advances
  }

  function noteEnds(eid: number): void {
    const { all } = slots
    for (let place = 0; place < MAX_LAYERS && all[place].layer[eid] !== 0; place++) {
      const { layer, state } = all[place]
      const entry = state[eid] >= LayerState.JustHeld && library.get(layer[eid] | 0)
      if (!entry) continue
      if (entry.finishedCount === 0) finishing[finishingCount++] = entry
      entry.finished[entry.finishedCount++] = eid
      if (state[eid] === LayerState.JustHeld) state[eid] = LayerState.Held
      else slots.free(eid, place--)
    }
  }

  // What the game did after the layers ran, as in `onComplete`, shows in the same frame.
  resolver.afterWrites.push(() => {
    if (slots.isEdited || (table.isTaken && !hasRun)) sumAll(false)
    hasRun = false
  })
  resolver.early.preparations.push((eid) => {
    if (table.members.has(eid) && (table.isTaken || hasBit(table.hidden.moving, eid))) refresh(eid)
  })

  return () => {
    if (finishingCount > 0) table.hidden.ended.fill(0)
    while (finishingCount > 0) finishing[--finishingCount].finishedCount = 0
    hasRun = true
    const count = sumAll(true) ? table.members.list(table.hidden.ended, ended) : 0
    for (let i = 0; i < count; i++) noteEnds(ended[i])
  }
}
