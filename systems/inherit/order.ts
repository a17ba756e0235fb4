import { setBit } from '../../components/bits.ts'
import type { Store } from '../../components/store.ts'

/**
 * Keeps `derived.inheritOrder`: the entities that inherit, each after its parent. Leaves come and go in constant
 * time, as a game spawns them in every frame; the entry of one that leaves stays, which only costs a look.
 */
export class Order {
  length = 0
  /** Whether `rebuild` must run before the order is used. */
  isStale = false
  readonly #store: Store
  #leftovers = 0

  constructor(store: Store) {
    this.#store = store
  }

  /** Adds an entity that has no children, below a parent that is a root or in the order. */
  append(child: number, parent: number): void {
    if (this.length === this.#store.capacity) this.isStale = true
    if (this.isStale) return
    this.#push(child)
    setBit(this.#store.flags.dirty, parent)
  }

  noteRemoval(): void {
    if (++this.#leftovers > this.length / 2) this.isStale = true
  }

  /** Lists everything that a root leads to, with siblings side by side. */
  rebuild(): void {
    const { flags, derived, tables } = this.#store
    const { inheritOrder, linkedParent, firstChild, nextSibling } = derived
    this.length = this.#leftovers = 0
    this.isStale = false
    const pushChildren = (parent: number): void => {
      if (firstChild[parent] !== 0) setBit(flags.dirty, parent)
      for (let child = firstChild[parent]; child !== 0; child = nextSibling[child]) this.#push(child)
    }
    tables.TintParent.members.forEach((eid) => {
      const parent = linkedParent[eid]
      if (linkedParent[parent] === 0 && firstChild[parent] === eid) pushChildren(parent)
    })
    for (let i = 0; i < this.length; i++) pushChildren(inheritOrder[i])
  }

  #push(child: number): void {
    this.#store.derived.inheritOrder[this.length++] = child
  }
}
