import { BLOCK_SHIFT, type Bits, lowestId, setBit } from '../../../components/storage/bits.ts'
import type { Parts } from '../../parts.ts'
import { grown, type Links } from './links.ts'

/**
 * The entities that were bound, or got their first color, since the last upload. Their targets have nothing of theirs
 * to go on showing, so they cannot wait for the next update.
 */
export class Newcomers {
  readonly #parts: Parts
  readonly #links: Links
  #ids: Bits = new Int32Array(0)
  #isEmpty = true

  constructor(parts: Parts, links: Links) {
    this.#parts = parts
    this.#links = links
  }

  /** Call it for an entity that has links. */
  add(eid: number): void {
    if (eid >> BLOCK_SHIFT >= this.#ids.length) this.#ids = grown(this.#ids, this.#links.pending.length)
    setBit(this.#ids, eid)
    this.#isEmpty = false
  }

  /** Brings the `LinearColor` of each up to date. */
  resolve(): void {
    if (this.#isEmpty) return
    this.#isEmpty = true
    const { store, baseColors, hooks, resolver } = this.#parts
    const ids = this.#ids
    const { dirty } = store.flags
    const { linked, withExtras } = this.#links
    const colored = baseColors.members.bits
    let hasRead = false
    for (let block = Math.min(ids.length, colored.length) - 1; block >= 0; block--) {
      if (ids[block] === 0) continue
      let word = ids[block] & colored[block] & (linked[block] | withExtras[block])
      for (word &= dirty[block]; word !== 0; word &= word - 1) {
        if (!hasRead) resolver.readNewcomers()
        hasRead = true
        const eid = lowestId(block, word)
        hooks.timelines?.begin(eid)
        resolver.early.resolveNow(eid)
      }
    }
    ids.fill(0)
  }
}
