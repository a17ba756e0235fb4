// What the effects' surface parts are made of. A part works on all lanes, and those of other entities are put back.
import { batchEnd, bytesOf, get, idAt, idList, LANE_BYTES, put } from './batch'
import { channel, loadChannels, OTHER, peek } from './color'
import { convert } from './convert'
import { BLOCK_SHIFT, SPACE_COUNT } from './generated/contract'
import { COVER } from './linear'
import { addressOf, blockCount, bytes, read, VECTOR } from './memory'
import { add, all, choose, laneMask, mul, sub } from './vector'

/** Where a pull or the turn is summed up. A pull is laid on like a cover. */
const SUMS = COVER

/** The mask of the entities that have the effect at work. */
const HOLDERS: usize = memory.data(LANE_BYTES, 64)
const BEFORE: usize = memory.data(4 * LANE_BYTES, 64)
const SPACES: usize = memory.data(LANE_BYTES, 64)

let isPartial = false

function maskOf(set: usize, id: i32): i32 {
  return -((read<i32>(set, id >> BLOCK_SHIFT) >> id) & 1)
}

/** Tells whether any of the batch is in the set. If so, the part must run on `rows`, and then `endPart`. */
export function beginPart(table: i32, region: i32, rows: usize): bool {
  if (blockCount(table) === 0) return false
  const set = addressOf(region)
  let some = all(0)
  let every = i32x4.splat(-1)
  for (let at: usize = 0, end = batchEnd, list = idList(); at < end; at += VECTOR) {
    const id = idAt(at)
    const mask = list
      ? i32x4(
          maskOf(set, id),
          maskOf(set, load<i32>(list + at, 4)),
          maskOf(set, load<i32>(list + at, 8)),
          maskOf(set, load<i32>(list + at, 12)),
        )
      : laneMask(read<i32>(set, id >> BLOCK_SHIFT) >> id)
    put(HOLDERS, at, mask)
    some = v128.or(some, mask)
    every = v128.and(every, mask)
  }
  if (!v128.any_true(some)) return false
  isPartial = !i32x4.all_true(every)
  if (isPartial) memory.copy(BEFORE, rows, 4 * LANE_BYTES)
  return true
}

export function endPart(rows: usize): void {
  if (!isPartial) return
  for (let i = 0; i < 4; i++) {
    const row = channel(rows, i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
      put(row, at, choose(get(HOLDERS, at), get(row, at), get(channel(BEFORE, i), at)))
  }
}

/** Brings three columns, whose spaces a fourth names, into `OTHER` in one space. Those of no known space stay as they are. */
export function loadConverted(firstRegion: i32, spaceRegion: i32, to: i32): void {
  const spaces = bytesOf(spaceRegion, SPACES)
  let present = 0
  for (let lane = 0, count = <i32>(batchEnd / sizeof<f32>()); lane < count; lane++)
    present |= (1 << min(i32(read<u8>(spaces, lane)), SPACE_COUNT)) & read<i32>(HOLDERS, lane)
  for (; present; present &= present - 1) {
    const space = ctz(present)
    loadChannels(firstRegion)
    if (space < SPACE_COUNT) convert(space, to)
    for (let at: usize = 0, lane = 0, end = batchEnd; at < end; at += VECTOR, lane += 4) {
      const mask = i32x4.eq(i32x4.min_u(bytes(spaces, lane), i32x4.splat(SPACE_COUNT)), i32x4.splat(space))
      for (let i = 0; i < 3; i++)
        put(channel(OTHER, i), at, choose(mask, get(peek(i), at), get(channel(OTHER, i), at)))
    }
  }
}

/** Multiplies four lanes of the turn by a complex number. A real one scales the chroma. */
export function turnBy(at: usize, real: v128, imaginary: v128): void {
  const x = get(channel(SUMS, 0), at)
  const y = get(channel(SUMS, 1), at)
  put(channel(SUMS, 0), at, sub(mul(x, real), mul(y, imaginary)))
  put(channel(SUMS, 1), at, add(mul(x, imaginary), mul(y, real)))
}

function addRow(sums: usize, amounts: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(sums, at, add(get(sums, at), get(amounts, at)))
}

export function liftBy(amounts: usize): void {
  addRow(channel(SUMS, 2), amounts)
}

export function liftAgainBy(amounts: usize): void {
  addRow(channel(SUMS, 3), amounts)
}

/** Acts after the second pull, and so suits only a step that comes after those that pull there. */
export function scaleLastChroma(factors: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(channel(SUMS, 3), at, mul(get(channel(SUMS, 3), at), get(factors, at)))
}

/** Adds the entities of the batch that are in the set to a row of masks. */
export function addHolders(table: i32, region: i32, masks: usize): void {
  if (!beginPart(table, region, SUMS)) return
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(masks, at, v128.or(get(masks, at), get(HOLDERS, at)))
}
