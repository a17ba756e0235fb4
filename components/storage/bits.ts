// Sets of entity ids as one bit an id. A block is the 32 ids that share a word.
export const BLOCK_SHIFT = 5
export const BLOCK_SIZE = 32
export const WHOLE_BLOCK = -1

export type Bits = Int32Array

export const hasBit = (bits: Bits, eid: number): boolean => (bits[eid >> BLOCK_SHIFT] & (1 << eid)) !== 0

export function setBit(bits: Bits, eid: number): void {
  bits[eid >> BLOCK_SHIFT] |= 1 << eid
}

export function clearBit(bits: Bits, eid: number): void {
  bits[eid >> BLOCK_SHIFT] &= ~(1 << eid)
}

/** The id that the lowest set bit of a block's word stands for. `word &= word - 1` moves on to the next. */
export const lowestId = (block: number, word: number): number =>
  (block << BLOCK_SHIFT) + 31 - Math.clz32(word & -word)
