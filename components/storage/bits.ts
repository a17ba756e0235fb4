// Sets of entity ids as one bit an id. A block is the 32 ids that share a word.
// Engines fold a constant into the code only if it is not exported.
const SHIFT = 5
export const BLOCK_SHIFT: number = SHIFT
export const BLOCK_SIZE = 32
export const WHOLE_BLOCK = -1

export type Bits = Int32Array

export const hasBit = (bits: Bits, eid: number): boolean => (bits[eid >> SHIFT] & (1 << eid)) !== 0

export function setBit(bits: Bits, eid: number): void {
  bits[eid >> SHIFT] |= 1 << eid
}

export function clearBit(bits: Bits, eid: number): void {
  bits[eid >> SHIFT] &= ~(1 << eid)
}

/** The id that the lowest set bit of a block's word stands for. `word &= word - 1` moves on to the next. */
export const lowestId = (block: number, word: number): number =>
  (block << SHIFT) + 31 - Math.clz32(word & -word)

/** Adds up the bits in pairs, then in fours, then in bytes. */
export function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333)
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

/**
 * Writes the ids of a block's word to `ids` from `length` on, and returns the new length. It writes four at a time, since
 * a branch for each could not be predicted, so the list needs room for four more.
 */
export function appendIds(ids: Int32Array, length: number, block: number, word: number): number {
  const last = (block << SHIFT) | 31
  let rest = word | 0
  let at = length | 0
  do {
    ids[at] = last - Math.clz32(rest & -rest)
    ids[at + 1] = last - Math.clz32((rest &= rest - 1) & -rest)
    ids[at + 2] = last - Math.clz32((rest &= rest - 1) & -rest)
    ids[at + 3] = last - Math.clz32((rest &= rest - 1) & -rest)
    at += 4
  } while ((rest &= rest - 1) !== 0)
  return length + countBits(word)
}
