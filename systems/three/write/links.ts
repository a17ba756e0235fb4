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
  readonly seat: number
}

/** Whether a block's ids hold consecutive seats of one target and no more, and whether those follow on from the block before. */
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

/** Which entity drives which seat of which target. One link an entity is kept in arrays, at 8 bytes an id. */
export class Links {
  /** By `Target.id`, which is never 0. */
  readonly targets: (Target | undefined)[] = [undefined]
  /** The targets that have a `prepare` hook. */
  readonly polled = new Set<Target>()
  /** The entities with a link in `targetIds` and `seats`. For the others, those hold their last link. */
  linked: Bits = new Int32Array(0)
  targetIds = this.linked
  seats = this.linked
  /** The entities with further links, in `extras`. */
  withExtras = this.linked
  readonly extras = new Map<number, Link[]>()
  /** The entities that the next upload writes even if their color stays. */
  pending = this.linked
  /** One of `Run` for each block, going by `targetIds` and `seats` alone. */
  #runs = this.linked
  readonly #freeIds: number[] = []

  has(eid: number): boolean {
    return hasBit(this.linked, eid) || hasBit(this.withExtras, eid)
  }

  /** Like `has`, for a value from the game: the bit sets would take a fraction for the id below it. */
  isBound(eid: number): boolean {
    return typeof eid === 'number' && eid === (eid | 0) && this.has(eid)
  }

  listOf(eid: number): Link[] {
    const first = hasBit(this.linked, eid)
      ? [{ target: this.targets[this.targetIds[eid]]!, seat: this.seats[eid] }]
      : []
    return [...first, ...(this.extras.get(eid) ?? [])]
  }

  /** Links an entity that is not yet linked to `target`. */
  add(eid: number, target: Target, seat = 0): void {
    if (eid + 1 >= this.seats.length) this.#grow(Math.max((eid >> BLOCK_SHIFT) + 2, this.#runs.length * 2))
    if (target.users++ === 0) {
      target.id = this.#freeIds.pop() ?? this.targets.length
      this.targets[target.id] = target
      if (target.prepare) this.polled.add(target)
    }
    setBit(this.pending, eid)
    if (hasBit(this.linked, eid)) {
      if (!this.extras.get(eid)?.push({ target, seat })) this.extras.set(eid, [{ target, seat }])
      setBit(this.withExtras, eid)
    } else {
      // A recycled id often gets its old seat back. The next block may continue from this id.
      if (this.targetIds[eid] !== target.id || this.seats[eid] !== seat)
        this.#runs[eid >> BLOCK_SHIFT] = this.#runs[(eid + 1) >> BLOCK_SHIFT] = Run.Unknown
      this.targetIds[eid] = target.id
      this.seats[eid] = seat
      setBit(this.linked, eid)
    }
  }

  /** Removes the entity's link to `only`, if there is one, or else all its links. */
  remove(eid: number, only?: Target): void {
    if (eid >= this.seats.length) return
    const first = hasBit(this.linked, eid) && this.targets[this.targetIds[eid]]
    if (first && first === (only ?? first)) {
      clearBit(this.linked, eid)
      this.#release(first, this.seats[eid], eid)
    }
    if (!hasBit(this.withExtras, eid)) return
    const extras = this.extras.get(eid)!
    for (let i = extras.length - 1; i >= 0; i--) {
      const { target, seat } = extras[i]
      if (target !== (only ?? target)) continue
      extras.splice(i, 1)
      this.#release(target, seat, eid)
    }
    if (extras.length > 0) return
    this.extras.delete(eid)
    clearBit(this.withExtras, eid)
  }

  /** Removes every link, and frees the arrays. */
  clear(): void {
    for (let eid = 0; eid < this.seats.length; eid++) this.remove(eid)
    this.linked = this.withExtras = this.pending = this.targetIds = this.seats = new Int32Array(0)
    this.#runs = this.linked
  }

  /** One of `Run`. */
  runOf(block: number): number {
    if (this.linked[block] !== WHOLE_BLOCK || this.withExtras[block] !== 0) return Run.None
    return (this.#runs[block] ||= this.#findRun(block * BLOCK_SIZE))
  }

  #findRun(first: number): number {
    const { targetIds, seats } = this
    let eid = first + BLOCK_SIZE - 1
    while (eid >= first && targetIds[eid] === targetIds[eid - 1] && seats[eid] === seats[eid - 1] + 1) eid--
    if (eid > first) return Run.None
    return eid === first ? Run.Starts : Run.Continues
  }

  #release(target: Target, seat: number, eid: number): void {
    if (--target.users === 0) {
      this.targets[target.id] = undefined
      this.#freeIds.push(target.id)
      this.polled.delete(target)
    }
    target.release(seat, eid)
  }

  #grow(blocks: number): void {
    for (const name of ['targetIds', 'seats'] as const) this[name] = grown(this[name], blocks * BLOCK_SIZE)
    for (const name of ['linked', 'withExtras', 'pending'] as const) this[name] = grown(this[name], blocks)
    this.#runs = grown(this.#runs, blocks)
  }
}
