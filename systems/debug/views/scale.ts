import { clamp } from '../../../src/math.ts'
import type { OverlayView } from '../overlay-types.ts'
import {
  CATEGORY_SLOTS,
  ERROR_SLOT,
  FIRST_CATEGORY_SLOT,
  FIRST_RAMP_SLOT,
  NO_VALUE_SLOT,
  OTHERS_SLOT,
  RAMP_SLOTS,
  SLOT_COUNT,
} from './value-colors.ts'

/** A value that has a color of its own: a string, a boolean, or a number that is not finite. */
export type Category = string | boolean | number

/** What one sweep through the entities has met. */
class Tally {
  /** By slot. Finite numbers are not counted. */
  readonly counts = new Uint32Array(SLOT_COUNT)
  least = Infinity
  greatest = -Infinity
  error = ''
}

/** Decides which color stands for which value, and knows what the legend has to list. */
export class Scale {
  /** A category keeps its slot while it is away, unless the slots run out. */
  readonly categories = new Map<Category, number>()
  readonly #range: OverlayView['range']
  #free = Array.from({ length: CATEGORY_SLOTS }, (_, index) => FIRST_CATEGORY_SLOT + index)
  #running = new Tally()
  #complete: Tally | undefined

  constructor(range: OverlayView['range']) {
    this.#range = range
  }

  /** Of the last whole sweep. Until there is one, it shows as it grows. */
  get tally(): Tally {
    return this.#complete ?? this.#running
  }

  /** The numbers at the two ends of the ramp, if any entity has a number. */
  get ends(): OverlayView['range'] {
    const least = Math.min(this.tally.least, this.#running.least)
    const greatest = Math.max(this.tally.greatest, this.#running.greatest)
    return least > greatest ? undefined : (this.#range ?? [least, greatest])
  }

  addNumber(value: number): void {
    const running = this.#running
    if (value < running.least) running.least = value
    if (value > running.greatest) running.greatest = value
  }

  /** Returns the slot. */
  addCategory(value: Category | undefined): number {
    const slot = value === undefined ? NO_VALUE_SLOT : (this.categories.get(value) ?? this.#admit(value))
    this.#running.counts[slot]++
    return slot
  }

  /** Returns the slot. */
  addError(message: string): number {
    this.#running.error ||= message
    this.#running.counts[ERROR_SLOT]++
    return ERROR_SLOT
  }

  endSweep(): void {
    const { counts } = (this.#complete = this.#running)
    this.#running = new Tally()
    if (counts[OTHERS_SLOT] === 0) return
    // A whole sweep has found no entity with these, so none still shows their colors.
    for (const [category, slot] of this.categories) {
      if (counts[slot] > 0) continue
      this.categories.delete(category)
      this.#free.push(slot)
    }
  }

  #admit(category: Category): number {
    const slot = this.#free.shift()
    if (slot !== undefined) this.categories.set(category, slot)
    return slot ?? OTHERS_SLOT
  }
}

/** A ramp whose ends are equal gives its middle. */
export function slotOnRamp(value: number, from: number, to: number): number {
  // Halved, since the difference of two finite numbers can overflow.
  const span = to / 2 - from / 2
  const share = span === 0 ? 0.5 : clamp((value / 2 - from / 2) / span, 0, 1)
  return FIRST_RAMP_SLOT + Math.round(share * (RAMP_SLOTS - 1))
}
