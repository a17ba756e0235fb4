import { setBit } from '../../components/bits.ts'
import type { Store } from '../../components/store.ts'

/**
 * Keeps `derived.inheritOrder`: the entities that inherit, each after its parent. Leaves come and go in constant
 * time, as a game spawns them in every frame; one that leaves is overwritten with id 0, which has no parent.
 */
export class Order {
  length = 0
  /** Whether `rebuild` must run before the order is used. */
  isStale = false
  private readonly store: Store
  /** By id: the place in the order. */
  private places = new Uint32Array(0)
  private holes = 0

  constructor(store: Store) {
    this.store = store
  }

  /** Adds an entity that has no children, below a parent that is a root or in the order. */
  append(child: number, parent: number): void {
    if (this.length === this.store.capacity) this.isStale = true
    if (this.isStale) return
    this.push(child)
    setBit(this.store.flags.dirty, parent)
  }

  remove(child: number): void {
    if (++this.holes > this.length / 2) this.isStale = true
    if (!this.isStale) this.store.derived.inheritOrder[this.places[child]] = 0
  }

  /** Lists everything below `roots`, with siblings side by side. */
  rebuild(roots: readonly number[], children: ReadonlyMap<number, ReadonlySet<number>>): void {
    const { flags, derived } = this.store
    this.length = this.holes = 0
    this.isStale = false
    const pushChildren = (parent: number): void => {
      const below = children.get(parent)
      if (!below) return
      for (const child of below) this.push(child)
      setBit(flags.dirty, parent)
    }
    roots.forEach(pushChildren)
    for (let i = 0; i < this.length; i++) pushChildren(derived.inheritOrder[i])
  }

  private push(child: number): void {
    if (child >= this.places.length) {
      const places = new Uint32Array(this.store.capacity)
      places.set(this.places)
      this.places = places
    }
    this.places[child] = this.length
    this.store.derived.inheritOrder[this.length++] = child
  }
}
