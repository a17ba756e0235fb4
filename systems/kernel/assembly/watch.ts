// Finds direct writes by comparing a column with a copy of it.
import { BLOCK_SIZE, Flags, groupsOf } from './generated/contract'
import { blockAt, blockCount, mark, VECTOR, wordOf } from './memory'
import { adjust } from './moved'

function difference(column: usize, shadow: usize, at: usize): v128 {
  return v128.xor(v128.load(column + at), v128.load(shadow + at))
}

function isSame(column: usize, shadow: usize, length: usize): bool {
  let differs = i32x4.splat(0)
  for (let at: usize = 0; at < length; at += 2 * VECTOR) {
    differs = v128.or(
      differs,
      v128.or(difference(column, shadow, at), difference(column, shadow, at + VECTOR)),
    )
  }
  return !v128.any_true(differs)
}

/** Brings one block of the copy up to date, and returns the ids at which it differed. */
function syncBlock<T>(column: usize, shadow: usize): i32 {
  let same = 0
  for (let at: usize = 0, bit = 0; bit < BLOCK_SIZE; at += VECTOR, bit += <i32>(VECTOR / sizeof<T>())) {
    const value = v128.load(column + at)
    same |= v128.bitmask<T>(v128.eq<T>(value, v128.load(shadow + at))) << bit
    v128.store(shadow + at, value)
  }
  return ~same
}

function syncAnyBlock(column: usize, shadow: usize, bytesPerValue: i32): i32 {
  if (bytesPerValue === sizeof<i8>()) return syncBlock<i8>(column, shadow)
  return bytesPerValue === sizeof<i32>() ? syncBlock<i32>(column, shadow) : syncBlock<i64>(column, shadow)
}

/** Marks the members whose value changed, as `adjusted` or else as `dirty`, and tells whether there were any. */
export function watch(
  table: i32,
  column: usize,
  shadow: usize,
  bytesPerValue: i32,
  isAdjustable: bool,
): bool {
  const blockBytes = <usize>(BLOCK_SIZE * bytesPerValue)
  let found = 0
  let written = 0
  for (let i = 0, count = blockCount(table); i < count; i++) {
    const block = blockAt(table, i)
    const start = <usize>block * blockBytes
    // After a block with writes the next likely has some too, and looking first would be wasted.
    if (!written && isSame(column + start, shadow + start, blockBytes)) continue
    written = syncAnyBlock(column + start, shadow + start, bytesPerValue) & wordOf(table, block)
    if (isAdjustable) adjust(groupsOf(table), block, written)
    else mark(Flags.dirty, block, written)
    found |= written
  }
  return found !== 0
}
