import { type Bits, BLOCK_SIZE } from './bits.ts'
import type { ColumnKinds, Columns } from './definition.ts'
import { COMPONENT_NAMES, type ComponentName, DEFINITIONS } from './index.ts'
import {
  type Allocate,
  allocateSeparately,
  type DERIVED,
  type FLAGS,
  MAX_ENTITY_ID,
  type RegionArray,
  REGIONS,
} from './layout.ts'
import { Table } from './table.ts'

export type Tables = { readonly [Name in ComponentName]: Table<(typeof DEFINITIONS)[Name]['columns']> }

/** All the memory of one world. Growing replaces the arrays, so read them from here each time. */
export class Store {
  readonly tables: Tables
  /** The same tables, for code that treats them all alike. */
  readonly all: readonly Table[]
  flags!: Record<(typeof FLAGS)[number], Bits>
  derived!: Columns<typeof DERIVED>
  capacity = 0
  #arrays: RegionArray[] = []
  readonly #allocate: Allocate

  constructor(capacity: number, allocate: Allocate) {
    this.#allocate = allocate
    this.all = COMPONENT_NAMES.map((name) => new Table<ColumnKinds>(name, DEFINITIONS[name]))
    this.tables = Object.fromEntries(this.all.map((table) => [table.name, table])) as unknown as Tables
    this.#resize(capacity)
  }

  /** Makes room for `eid`. Throws, with nothing changed, if there is no memory for it. */
  reserve(eid: number): void {
    if (eid < this.capacity) return
    if (eid > MAX_ENTITY_ID) throw new RangeError(`Entity id ${eid} is above the limit of ${MAX_ENTITY_ID}`)
    this.#resize(Math.min(Math.max(eid + 1, this.capacity * 2), MAX_ENTITY_ID + 1))
  }

  /** Forgets every entity, and keeps the arrays. */
  clear(): void {
    for (const array of this.#arrays) if (hasData(array)) array.fill(0)
    for (const table of this.all) table.members.size = 0
  }

  /** Lets go of the memory, also where the world or the game still holds a component. */
  release(): void {
    this.#attach(allocateSeparately(0), 0)
    this.clear()
  }

  #resize(atLeast: number): void {
    const capacity = Math.ceil(atLeast / BLOCK_SIZE) * BLOCK_SIZE
    const arrays = this.#allocate(capacity)
    this.#arrays.forEach((old, i) => {
      const table: Table | undefined = this.tables[REGIONS[i].group as ComponentName] as Table
      if (table?.isUsed !== false && hasData(old)) arrays[i].set(old)
    })
    this.#attach(arrays, capacity)
  }

  #attach(arrays: RegionArray[], capacity: number): void {
    const arraysOf = (group: string): Map<string, RegionArray> =>
      new Map(
        REGIONS.flatMap((region, i) => (region.group === group ? [[region.name, arrays[i]] as const] : [])),
      )
    this.#arrays = arrays
    this.capacity = capacity
    this.flags = Object.fromEntries(arraysOf('Flags')) as Store['flags']
    this.derived = Object.fromEntries(arraysOf('Derived')) as Store['derived']
    for (const table of this.all) table.attach(arraysOf(table.name))
  }
}

/** Reading leaves an untouched page free, which copying or filling it would not. */
function hasData(array: RegionArray): boolean {
  const words = new Int32Array(
    array.buffer,
    array.byteOffset,
    array.byteLength / Int32Array.BYTES_PER_ELEMENT,
  )
  for (let i = 0; i < words.length; i++) if (words[i] !== 0) return true
  return false
}
