// A batch is up to 256 entities that need the very same steps. Each step is then a tight loop with no branch
// for a lane, and an entity's result never depends on its neighbors.
import { BLOCK_SHIFT, BLOCK_SIZE } from './generated/contract'
import { addressOf, cell, mark, read, VECTOR } from './memory'
import { narrow, wrapPair } from './vector'

export const BATCH_SIZE = 256
export const LANE_BYTES = BATCH_SIZE * sizeof<f32>()

/** The color being worked on: three channels and alpha, each a row of lanes. */
export const C0: usize = memory.data(4 * LANE_BYTES, 64)
export const C1: usize = C0 + LANE_BYTES
export const C2: usize = C1 + LANE_BYTES
export const ALPHA: usize = C2 + LANE_BYTES

/** A second color, and a number for each lane, for the step at hand. */
export const OTHER: usize = memory.data(4 * LANE_BYTES, 64)
export const AMOUNT: usize = memory.data(LANE_BYTES, 64)

/** Loops over the lanes run from 0 to this byte offset. */
export let batchEnd: usize = 0

/** The address of the batch's ids, or 0 where they are whole blocks in a row from `firstId`. */
let ids: usize = 0
let firstId = 0

export function beginRun(first: i32, count: i32): void {
  ids = 0
  firstId = first
  batchEnd = count * sizeof<f32>()
}

/** Fills up the last vector by repeating the last id, which is harmless: it gets the same result again. */
export function beginList(list: usize, count: i32): void {
  for (; count & 3; count++) store<i32>(cell<i32>(list, count), read<i32>(list, count - 1))
  ids = list
  batchEnd = count * sizeof<f32>()
}

export function idAt(at: usize): i32 {
  return ids ? load<i32>(ids + at) : firstId + <i32>(at / sizeof<f32>())
}

/** One channel's lanes in a color such as `C0` or `OTHER`. */
export function channel(color: usize, index: i32): usize {
  return color + index * LANE_BYTES
}

export function get(lanes: usize, at: usize): v128 {
  return v128.load(lanes + at)
}

export function put(lanes: usize, at: usize, value: v128): void {
  v128.store(lanes + at, value)
}

export function putColor(at: usize, c0: v128, c1: v128, c2: v128): void {
  put(C0, at, c0)
  put(C1, at, c1)
  put(C2, at, c2)
}

/** The batch's values of a float column. A run is read in place; a list is gathered into `spare`. */
export function floatsOf(slot: i32, spare: usize): usize {
  const column = addressOf(slot)
  if (!ids) return cell<f32>(column, firstId)
  for (let at: usize = 0, end = batchEnd, list = ids; at < end; at += VECTOR)
    put(spare, at, gather(column, list + at))
  return spare
}

function gather(column: usize, quad: usize): v128 {
  let lanes = v128.load32_zero(cell<f32>(column, read<i32>(quad, 0)))
  lanes = v128.load32_lane(cell<f32>(column, read<i32>(quad, 1)), lanes, 1)
  lanes = v128.load32_lane(cell<f32>(column, read<i32>(quad, 2)), lanes, 2)
  return v128.load32_lane(cell<f32>(column, read<i32>(quad, 3)), lanes, 3)
}

/** Copies four float columns in a row into `color`. */
export function loadColor(firstSlot: i32, color: usize): void {
  const c0 = floatsOf(firstSlot, channel(color, 0))
  const c1 = floatsOf(firstSlot + 1, channel(color, 1))
  const c2 = floatsOf(firstSlot + 2, channel(color, 2))
  const alpha = floatsOf(firstSlot + 3, channel(color, 3))
  if (ids) return
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    put(channel(color, 0), at, get(c0, at))
    put(channel(color, 1), at, get(c1, at))
    put(channel(color, 2), at, get(c2, at))
    put(channel(color, 3), at, get(alpha, at))
  }
}

/** Loads a column of doubles into `lanes`, first wrapped to 0..period so that float32 loses nothing. */
export function loadWrapped(slot: i32, period: f64, lanes: usize): void {
  const column = addressOf(slot)
  const run = cell<f64>(column, firstId)
  for (let at: usize = 0, end = batchEnd, list = ids; at < end; at += VECTOR) {
    const low = list ? gatherPair(column, list + at) : v128.load(run + 2 * at)
    const high = list ? gatherPair(column, list + at + VECTOR / 2) : v128.load(run + 2 * at, VECTOR)
    put(lanes, at, narrow(wrapPair(low, period), wrapPair(high, period)))
  }
}

function gatherPair(column: usize, pair: usize): v128 {
  const first = v128.load64_zero(cell<f64>(column, read<i32>(pair, 0)))
  return v128.load64_lane(cell<f64>(column, read<i32>(pair, 1)), first, 1)
}

/** The batch's values of a byte column, one byte a lane. */
export function bytesOf(slot: i32, spare: usize): usize {
  const column = addressOf(slot)
  if (!ids) return column + firstId
  for (let lane = 0, count = <i32>(batchEnd / sizeof<f32>()); lane < count; lane++) {
    store<u8>(spare + lane, read<u8>(column, read<i32>(ids, lane)))
  }
  return spare
}

/** Writes the color to four float columns in a row, and puts the ids whose bits changed into the set at `changes`. */
export function storeColor(firstSlot: i32, changes: i32): void {
  if (ids) scatterColor(firstSlot, changes)
  else storeRun(firstSlot, changes)
}

function storeRun(firstSlot: i32, changes: i32): void {
  const c0 = cell<f32>(addressOf(firstSlot), firstId)
  const c1 = cell<f32>(addressOf(firstSlot + 1), firstId)
  const c2 = cell<f32>(addressOf(firstSlot + 2), firstId)
  const alpha = cell<f32>(addressOf(firstSlot + 3), firstId)
  for (let at: usize = 0, block = firstId >> BLOCK_SHIFT; at < batchEnd; block++) {
    let kept = 0
    for (let bit = 0; bit < BLOCK_SIZE; bit += 4, at += VECTOR) {
      const rgb = v128.and(v128.and(replace(c0, C0, at), replace(c1, C1, at)), replace(c2, C2, at))
      kept |= i32x4.bitmask(v128.and(rgb, replace(alpha, ALPHA, at))) << bit
    }
    mark(changes, block, ~kept)
  }
}

/** Returns the mask of the lanes that were already the same. */
function replace(column: usize, lanes: usize, at: usize): v128 {
  const value = get(lanes, at)
  const same = i32x4.eq(value, get(column, at))
  put(column, at, value)
  return same
}

function scatterColor(firstSlot: i32, changes: i32): void {
  const c0 = addressOf(firstSlot)
  const c1 = addressOf(firstSlot + 1)
  const c2 = addressOf(firstSlot + 2)
  const alpha = addressOf(firstSlot + 3)
  const set = addressOf(changes)
  for (let at: usize = 0, end = batchEnd, list = ids; at < end; at += sizeof<f32>()) {
    const id = load<i32>(list + at)
    const difference =
      replaceOne(c0, id, C0 + at) |
      replaceOne(c1, id, C1 + at) |
      replaceOne(c2, id, C2 + at) |
      replaceOne(alpha, id, ALPHA + at)
    const word = cell<i32>(set, id >> BLOCK_SHIFT)
    store<i32>(word, load<i32>(word) | (i32(difference !== 0) << id))
  }
}

/** Returns the bits that differed. */
function replaceOne(column: usize, id: i32, lane: usize): i32 {
  const difference = read<i32>(column, id) ^ load<i32>(lane)
  store<i32>(cell<i32>(column, id), load<i32>(lane))
  return difference
}
