// `ColorLayers` is a list in columns, which is saved without its stale end and may be shared with the receiver.
import { ColorLayers, MAX_LAYERS, SLOT_COLUMNS } from '../../components/color-layers.ts'
import type { Column } from '../../components/storage/definition.ts'
import type { Table } from '../../components/storage/table.ts'
import { MAX_LISTS } from '../../src/layer/pairs.ts'
import type { ColorLayer } from '../effects/layers/color-layer.ts'
import { libraryFor } from '../effects/layers/library.ts'
import type { Slots } from '../effects/layers/slots.ts'
import type { Parts } from '../parts.ts'
import type { Contents, Section } from './contents.ts'

const FIELDS = /* @__PURE__ */ Object.keys(SLOT_COLUMNS) as (keyof typeof SLOT_COLUMNS)[]

/** Whether a column is known to be all 0. Once a slot has had a layer, its system may have written to all of it. */
export const isUntouched = ({ isBlank, definition }: Table, place: number): boolean =>
  isBlank[place] === 1 && (definition !== ColorLayers || isBlank[place - (place % FIELDS.length)] === 1)

/** For each slot, its columns in the order of `FIELDS`, which begins with the layer's id. */
export const slotsIn = ({ columns }: Section): (Column | undefined)[][] =>
  Array.from({ length: MAX_LAYERS }, (_, slot) => FIELDS.map((field) => columns[field + slot]))

export function countLayers(slots: (Column | undefined)[][], row: number): number {
  let count = 0
  while (count < MAX_LAYERS && slots[count][0]?.[row]) count++
  return count
}

/** Blanks what ended layers have left behind. */
export function trimLayers(section: Section): void {
  const { members, columns } = section
  const slots = slotsIn(section)
  for (let row = 0; row < members.length; row++) {
    for (let slot = countLayers(slots, row); slot < MAX_LAYERS; slot++)
      for (const column of slots[slot]) if (column) column[row] = 0
  }
  for (const name in columns) if (!columns[name]?.some(Boolean)) columns[name] = undefined
}

function checkRoom(eid: number, count: number, what: string, limit: number): void {
  if (count <= limit) return
  throw new RangeError(
    `Entity ${eid} would have ${count} ${what} with those that are kept, but holds at most ${limit}: stop one first`,
  )
}

/** One entity's layers in the bytes, as places among its slots, and those of its own, as values. */
interface Share {
  readonly theirs: number[]
  readonly own: number[][]
}

/** The layers that are the receiver's own. They are set aside before a load, and joined with the sender's after it. */
export class KeptLayers {
  readonly #slots: Slots
  /** By place in the bytes, for the entities that have a kept layer on either side. */
  readonly #shares = new Map<number, Share>()

  /** Changes nothing, and throws if an entity would have too many. `defined` has the layers in the bytes, by id. */
  constructor(
    parts: Parts,
    layers: readonly ColorLayer[],
    { sections }: Contents,
    defined: ReadonlyMap<number, object> | undefined,
    live: Uint32Array,
  ) {
    const library = libraryFor(parts, layers[0])
    this.#slots = library.slots
    const ids = layers.map((layer) => library.idOf(layer) >>> 0)
    live.forEach((eid, place) => this.#setAside(eid, place, ids))

    const section = sections.get(ColorLayers)
    if (!section) return
    const saved = slotsIn(section)
    const isSwap = (id: number): boolean =>
      (defined?.has(id) ? library.bakedOf(defined.get(id) as ColorLayer) : library.get(id | 0)?.baked)
        ?.pairs !== undefined
    // Where two hashes collide, the sender has another id for a layer.
    const isKept = (id: number): boolean =>
      ids.includes(defined?.has(id) ? library.idOf(defined.get(id) as ColorLayer) >>> 0 : id)
    section.members.forEach((place, row) => {
      const count = countLayers(saved, row)
      const theirs: number[] = []
      for (let slot = 0; slot < count; slot++) if (!isKept(saved[slot][0]![row])) theirs.push(slot)
      const own = this.#shares.get(place)?.own ?? []
      if (own.length > 0 || theirs.length < count) this.#shares.set(place, { theirs, own })
      if (own.length === 0) return
      const joined = [...theirs.map((slot) => saved[slot][0]![row]), ...own.map(([id]) => id)]
      checkRoom(live[place], joined.length, 'layers', MAX_LAYERS)
      checkRoom(live[place], joined.filter(isSwap).length, 'swap layers', MAX_LISTS)
    })
  }

  /** Whether the entity at this place in the bytes needs its `ColorLayers`, whatever they say. */
  has(place: number): boolean {
    return this.#shares.has(place)
  }

  /** Call it once the sender's columns are written. */
  restore(live: Uint32Array): void {
    const slots = this.#slots
    for (const [place, { theirs, own }] of this.#shares) {
      const eid = live[place]
      if (!slots.table.members.has(eid)) continue
      const rows = [...theirs.map((slot) => this.#read(eid, slot)), ...own]
      rows.forEach((values, slot) => FIELDS.forEach((field, i) => (slots.open(slot)[field][eid] = values[i])))
      for (const { layer } of slots.all.slice(rows.length)) layer[eid] &&= 0
      slots.noteEdit(eid)
    }
  }

  #setAside(eid: number, place: number, ids: readonly number[]): void {
    const { table, all } = this.#slots
    if (!table.members.has(eid)) return
    const own: number[][] = []
    for (let slot = 0; slot < MAX_LAYERS && all[slot].layer[eid] !== 0; slot++)
      if (ids.includes(all[slot].layer[eid])) own.push(this.#read(eid, slot))
    if (own.length > 0) this.#shares.set(place, { theirs: [], own })
  }

  #read(eid: number, slot: number): number[] {
    return FIELDS.map((field) => this.#slots.all[slot][field][eid])
  }
}
