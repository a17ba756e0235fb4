import {
  BLOCK_SHIFT,
  BLOCK_SIZE,
  type Bits,
  clearBit,
  hasBit,
  setBit,
  WHOLE_BLOCK,
} from '../../../components/storage/bits.ts'
import type { Target } from './target.ts'

export interface Link {
  readonly target: Target
  readonly slot: number
}

/** Whether a block's ids hold consecutive slots of one target and no more, and whether those follow on from the block before. */
export const enum Run {
  Unknown = 0,
  None = 1,
  Starts = 2,
  Continues = 3,
}

/** A copy of `array` with room for `length` numbers. */
export function grown(array: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(length)
  copy.set(array)
  return copy
}

/** Which entity drives which slot of which target. One link an entity is kept in arrays, at 8 bytes an id. */
export class Links {
  /** By `Target.id`, which is never 0. */
  readonly targets: (Target | undefined)[] = [undefined]
  /** The targets that have a `prepare` hook. */
  readonly polled = new Set<Target>()
  /** The entities with a link in `targetIds` and `slots`. For the others, those hold their last link. */
  linked: Bits = new Int32Array(0)
  targetIds = this.linked
  slots = this.linked
  /** The entities with further links, in `extras`. */
  withExtras = this.linked
  readonly extras = new Map<number, Link[]>()
  /** The entities that the next upload writes even if their color stays. */
  pending = this.linked
  /** One of `Run` for each block, going by `targetIds` and `slots` alone. */
  #runs = this.linked
  readonly #freeIds: number[] = []

  has(eid: number): boolean {
    return hasBit(this.linked, eid) || hasBit(this.withExtras, eid)
  }

  /** Like `has`, for a value from the game: the bit sets would take a fraction for the id below it. */
  isBound(eid: number): boolean {
    return typeof eid === 'number' && eid === (eid | 0) && this.has(eid)
  }

  /** Links an entity that is not yet linked to `target`. */
  add(eid: number, target: Target, slot = 0): void {
    if (eid + 1 >= this.slots.length) this.#grow(Math.max((eid >> BLOCK_SHIFT) + 2, this.#runs.length * 2))
    if (target.users++ === 0) {
      target.id = this.#freeIds.pop() ?? this.targets.length
      this.targets[target.id] = target
      if (target.prepare) this.polled.add(target)
    }
    setBit(this.pending, eid)
    if (hasBit(this.linked, eid)) {
      if (!this.extras.get(eid)?.push({ target, slot })) this.extras.set(eid, [{ target, slot }])
      setBit(this.withExtras, eid)
    } else {
      // A recycled id often gets its old slot back. The next block may continue from this id.
      if (this.targetIds[eid] !== target.id || this.slots[eid] !== slot)
        this.#runs[eid >> BLOCK_SHIFT] = this.#runs[(eid + 1) >> BLOCK_SHIFT] = Run.Unknown
      this.targetIds[eid] = target.id
      this.slots[eid] = slot
      setBit(this.linked, eid)
    }
  }

  /** Removes the entity's link to `only`, if there is one, or else all its links. */
  remove(eid: number, only?: Target): void {
    if (eid >= this.slots.length) return
    const first = hasBit(this.linked, eid) && this.targets[this.targetIds[eid]]
    if (first && first === (only ?? first)) {
      clearBit(this.linked, eid)
      this.#release(first, this.slots[eid], eid)
    }
    if (!hasBit(this.withExtras, eid)) return
    const extras = this.extras.get(eid)!
    for (let i = extras.length - 1; i >= 0; i--) {
      const { target, slot } = extras[i]
      if (target !== (only ?? target)) continue
      extras.splice(i, 1)
      this.#release(target, slot, eid)
    }
    if (extras.length > 0) return
    this.extras.delete(eid)
    clearBit(this.withExtras, eid)
  }

  /** Removes every link, and frees the arrays. */
  clear(): void {
    for (let eid = 0; eid < this.slots.length; eid++) this.remove(eid)
    this.linked = this.withExtras = this.pending = this.targetIds = this.slots = new Int32Array(0)
    this.#runs = this.linked
  }

  /** One of `Run`. */
  runOf(block: number): number {
    if (this.linked[block] !== WHOLE_BLOCK || this.withExtras[block] !== 0) return Run.None
    return (this.#runs[block] ||= this.#findRun(block * BLOCK_SIZE))
  }

  #findRun(first: number): number {
    const { targetIds, slots } = this
    let eid = first + BLOCK_SIZE - 1
    while (eid >= first && targetIds[eid] === targetIds[eid - 1] && slots[eid] === slots[eid - 1] + 1) eid--
    if (eid > first) return Run.None
    return eid === first ? Run.Starts : Run.Continues
  }

  #release(target: Target, slot: number, eid: number): void {
    if (--target.users === 0) {
      this.targets[target.id] = undefined
      this.#freeIds.push(target.id)
      this.polled.delete(target)
    }
    target.release(slot, eid)
  }

  #grow(blocks: number): void {
    for (const name of ['targetIds', 'slots'] as const) this[name] = grown(this[name], blocks * BLOCK_SIZE)
    for (const name of ['linked', 'withExtras', 'pending'] as const) this[name] = grown(this[name], blocks)
    this.#runs = grown(this.#runs, blocks)
  }
}
