import type { Bits } from './bits.ts'
import type { Column, ColumnKinds, Columns, Definition, Row } from './definition.ts'
import type { ComponentName } from './index.ts'
import { REGIONS, type RegionArray } from './layout.ts'
import { Members } from './members.ts'

/** The mark by which bitECS's serializers know a column of entity ids. */
const $entityColumn = Symbol.for('bitecs-ref')

/** A column that the game holds, and the copy that shows its direct writes. */
export interface Watch {
  readonly column: Column
  readonly shadow: Column
  readonly onlyMoves: boolean
}

/**
 * One component of one world. The game sees `component`, the systems use `columns`. Both hold the same arrays,
 * but `component` notices the first time the game takes one: until then nobody can write to it behind our back,
 * and no frame needs to look for such writes.
 */
export class Table<Kinds extends ColumnKinds = ColumnKinds> {
  readonly name: ComponentName
  readonly definition: Definition<Kinds>
  /** The place of this table's first array in `REGIONS`, which is its name in the kernel. */
  readonly slot: number
  readonly members = new Members()
  /** A prototype of its own keeps engines from demoting the object when its getters turn into plain fields. */
  readonly component: Columns<Kinds> = Object.create({})
  columns = {} as Columns<Kinds>
  /** The ids whose rows hold what an earlier member left behind. */
  leftovers: Bits = new Int32Array(0)
  watches: Watch[] = []
  /** Whether a column was taken since the last look for direct writes, so that its copy is not yet valid. */
  hasNewWatch = false
  /** Whether any memory of this table was touched. Untouched pages cost nothing, so growing leaves them alone. */
  isUsed = false
  readonly defaults: Readonly<Row>
  readonly #taken = new Set<string>()
  /** The rare columns that are known to hold nothing but 0. Even reading a page can make it resident. */
  readonly #blank: Set<string>
  #arrays = new Map<string, RegionArray>()

  constructor(name: ComponentName, definition: Definition<Kinds>) {
    this.name = name
    this.definition = definition
    this.#blank = new Set(definition.rare)
    this.slot = REGIONS.findIndex((region) => region.group === name)
    const columns = Object.keys(definition.columns)
    this.defaults = Object.fromEntries(columns.map((column) => [column, definition.defaults?.[column] ?? 0]))
    for (const column of columns) {
      Object.defineProperty(this.component, column, {
        get: () => this.#take(column),
        enumerable: true,
        configurable: true,
      })
    }
  }

  /** Moves to new arrays, given by region name. */
  attach(arrays: Map<string, RegionArray>): void {
    const kinds = Object.entries(this.definition.columns)
    this.#arrays = arrays
    this.members.bits = arrays.get('members') as Int32Array
    this.members.blocks = arrays.get('blocks') as Int32Array
    this.leftovers = arrays.get('leftovers') as Int32Array
    this.columns = Object.fromEntries(kinds.map(([name]) => [name, arrays.get(name)])) as Columns<Kinds>
    for (const [name, kind] of kinds) {
      if (kind === 'entity') Object.defineProperty(this.columns[name], $entityColumn, { value: true })
    }
    this.watches = []
    for (const name of this.#taken) this.#expose(name)
  }

  read(eid: number): Row {
    const row: Row = {}
    for (const name in this.columns) row[name] = this.#blank.has(name) ? 0 : this.columns[name][eid]
    return row
  }

  write(eid: number, row: Readonly<Row>): void {
    this.isUsed = true
    for (const name in row) {
      if (this.#blank.size > 0 && this.#blank.has(name)) {
        if (row[name] === 0) continue
        this.#blank.delete(name)
      }
      this.columns[name][eid] = row[name]
    }
  }

  #take(name: string): Column {
    this.#taken.add(name)
    this.#blank.delete(name)
    this.isUsed = this.hasNewWatch = true
    this.#expose(name)
    return this.columns[name]
  }

  #expose(name: string): void {
    const column = this.columns[name]
    const shadow = this.#arrays.get(`${name}Shadow`) as Column | undefined
    Object.defineProperty(this.component, name, { value: column })
    if (shadow)
      this.watches.push({ column, shadow, onlyMoves: this.definition.moving?.includes(name) ?? false })
  }
}
