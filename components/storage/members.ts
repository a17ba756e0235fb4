import { BLOCK_SHIFT, type Bits, clearBit, hasBit, lowestId, setBit, WHOLE_BLOCK } from './bits.ts'

/** Which entities have a component, in a form that the kernel can walk. Prefabs are never members. */
export class Members {
  bits: Bits = new Int32Array(0)
  /** A count, then that many blocks with members, ascending: a frame never visits the empty ones. */
  blocks: Int32Array = new Int32Array(1)
  size = 0
  #blocksAreStale = false

  has(eid: number): boolean {
    return hasBit(this.bits, eid)
  }

  add(eid: number): void {
    if (this.has(eid)) return
    if (this.bits[eid >> BLOCK_SHIFT] === 0) this.#blocksAreStale = true
    setBit(this.bits, eid)
    this.size++
  }

  delete(eid: number): void {
    if (!this.has(eid)) return
    clearBit(this.bits, eid)
    if (this.bits[eid >> BLOCK_SHIFT] === 0) this.#blocksAreStale = true
    this.size--
  }

  /** Brings `blocks` up to date, and tells whether there are any. Call it before reading them. */
  prepare(): boolean {
    if (this.#blocksAreStale) {
      const { bits, blocks } = this
      let count = 0
      for (let block = 0; block < bits.length; block++) if (bits[block] !== 0) blocks[++count] = block
      blocks[0] = count
      this.#blocksAreStale = false
    }
    return this.size > 0
  }

  /** Visits the members, or those among them that are in `only`. `visit` must not add or remove components. */
  forEach(visit: (eid: number) => void, only?: Bits): void {
    if (!this.prepare()) return
    const { bits, blocks } = this
    for (let i = 1; i <= blocks[0]; i++) {
      const block = blocks[i]
      for (let word = bits[block] & (only ? only[block] : WHOLE_BLOCK); word !== 0; word &= word - 1) {
        visit(lowestId(block, word))
      }
    }
  }

  /** Visits the blocks that have members, or members that are in `only`. `visit` must not add or remove components. */
  forEachBlock(visit: (block: number) => void, only = this.bits): void {
    if (!this.prepare()) return
    const { bits, blocks } = this
    for (let i = 1; i <= blocks[0]; i++) if ((bits[blocks[i]] & only[blocks[i]]) !== 0) visit(blocks[i])
  }

  /** Writes the members that are in `only` to the start of `ids`, and returns how many there are. */
  list(only: Bits, ids: number[]): number {
    let count = 0
    if (!this.prepare()) return count
    const { bits, blocks } = this
    for (let i = 1; i <= blocks[0]; i++) {
      const block = blocks[i]
      for (let word = bits[block] & only[block]; word !== 0; word &= word - 1)
        ids[count++] = lowestId(block, word)
    }
    return count
  }

  /** Puts every member into `set`. */
  addTo(set: Bits): void {
    if (!this.prepare()) return
    const { bits, blocks } = this
    for (let i = 1; i <= blocks[0]; i++) set[blocks[i]] |= bits[blocks[i]]
  }
}
