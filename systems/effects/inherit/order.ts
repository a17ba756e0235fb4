import { setBit } from '../../../components/storage/bits.ts'
import type { Store } from '../../../components/storage/store.ts'
import type { Table } from '../../../components/storage/table.ts'
import { TintParent } from '../../../components/tint-parent.ts'

/**
 * Keeps `inheritOrder`: the entities that inherit, each after its parent. Leaves come and go in constant
 * time, as a game spawns them in every frame; the entry of one that leaves stays, which only costs a look.
 */
export class Order {
  length = 0
  /** Whether `rebuild` must run before the order is used. */
  isStale = false
  readonly #store: Store
  readonly #table: Table<typeof TintParent>
  #leftovers = 0

  constructor(store: Store) {
    this.#store = store
    this.#table = store.tableOf(TintParent)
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
    const { flags } = this.#store
    const { inheritOrder, linkedParent, firstChild, nextSibling } = this.#table.hidden
    this.length = this.#leftovers = 0
    this.isStale = false
    const pushChildren = (parent: number): void => {
      if (firstChild[parent] !== 0) setBit(flags.dirty, parent)
      for (let child = firstChild[parent]; child !== 0; child = nextSibling[child]) this.#push(child)
    }
    this.#table.members.forEach((eid) => {
      const parent = linkedParent[eid]
      if (linkedParent[parent] === 0 && firstChild[parent] === eid) pushChildren(parent)
    })
    for (let i = 0; i < this.length; i++) pushChildren(inheritOrder[i])
  }

  #push(child: number): void {
    this.#table.hidden.inheritOrder[this.length++] = child
  }
}
