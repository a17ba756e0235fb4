import { BLOCK_SHIFT, BLOCK_SIZE } from '../../components/storage/bits.ts'
import type { Column } from '../../components/storage/definition.ts'
import type { Table } from '../../components/storage/table.ts'

/** As integers, a NaN equals itself. */
type Cells = Uint8Array | Int32Array

interface Copy {
  readonly table: Table
  readonly name: string
  /** The array that `cells` views. A store that grows replaces it. */
  column: Column
  cells: Cells
  before: Cells
}

const cellsOf = (column: Column): Cells =>
  column instanceof Uint8Array
    ? column
    : new Int32Array(column.buffer, column.byteOffset, column.byteLength / Int32Array.BYTES_PER_ELEMENT)

/**
 * Copies of the columns that the game holds, which show its direct writes. Those that resolve keeps will not do: they
 * leave out columns such as a speed, and take what the systems wrote for a write too.
 */
export class ColumnCopies {
  readonly #tables: readonly Table[]
  readonly #copies = new Map<string, Copy>()

  constructor(tables: readonly Table[]) {
    this.#tables = tables
    this.addTaken()
  }

  /** Begins to follow the columns that the game has taken since the last time. */
  addTaken(): void {
    for (const table of this.#tables) {
      for (const name of table.taken) {
        const key = `${table.name}.${name}`
        if (this.#copies.has(key)) continue
        const column = table.columns[name]
        const cells = cellsOf(column)
        const copy = { table, name, column, cells, before: blankLike(cells) }
        this.#copies.set(key, copy)
        catchUp(copy)
      }
    }
  }

  /** Brings the copies up to date, and tells `changed` of each entity whose value differed. */
  catchUp(changed?: (eid: number) => void): void {
    for (const copy of this.#copies.values()) catchUp(copy, changed)
  }
}

const blankLike = (cells: Cells): Cells =>
  cells instanceof Uint8Array ? new Uint8Array(cells.length) : new Int32Array(cells.length)

function followGrowth(copy: Copy): void {
  const { before } = copy
  copy.column = copy.table.columns[copy.name]
  copy.cells = cellsOf(copy.column)
  copy.before = blankLike(copy.cells)
  copy.before.set(before)
}

function catchUp(copy: Copy, changed?: (eid: number) => void): void {
  const { members, columns } = copy.table
  if (!members.prepare()) return
  if (copy.column !== columns[copy.name]) followGrowth(copy)
  const { cells, before } = copy
  const { blocks } = members
  // An f64 takes two cells.
  const shift = cells.length > copy.column.length ? 1 : 0
  for (let i = 1; i <= blocks[0]; i++) {
    const start = blocks[i] << (BLOCK_SHIFT + shift)
    for (let at = start, end = start + (BLOCK_SIZE << shift); at < end; at++) {
      if (cells[at] === before[at]) continue
      before[at] = cells[at]
      if (changed && members.has(at >> shift)) changed(at >> shift)
    }
  }
}
