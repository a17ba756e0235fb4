import type { Bits } from './bits.ts'
import {
  type Column,
  type Columns,
  type Definition,
  type HiddenArrays,
  placesOf,
  type Row,
} from './definition.ts'
import { Draft } from './draft.ts'
import type { Journal } from './journal.ts'
import type { RegionArray } from './layout.ts'
import { Members } from './members.ts'

/** The mark by which bitECS's serializers know a column of entity ids. */
const $entityColumn = Symbol.for('bitecs-ref')

/** A column that the game holds, and the copy that shows its direct writes. */
export interface Watch {
  readonly column: Column
  readonly shadow: Column
  readonly isAdjustable: boolean
}

const pick = (arrays: Record<string, RegionArray>, kinds: object = {}): object =>
  Object.fromEntries(Object.keys(kinds).map((name) => [name, arrays[name]]))

/**
 * One component's memory in one world. The game sees `component`, the systems use `columns`. Both hold the same
 * arrays, but `component` notices the first time the game takes one: until then nobody can write to it behind our
 * back, and no frame needs to look for such writes.
 */
export class Table<Of extends Definition = Definition> {
  readonly name: string
  readonly definition: Definition
  /** The place of this table's first array among the regions, which is its name in the kernel. */
  readonly region: number
  readonly members = new Members()
  /** A prototype of its own keeps engines from demoting the object when its getters turn into plain fields. */
  readonly component: object = Object.create({})
  columns!: Columns<Of['columns']>
  hidden!: HiddenArrays<Of['hidden']>
  /** The ids whose rows hold what an earlier member left behind. */
  leftovers: Bits = new Int32Array(0)
  watches: Watch[] = []
  /** Whether a column was taken since the last look for direct writes, so that its copy is not yet valid. */
  hasNewWatch = false
  /** Whether a look has found a direct write. Whoever needs to know resets it. */
  wasWritten = false
  /** Whether any memory of this table was touched. Untouched pages cost nothing, so growing leaves them alone. */
  isUsed = false
  /** The columns' names by place, and the reverse. */
  readonly names: readonly string[]
  readonly places: Readonly<Row>
  readonly defaults: Readonly<Row>
  /** The names of the columns that the game holds. */
  readonly taken = new Set<string>()
  /** Whether it holds any, and so may write to it. */
  isTaken = false
  /** Whether `saved` listed the component before the game had taken any column. */
  isForSerializers = false
  /** 1 at the rare columns that are known to hold nothing but 0. Even reading a page can make it resident. */
  readonly isBlank: Uint8Array
  journal: Journal | undefined
  readonly #defaults: Draft
  #arrays: Record<string, RegionArray> = {}
  #byPlace: Column[] = []

  constructor(definition: Of, region: number) {
    const names = (this.names = Object.keys(definition.columns))
    this.name = definition.name
    this.definition = definition
    this.region = region
    this.places = placesOf(definition.columns)
    this.defaults = Object.fromEntries(names.map((name) => [name, definition.defaults?.[name] ?? 0]))
    this.#defaults = this.fill(new Draft(names.length), this.defaults)
    this.isBlank = Uint8Array.from(names, (name) => Number(definition.rare?.includes(name) ?? 0))
    for (const name of names) {
      Object.defineProperty(this.component, name, {
        get: () => this.#take(name),
        enumerable: true,
        configurable: true,
      })
    }
  }

  /** Moves to new arrays, given by region name. */
  attach(arrays: Record<string, RegionArray>): void {
    const { columns, hidden } = this.definition
    this.#arrays = arrays
    this.members.bits = arrays.members as Bits
    this.members.blocks = arrays.blocks as Bits
    this.leftovers = arrays.leftovers as Bits
    this.columns = pick(arrays, columns) as this['columns']
    this.hidden = pick(arrays, hidden) as this['hidden']
    this.#byPlace = Object.values(this.columns)
    for (const name of this.names) {
      if (columns[name] === 'entity') Object.defineProperty(arrays[name], $entityColumn, { value: true })
    }
    this.watches = []
    for (const name of this.taken) this.#expose(name)
  }

  /** Adds the values of `row` to a draft. */
  fill(draft: Draft, row: Readonly<Row>): Draft {
    for (const name in row) draft.set(this.places[name], row[name])
    return draft
  }

  /** Call it before a system writes to rare columns: the first `count` are in use from now on. */
  useColumns(count: number): void {
    this.isBlank.fill(0, 0, count)
  }

  read(eid: number): Row {
    const row = { ...this.defaults }
    this.names.forEach((name, place) => {
      if (!this.isBlank[place]) row[name] = this.#byPlace[place][eid]
    })
    return row
  }

  /** Without a draft, it writes the defaults. */
  write(eid: number, { values, places, count } = this.#defaults): void {
    const columns = this.#byPlace
    const isBlank = this.isBlank
    this.isUsed = true
    for (let i = 0; i < count; i++) {
      const place = places[i]
      if (isBlank[place]) {
        if (values[place] === 0) continue
        isBlank[place] = 0
      }
      columns[place][eid] = values[place]
    }
  }

  #take(name: string): Column {
    this.taken.add(name)
    this.isBlank[this.places[name]] = 0
    this.isTaken = this.isUsed = this.hasNewWatch = true
    this.#expose(name)
    this.journal?.noteTaken()
    return this.columns[name]
  }

  #expose(name: string): void {
    const column = this.columns[name]
    const shadow = this.#arrays[`${name}Shadow`] as Column | undefined
    const isAdjustable = this.definition.adjustable?.includes(name) ?? false
    Object.defineProperty(this.component, name, { value: column })
    if (shadow) this.watches.push({ column, shadow, isAdjustable })
  }
}
