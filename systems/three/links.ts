import {
  BLOCK_SHIFT,
  BLOCK_SIZE,
  type Bits,
  clearBit,
  hasBit,
  setBit,
  WHOLE_BLOCK,
} from '../../components/bits.ts'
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
  /** The entities with a link in `targetIds` and `slots`. */
  linked: Bits = new Int32Array(0)
  targetIds = this.linked
  slots = this.linked
  /** The entities with further links, in `extras`. */
  withExtras = this.linked
  readonly extras = new Map<number, Link[]>()
  /** The entities that the next upload writes even if their color stays. */
  pending = this.linked
  /** One of `Run` for each block. */
  #runs = this.linked
  readonly #freeIds: number[] = []

  has(eid: number): boolean {
    return hasBit(this.linked, eid) || hasBit(this.withExtras, eid)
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
    this.#forgetRun(eid)
    if (hasBit(this.linked, eid)) {
      if (!this.extras.get(eid)?.push({ target, slot })) this.extras.set(eid, [{ target, slot }])
      setBit(this.withExtras, eid)
    } else {
      this.targetIds[eid] = target.id
      this.slots[eid] = slot
      setBit(this.linked, eid)
    }
  }

  /** Removes the entity's link to `only`, if there is one, or else all its links. */
  remove(eid: number, only?: Target): void {
    if (eid >= this.slots.length) return
    const first = this.targets[this.targetIds[eid]]
    if (first && first === (only ?? first)) {
      this.targetIds[eid] = 0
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

  /** One of `Run`. It is remembered until a link in the block changes. */
  runOf(block: number): number {
    return (this.#runs[block] ||= this.#findRun(block))
  }

  #findRun(block: number): number {
    const first = block * BLOCK_SIZE
    const { targetIds, slots } = this
    const follows = (eid: number): boolean =>
      targetIds[eid] === targetIds[eid - 1] && slots[eid] === slots[eid - 1] + 1
    if (this.linked[block] !== WHOLE_BLOCK || this.withExtras[block] !== 0) return Run.None
    for (let i = 1; i < BLOCK_SIZE; i++) if (!follows(first + i)) return Run.None
    return follows(first) ? Run.Continues : Run.Starts
  }

  /** The next block may continue from this id. */
  #forgetRun(eid: number): void {
    this.#runs[eid >> BLOCK_SHIFT] = this.#runs[(eid + 1) >> BLOCK_SHIFT] = Run.Unknown
  }

  #release(target: Target, slot: number, eid: number): void {
    this.#forgetRun(eid)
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
