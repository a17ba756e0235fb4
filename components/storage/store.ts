import { type Bits, BLOCK_SIZE } from './bits.ts'
import type { Definition } from './definition.ts'
import {
  type Allocate,
  allocateSeparately,
  type FLAGS,
  listRegions,
  MAX_ENTITY_ID,
  type Region,
  type RegionArray,
} from './layout.ts'
import { Table } from './table.ts'

const wholeBlocks = (idCount: number): number => Math.ceil(idCount / BLOCK_SIZE) * BLOCK_SIZE

/** All the memory of one world. Growing replaces the arrays, so read them from here each time. */
export class Store {
  readonly tables: readonly Table[]
  flags!: Record<(typeof FLAGS)[number], Bits>
  /** A float for each id, which any system may use while it runs. */
  scratch!: Float32Array
  capacity = 0
  /** Told once the arrays have been replaced by larger ones. */
  onGrow: (() => void) | undefined
  #arrays: RegionArray[] = []
  readonly #regions: readonly Region[]
  readonly #allocate: Allocate

  constructor(definitions: readonly Definition[], capacity: number, allocate: Allocate) {
    const regions = (this.#regions = listRegions(definitions))
    const regionOf = ({ name }: Definition): number => regions.findIndex((region) => region.group === name)
    this.#allocate = allocate
    this.tables = definitions.map((definition) => new Table(definition, regionOf(definition)))
    this.#resize(capacity)
  }

  tableOf<Of extends Definition>(definition: Of): Table<Of> {
    return this.tables.find((table) => table.definition === definition) as Table<Of>
  }

  /** The kernel's name for one of a table's arrays. */
  regionOf(table: Table, name: string): number {
    return this.#regions.findIndex((region) => region.group === table.name && region.name === name)
  }

  /** Makes room for `eid`. Throws, with nothing changed, if there is no memory for it. */
  reserve(eid: number): void {
    if (eid < this.capacity) return
    if (eid > MAX_ENTITY_ID) throw new RangeError(`Entity id ${eid} is above the limit of ${MAX_ENTITY_ID}`)
    this.#resize(Math.min(Math.max(eid + 1, this.capacity * 2), MAX_ENTITY_ID + 1))
    this.onGrow?.()
  }

  /** Forgets every entity, and keeps the arrays. It touches no memory beyond that of the ids up to `highestId`. */
  clear(highestId: number): void {
    this.#forEachUsed(wholeBlocks(highestId + 1), (part) => part.fill(0))
    for (const table of this.tables) table.members.size = 0
  }

  /** Lets go of the memory, also where the world or the game still holds a component. */
  release(): void {
    this.#attach(allocateSeparately(this.#regions, 0), 0)
    this.clear(0)
  }

  #resize(atLeast: number): void {
    const capacity = wholeBlocks(atLeast)
    const arrays = this.#allocate(this.#regions, capacity)
    this.#forEachUsed(this.capacity, (old, i) => arrays[i].set(old))
    this.#attach(arrays, capacity)
  }

  /** Visits the part of each array that serves the first `idCount` ids, if it holds anything. */
  #forEachUsed(idCount: number, visit: (part: RegionArray, index: number) => void): void {
    this.#arrays.forEach((array, i) => {
      const { group, lengthFor } = this.#regions[i]
      if (this.tables.find(({ name }) => name === group)?.isUsed === false) return
      const part = array.subarray(0, lengthFor(idCount))
      if (hasData(part)) visit(part, i)
    })
  }

  #attach(arrays: RegionArray[], capacity: number): void {
    const groups: Record<string, [string, RegionArray][]> = {}
    this.#regions.forEach(({ group, name }, i) => (groups[group] ??= []).push([name, arrays[i]]))
    const arraysOf = (group: string): Record<string, RegionArray> => Object.fromEntries(groups[group])
    this.#arrays = arrays
    this.capacity = capacity
    this.flags = arraysOf('Flags') as Store['flags']
    this.scratch = arraysOf('Scratch').floats as Float32Array
    for (const table of this.tables) table.attach(arraysOf(table.name))
  }
}

/** On most systems reading leaves an untouched page free, which copying or filling it would not. */
function hasData(array: RegionArray): boolean {
  const words = new Int32Array(
    array.buffer,
    array.byteOffset,
    array.byteLength / Int32Array.BYTES_PER_ELEMENT,
  )
  for (let i = 0; i < words.length; i++) if (words[i] !== 0) return true
  return false
}
