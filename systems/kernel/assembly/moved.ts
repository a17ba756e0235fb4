// Notes what has moved: for resolve, and for the groups of a surface's numbers.
import { BLOCK_SHIFT, Flags, GROUP_COUNT } from './generated/contract'
import { cell, mark } from './memory'

/** `groups` has a bit for each `Group`. */
export function markMoved(groups: i32, block: i32, ids: i32): void {
  for (; groups; groups &= groups - 1) mark(Flags.moved, block * GROUP_COUNT + ctz(groups), ids)
}

/** Adjustable columns have changed, of an effect that adds to these groups. */
export function adjust(groups: i32, block: i32, ids: i32): void {
  mark(Flags.adjusted, block, ids)
  markMoved(groups, block, ids)
}

/**
 * Writes the ids of a block's word to `list`, and returns where they end. It writes four at a time, since a branch for
 * each could not be predicted, so the list needs room for four more.
 */
export function appendIds(list: usize, block: i32, word: i32): usize {
  const end = cell<i32>(list, popcnt(word))
  const first = block << BLOCK_SHIFT
  do {
    store<i32>(list, first + ctz(word))
    store<i32>(list, first + ctz((word &= word - 1)), 4)
    store<i32>(list, first + ctz((word &= word - 1)), 8)
    store<i32>(list, first + ctz((word &= word - 1)), 12)
    list += 16
  } while ((word &= word - 1))
  return end
}
