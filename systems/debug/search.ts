import { BaseColor } from '../../components/base-color.ts'
import { lowestId } from '../../components/storage/bits.ts'
import type { Store } from '../../components/storage/store.ts'
import { holdersOf, type Trait, unionAt } from './facts/traits.ts'

/** How many entities one frame puts through `Filter.test`, which may call the game's code for each. */
export const TESTS_PER_FRAME = 2048

export interface Filter {
  /** The tag of the base's space. */
  readonly space?: number
  readonly trait?: Trait
  readonly test?: (eid: number) => boolean
  /** The entity that leads the list, if it passes. */
  readonly first?: number
}

/** Each word must occur in an entity's name or `#id`, and a number from its first digit on. An exact id leads. */
export function filterByText(text: string, nameOf: (eid: number) => string): Pick<Filter, 'test' | 'first'> {
  const words = text.toLowerCase().match(/\S+/g)
  if (!words) return {}
  const patterns = words.map((word) => /^\d+$/.test(word) && new RegExp(`(?<!\\d)0*${word}`))
  const id = words.find((word) => /^#\d+$/.test(word))
  return {
    first: id ? Number(id.slice(1)) : undefined,
    test(eid) {
      const line = `${nameOf(eid).toLowerCase()} #${eid}`
      return words.every((word, i) => line.includes(word) && (!patterns[i] || patterns[i].test(line)))
    },
  }
}

class Ids {
  array = new Uint32Array(0)
  count = 0
}

/**
 * The colored entities that pass a filter, by rising id. It sweeps the world over and over, since labels and
 * columns change without notice, and spreads a costly sweep over several frames.
 */
export class Search {
  readonly #store: Store
  #filter: Filter = {}
  #found = new Ids()
  /** The last whole sweep. Until there is one, `found` shows as it grows. */
  #complete: Ids | undefined
  #block = 0

  constructor(store: Store) {
    this.#store = store
  }

  get isComplete(): boolean {
    return this.#complete !== undefined
  }

  get ids(): Uint32Array {
    const { array, count } = this.#complete ?? this.#found
    return array.subarray(0, count)
  }

  restart(filter: Filter): void {
    this.#filter = filter
    this.#complete = undefined
    this.#block = this.#found.count = 0
  }

  advance(): void {
    const store = this.#store
    const { capacity } = store
    const { space, trait, test, first } = this.#filter
    const { bits } = store.tableOf(BaseColor).members
    const spaces = store.tableOf(BaseColor).columns.space
    const holders = trait && holdersOf(store, trait)
    const found = this.#found
    if (found.array.length < capacity) {
      const larger = new Uint32Array(capacity)
      larger.set(found.array)
      found.array = larger
    }

    const { array } = found
    let block = this.#block
    let { count } = found
    for (let tests = 0; block < bits.length && tests < TESTS_PER_FRAME; block++) {
      let word = bits[block]
      if (holders) word &= unionAt(holders, block)
      for (; word !== 0; word &= word - 1) {
        const eid = lowestId(block, word)
        if (space !== undefined && spaces[eid] !== space) continue
        if (test) tests++
        if (test && !test(eid)) continue
        if (eid === first) array.copyWithin(1, 0, count)
        array[eid === first ? 0 : count] = eid
        count++
      }
    }
    this.#block = block
    found.count = count
    if (block < bits.length) return
    this.#found = this.#complete ?? new Ids()
    this.#complete = found
    this.#block = this.#found.count = 0
  }
}
