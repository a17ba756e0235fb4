// A batch is up to 256 entities that need the very same steps. Each step is then a tight loop with no branch
// for a lane, and an entity's result never depends on its neighbors.
import { BATCH_SIZE, BLOCK_SHIFT, BLOCK_SIZE } from './generated/contract'
import { addressOf, cell, read, VECTOR } from './memory'
import { add, all, narrow, wrapPair } from './vector'

export const LANE_BYTES = BATCH_SIZE * sizeof<f32>()

export const ZEROS: usize = memory.data(LANE_BYTES, 64)

/** Loops over the lanes run from 0 to this byte offset. */
export let batchEnd: usize = 0

/** The offset at which the lanes of entities end. Those after it only fill up the last vector. */
export let entitiesEnd: usize = 0

/** The address of the batch's ids, or 0 for a run: blocks in a row from `firstId`. */
let ids: usize = 0
let firstId = 0

/** For each block of a run, the ids that belong to it. The other lanes are computed too, and never stored. */
export const RUN_MEMBERS: usize = memory.data((BATCH_SIZE / BLOCK_SIZE) * sizeof<i32>(), 16)

export function beginRun(first: i32, count: i32): void {
  ids = 0
  firstId = first
  batchEnd = entitiesEnd = count * sizeof<f32>()
}

export function beginList(list: usize, count: i32): void {
  entitiesEnd = count * sizeof<f32>()
  for (; count & 3; count++) store<i32>(cell<i32>(list, count), read<i32>(list, count - 1))
  ids = list
  batchEnd = count * sizeof<f32>()
}

/** Lends the loops to `count` lanes that are no entities, until `restoreLanes`. */
export function borrowLanes(count: i32): void {
  batchEnd = count * sizeof<f32>()
}

export function restoreLanes(): void {
  batchEnd = (entitiesEnd + VECTOR - 1) & ~(VECTOR - 1)
}

/** Whether a lane's entity belongs to the batch. */
export function isMember(at: usize): bool {
  const lane = <i32>(at / sizeof<f32>())
  return ids !== 0 || ((read<i32>(RUN_MEMBERS, lane >> BLOCK_SHIFT) >> lane) & 1) !== 0
}

/** 0 for a run. */
export function idList(): usize {
  return ids
}

export function idAt(at: usize): i32 {
  return ids ? load<i32>(ids + at) : firstId + <i32>(at / sizeof<f32>())
}

export function get(lanes: usize, at: usize): v128 {
  return v128.load(lanes + at)
}

export function put(lanes: usize, at: usize, value: v128): void {
  v128.store(lanes + at, value)
}

/** The batch's values of a float column. A run is read in place; a list is gathered into `spare`. */
export function floatsOf(region: i32, spare: usize): usize {
  const column = addressOf(region)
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

/** Puts `row` plus a column of doubles into `lanes`. Doubles outside 0..period are wrapped, so that float32 loses nothing. */
export function addWrapped(region: i32, period: f32, row: usize, lanes: usize): void {
  const column = addressOf(region)
  const run = cell<f64>(column, firstId)
  const limit = all(period)
  for (let at: usize = 0, end = batchEnd, list = ids; at < end; at += VECTOR) {
    const low = list ? gatherPair(column, list + at) : v128.load(run + 2 * at)
    const high = list ? gatherPair(column, list + at + VECTOR / 2) : v128.load(run + 2 * at, VECTOR)
    let values = narrow(low, high)
    // As unsigned integers, negative floats are large.
    if (v128.any_true(i32x4.ge_u(values, limit)))
      values = narrow(wrapPair(low, period), wrapPair(high, period))
    put(lanes, at, add(get(row, at), values))
  }
}

function gatherPair(column: usize, pair: usize): v128 {
  const first = v128.load64_zero(cell<f64>(column, read<i32>(pair, 0)))
  return v128.load64_lane(cell<f64>(column, read<i32>(pair, 1)), first, 1)
}

/** The batch's values of a byte column, one byte a lane. */
export function bytesOf(region: i32, spare: usize): usize {
  const column = addressOf(region)
  if (!ids) return column + firstId
  for (let lane = 0, count = <i32>(batchEnd / sizeof<f32>()); lane < count; lane++) {
    store<u8>(spare + lane, read<u8>(column, read<i32>(ids, lane)))
  }
  return spare
}
