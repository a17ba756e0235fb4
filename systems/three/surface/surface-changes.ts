import {
  BLOCK_SHIFT,
  BLOCK_SIZE,
  type Bits,
  clearBit,
  countBits,
  hasBit,
  lowestId,
  setBit,
} from '../../../components/storage/bits.ts'
import type { Parts } from '../../parts.ts'
import { Group, GROUP_COUNT } from '../../../components/surface-groups.ts'
import { obtain } from '../obtain.ts'
import { grown, type Links } from '../write/links.ts'
import { writeValues } from './write-values.ts'

/** The first uploader to look takes the plugin's `moved` flags, so it copies them to the others' backlogs. */
const takersByPlugin = /* @__PURE__ */ new WeakMap<Parts, SurfaceChanges[]>()

/**
 * Finds what an upload must write for one uploader's surfaces. Their pixels can change while `LinearColor` stays, as
 * under a hue cycle on a white base, so they go by the `moved` flags.
 */
export class SurfaceChanges {
  readonly #parts: Parts
  readonly #links: Links
  readonly #takers: SurfaceChanges[]
  /** The entities with a surface. */
  #watched: Bits = new Int32Array(0)
  /** Those whose only link is to an instance, and whose values the kernel works out. */
  #batched = this.#watched
  /** Those among them whose target has nothing else to write while their alpha stays. */
  #quiet = this.#watched
  /** The alpha of each at its last write, from the first mesh on that shows any. */
  #alphas: Float32Array | undefined
  /** The `moved` flags that other uploaders took. */
  #backlog = this.#watched
  #hasBacklog = false
  /** Whether the kernel will have its turn in the present upload. */
  #isBatching = false
  #hasWork = false
  /** How many of the blocks with colors it must look at. */
  #blockCount = 0

  constructor(parts: Parts, links: Links) {
    this.#parts = parts
    this.#links = links
    this.#takers = obtain(takersByPlugin, parts, () => [])
  }

  /** Call it once the entity is linked to a surface. */
  watch(eid: number): void {
    const { length } = this.#links.pending
    if (this.#watched.length === 0) this.#takers.push(this)
    if (eid >> BLOCK_SHIFT >= this.#watched.length) {
      this.#watched = grown(this.#watched, length)
      this.#batched = new Int32Array(length)
      this.#quiet = new Int32Array(length)
      this.#alphas = undefined
      this.#backlog = grown(this.#backlog, length * GROUP_COUNT)
    }
    setBit(this.#watched, eid)
  }

  /** Call it when an entity's links change: its next write is a whole one. */
  relink(eid: number): void {
    if (eid >> BLOCK_SHIFT >= this.#watched.length) return
    // The id may have been another's.
    if (!this.#links.has(eid)) clearBit(this.#watched, eid)
    clearBit(this.#batched, eid)
    clearBit(this.#quiet, eid)
  }

  /** The same for all entities. */
  relinkAll(): void {
    this.#batched.fill(0)
    this.#quiet.fill(0)
  }

  /** Has the next upload give these ids of a block to their targets, for what the kernel does not work out. */
  rewrite(block: number, ids: number): void {
    if (block >= this.#watched.length) return
    this.#links.pending[block] |= ids & this.#watched[block]
    this.#quiet[block] &= ~ids
  }

  /** Leaves the values of an instance that is being written to the kernel, if that can be. Tells whether it did. */
  batch(eid: number, isQuiet: boolean, showsAlpha: boolean): boolean {
    if (!this.#isBatching || hasBit(this.#links.withExtras, eid)) {
      this.relink(eid)
      return false
    }
    if (isQuiet) setBit(this.#quiet, eid)
    if (showsAlpha) this.#alphas ??= new Float32Array(this.#watched.length * BLOCK_SIZE)
    if (this.#alphas) this.#alphas[eid] = this.#parts.linearColors.columns.a[eid]
    if (hasBit(this.#batched, eid)) return true
    const { moved } = this.#parts.store.flags
    setBit(this.#batched, eid)
    for (let group = 0; group < GROUP_COUNT; group++)
      moved[(eid >> BLOCK_SHIFT) * GROUP_COUNT + group] |= 1 << eid
    this.#hasWork = true
    return true
  }

  /** Whether the entity has a surface, and inputs that no upload has seen. */
  isBehind(eid: number): boolean {
    if (!hasBit(this.#watched, eid)) return false
    const { dirty, moved } = this.#parts.store.flags
    let word = dirty[eid >> BLOCK_SHIFT]
    for (let at = (eid >> BLOCK_SHIFT) * GROUP_COUNT, end = at + GROUP_COUNT; at < end; at++)
      word |= moved[at] | this.#backlog[at]
    return (word & (1 << eid)) !== 0
  }

  /**
   * Starts an upload's writes. It leaves in `moved` what the kernel will work out, and in `pending` what needs its
   * target. Returns how many entities need the kernel alone.
   */
  take(usesKernel: boolean): number {
    if (this.#watched.length === 0) return 0
    if (!usesKernel) this.relinkAll()
    this.#isBatching = usesKernel
    this.#shareMoved()
    const { store, baseColors, linearColors } = this.#parts
    const { blocks } = baseColors.members
    const { changed, moved } = store.flags
    const { pending } = this.#links
    const resolved = linearColors.members.bits
    const watched = this.#watched
    const batched = this.#batched
    const quiet = this.#quiet
    const groups = GROUP_COUNT | 0
    const alphas = this.#alphas
    let count = 0
    let anyMoved = 0
    let last = blocks[0]
    while (last > 0 && blocks[last] >= watched.length) last--
    for (let i = 1; i <= last; i++) {
      const block = blocks[i]
      const at = Math.imul(block, groups)
      const own = batched[block] & resolved[block]
      let touched = 0
      for (let group = 0; group < groups; group++) touched |= moved[(at + group) | 0]
      // The flag of the base stands for all groups.
      const whole = moved[at + Group.Base]
      if ((whole | (touched & ~own)) !== 0)
        for (let group = 0; group < groups; group++)
          moved[(at + group) | 0] = (moved[(at + group) | 0] | whole) & own
      anyMoved |= touched & own
      const due = changed[block] | pending[block] | (touched & watched[block])
      let skipped = due & quiet[block] & own
      if (alphas) skipped = keepSame(linearColors.columns.a, alphas, block, skipped)
      changed[block] = 0
      pending[block] = due ^ skipped
      count += countBits(skipped)
    }
    this.#blockCount = last
    this.#hasWork = anyMoved !== 0
    return count
  }

  /** Ends them with the kernel's turn. */
  flush(): void {
    if (this.#hasWork)
      for (let group = 0; group < GROUP_COUNT; group++)
        writeValues(this.#parts, this.#links, group, this.#blockCount)
    this.#hasWork = this.#isBatching = false
  }

  stop(): void {
    if (this.#watched.length > 0) this.#takers.splice(this.#takers.indexOf(this), 1)
    this.#watched = this.#batched = this.#quiet = this.#backlog = new Int32Array(0)
    this.#alphas = undefined
  }

  #shareMoved(): void {
    const { moved } = this.#parts.store.flags
    for (let i = 0; i < this.#takers.length; i++) {
      const taker = this.#takers[i]
      if (taker === this) continue
      addBits(moved, taker.#backlog)
      taker.#hasBacklog = true
    }
    if (!this.#hasBacklog) return
    addBits(this.#backlog, moved)
    this.#backlog.fill(0)
    this.#hasBacklog = false
  }
}

function addBits(from: Bits, to: Bits): void {
  for (let i = Math.min(from.length, to.length) - 1; i >= 0; i--) to[i] |= from[i]
}

/** Those ids of `word` that have the same number in both arrays. */
function keepSame(now: Float32Array, before: Float32Array, block: number, word: number): number {
  for (let rest = word | 0; rest !== 0; rest &= rest - 1) {
    const eid = lowestId(block, rest)
    if (now[eid] !== before[eid]) word ^= 1 << eid
  }
  return word
}
