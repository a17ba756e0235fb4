import { ColorLayers, MAX_LAYERS, SLOT_COLUMNS } from '../../../components/color-layers.ts'
import { clearBit, setBit } from '../../../components/storage/bits.ts'
import type { Columns } from '../../../components/storage/definition.ts'
import type { Store } from '../../../components/storage/store.ts'
import type { Table } from '../../../components/storage/table.ts'

export type Slot = Columns<typeof SLOT_COLUMNS>

export const NO_SLOT = -1

const NAMES = /* @__PURE__ */ Object.keys(SLOT_COLUMNS)

/** The columns of `ColorLayers` by slot. Layer ids are signed here, which needs no box on the heap. */
export class Slots {
  readonly table: Table<typeof ColorLayers>
  /** Whether an entity's layers have changed since they were last summed up. */
  isEdited = false
  #slots: Slot[] = []
  #columns: object | undefined
  #usedCount = 0

  constructor(store: Store) {
    this.table = store.tableOf(ColorLayers)
  }

  get all(): readonly Slot[] {
    if (this.#columns !== this.table.columns) this.#attach()
    return this.#slots
  }

  /** The slot that holds the layer or else, with `orFree`, the first empty one. */
  find(eid: number, layer: number, orFree = false): number {
    const { all } = this
    for (let slot = 0; slot < MAX_LAYERS; slot++) {
      const held = all[slot].layer[eid] | 0
      if (held === layer) return slot
      if (held === 0) return orFree ? slot : NO_SLOT
    }
    return NO_SLOT
  }

  count(eid: number): number {
    const empty = this.find(eid, 0)
    return empty === NO_SLOT ? MAX_LAYERS : empty
  }

  /** Call it after a change. A prefab has nothing to sum up. */
  noteEdit(eid: number): void {
    if (!this.table.members.has(eid)) return
    setBit(this.table.hidden.moving, eid)
    clearBit(this.table.hidden.tracked, eid)
    this.isEdited = true
    this.table.journal?.noteChange(eid)
  }

  /** The same for all entities. */
  noteEdits(): void {
    const { members, hidden } = this.table
    members.addTo(hidden.moving)
    hidden.tracked.fill(0)
    this.isEdited = true
  }

  /** A slot's columns, to write to. */
  open(slot: number): Slot {
    if (slot >= this.#usedCount) this.table.useColumns((this.#usedCount = slot + 1) * NAMES.length)
    return this.all[slot]
  }

  /** A write may have cut the list short. What lay behind the cut must not come back with the next layer. */
  trim(eid: number): void {
    const { all, table } = this
    for (let slot = this.count(eid) + 1; slot < MAX_LAYERS; slot++)
      if (!table.isBlank[slot * NAMES.length]) all[slot].layer[eid] &&= 0
  }

  /** Fills the gap with the last layer. */
  free(eid: number, slot: number): void {
    const to = this.all[slot]
    const from = this.all[this.count(eid) - 1]
    to.layer[eid] = from.layer[eid]
    to.elapsed[eid] = from.elapsed[eid]
    to.duration[eid] = from.duration[eid]
    to.strength[eid] = from.strength[eid]
    to.fade[eid] = from.fade[eid]
    to.state[eid] = from.state[eid]
    from.layer[eid] = from.state[eid] = 0
  }

  /** Gives each of the entities the first slot of the first one. */
  copyFirst(ids: ArrayLike<number>): void {
    const { layer, elapsed, duration, strength, fade, state } = this.all[0]
    const from = ids[0]
    for (let i = 1; i < ids.length; i++) {
      const eid = ids[i]
      layer[eid] = layer[from]
      elapsed[eid] = elapsed[from]
      duration[eid] = duration[from]
      strength[eid] = strength[from]
      fade[eid] = fade[from]
      state[eid] = state[from]
      this.noteEdit(eid)
    }
  }

  #attach(): void {
    const columns = (this.#columns = this.table.columns) as Record<string, unknown>
    this.#slots = Array.from(
      { length: MAX_LAYERS },
      (_, slot) => Object.fromEntries(NAMES.map((name) => [name, columns[name + slot]])) as Slot,
    )
  }
}
