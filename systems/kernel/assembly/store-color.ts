// Writes the batch's color back to columns, and notes whose bits changed.
import { batchEnd, entitiesEnd, get, idAt, idList, put, RUN_MEMBERS } from './batch'
import { ALPHA, C0, C1, C2, channel, peek, take } from './color'
import { BLOCK_SHIFT, BLOCK_SIZE, WHOLE_BLOCK } from './generated/contract'
import { addressOf, cell, mark, read, VECTOR } from './memory'
import { all, between, clamp, laneMask, only } from './vector'

/**
 * Writes to four float columns in a row, with the channels clamped to `low..high` and alpha to 0..1, and puts the ids
 * that changed into the set at `changes`. NaN becomes the lower limit.
 */
export function storeColor(firstRegion: i32, low: f32, high: f32, changes: i32): void {
  if (!idList()) return storeRun(firstRegion, low, high, changes)
  clampChannels(low, high)
  scatter(firstRegion, changes)
}

export function clampChannels(low: f32, high: f32): void {
  for (let i = 0; i < 3; i++) clampRow(take(i), low, high, channel(C0, i))
  if (peek(3)) clampRow(take(3), 0, 1, ALPHA)
}

export function clampRow(row: usize, low: f32, high: f32, result: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(result, at, clamp(get(row, at), low, high))
}

/** Returns the mask of the lanes that were already the same. */
export function replace(column: usize, at: usize, value: v128): v128 {
  const same = i32x4.eq(value, get(column, at))
  put(column, at, value)
  return same
}

/** Returns the bits that differed. */
export function replaceWhere(mask: v128, column: usize, at: usize, value: v128): v128 {
  const flips = only(mask, v128.xor(value, get(column, at)))
  put(column, at, v128.xor(flips, get(column, at)))
  return flips
}

/** Takes in four more bits from above, so that eight masks in a row make a block's word. */
export function shiftIn(word: i32, mask: v128): i32 {
  return (word >>> 4) | (i32x4.bitmask(mask) << (BLOCK_SIZE - 4))
}

function storeRun(firstRegion: i32, low: f32, high: f32, changes: i32): void {
  const first = idAt(0)
  const out0 = cell<f32>(addressOf(firstRegion), first)
  const out1 = cell<f32>(addressOf(firstRegion + 1), first)
  const out2 = cell<f32>(addressOf(firstRegion + 2), first)
  const outAlpha = cell<f32>(addressOf(firstRegion + 3), first)
  const c0 = peek(0)
  const c1 = peek(1)
  const c2 = peek(2)
  const alpha = peek(3)
  const lowest = all(low)
  const highest = all(high)
  for (let at: usize = 0, block = first >> BLOCK_SHIFT; at < batchEnd; block++) {
    const members = read<i32>(RUN_MEMBERS, block - (first >> BLOCK_SHIFT))
    const blockEnd = at + BLOCK_SIZE * sizeof<f32>()
    let kept = 0
    if (members === WHOLE_BLOCK) {
      do {
        let same = replace(out0, at, between(get(c0, at), lowest, highest))
        same = v128.and(same, replace(out1, at, between(get(c1, at), lowest, highest)))
        same = v128.and(same, replace(out2, at, between(get(c2, at), lowest, highest)))
        if (alpha) same = v128.and(same, replace(outAlpha, at, clamp(get(alpha, at), 0, 1)))
        kept = shiftIn(kept, same)
      } while ((at += VECTOR) < blockEnd)
    } else {
      for (let rest = members; at < blockEnd; at += VECTOR, rest >>= 4) {
        const mask = laneMask(rest)
        let flips = replaceWhere(mask, out0, at, between(get(c0, at), lowest, highest))
        flips = v128.or(flips, replaceWhere(mask, out1, at, between(get(c1, at), lowest, highest)))
        flips = v128.or(flips, replaceWhere(mask, out2, at, between(get(c2, at), lowest, highest)))
        if (alpha) flips = v128.or(flips, replaceWhere(mask, outAlpha, at, clamp(get(alpha, at), 0, 1)))
        kept = shiftIn(kept, i32x4.eq(flips, i32x4.splat(0)))
      }
    }
    mark(changes, block, ~kept)
  }
}

/** Returns the bits that differed. */
function replaceOne(column: usize, id: i32, lane: usize): i32 {
  const difference = read<i32>(column, id) ^ load<i32>(lane)
  store<i32>(cell<i32>(column, id), load<i32>(lane))
  return difference
}

function scatter(firstRegion: i32, changes: i32): void {
  const out0 = addressOf(firstRegion)
  const out1 = addressOf(firstRegion + 1)
  const out2 = addressOf(firstRegion + 2)
  const outAlpha = addressOf(firstRegion + 3)
  const hasAlpha = peek(3) !== 0
  const set = addressOf(changes)
  for (let at: usize = 0, end = entitiesEnd, list = idList(); at < end; at += sizeof<f32>()) {
    const id = load<i32>(list + at)
    let difference =
      replaceOne(out0, id, C0 + at) | replaceOne(out1, id, C1 + at) | replaceOne(out2, id, C2 + at)
    if (hasAlpha) difference |= replaceOne(outAlpha, id, ALPHA + at)
    const word = cell<i32>(set, id >> BLOCK_SHIFT)
    store<i32>(word, load<i32>(word) | (i32(difference !== 0) << id))
  }
}
