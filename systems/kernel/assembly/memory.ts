// An array goes by its region: its place in the address table, which JavaScript fills in. A table is a component's first.
import { BLOCK_SHIFT, REGION_COUNT } from './generated/contract'

export const ADDRESSES: usize = memory.data(REGION_COUNT * sizeof<usize>(), 16)

/** Bytes in one vector: four floats, and so four ids of a float column. */
export const VECTOR: usize = 16

/** The bits of four neighboring ids. */
export const QUAD = 15

export function addressOf(region: i32): usize {
  return load<usize>(ADDRESSES + region * sizeof<usize>())
}

export function cell<T>(array: usize, index: i32): usize {
  return array + <usize>index * sizeof<T>()
}

export function read<T>(array: usize, index: i32): T {
  return load<T>(cell<T>(array, index))
}

/** The floats of `id` and the three ids after it. */
export function floats(column: usize, id: i32): v128 {
  return v128.load(cell<f32>(column, id))
}

/** The doubles of `id` and the id after it. */
export function doubles(column: usize, id: i32): v128 {
  return v128.load(cell<f64>(column, id))
}

/** The bytes of `id` and the three ids after it, as integer lanes. */
export function bytes(column: usize, id: i32): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(column + id)))
}

/** The bits of one block in the set at `region`. A table's region is that of its members. */
export function wordOf(region: i32, block: i32): i32 {
  return read<i32>(addressOf(region), block)
}

export function setWord(region: i32, block: i32, word: i32): void {
  store<i32>(cell<i32>(addressOf(region), block), word)
}

export function mark(region: i32, block: i32, bits: i32): void {
  setWord(region, block, wordOf(region, block) | bits)
}

export function clearIds(region: i32, block: i32, bits: i32): void {
  setWord(region, block, wordOf(region, block) & ~bits)
}

export function has(region: i32, id: i32): bool {
  return ((wordOf(region, id >> BLOCK_SHIFT) >> id) & 1) !== 0
}

/** How many blocks have members of the table. */
export function blockCount(table: i32): i32 {
  return read<i32>(addressOf(table + 1), 0)
}

export function blocksOf(table: i32): usize {
  return cell<i32>(addressOf(table + 1), 1)
}

export function blockAt(table: i32, index: i32): i32 {
  return read<i32>(blocksOf(table), index)
}

/** The lowest bit of each four neighbors that have any bit in `word`. `quads &= quads - 1` moves on to the next. */
export function quadsOf(word: i32): i32 {
  const pairs = word | (word >>> 1)
  return (pairs | (pairs >>> 2)) & 0x11111111
}

/** The id of a block's lowest bit. Shifts count modulo 32, so an id is its own place in a word. */
export function lowestId(block: i32, word: i32): i32 {
  return (block << BLOCK_SHIFT) + ctz(word)
}
