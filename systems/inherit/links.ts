import { addComponent, observe, onRemove } from 'bitecs'
import { setBit } from '../../components/bits.ts'
import { isLeaving, isPrefab } from '../ecs/world.ts'
import type { Frame } from '../frame.ts'
import { findWrites } from '../resolve/find-writes.ts'
import { Order } from './order.ts'
import { childrenOf, moveInTree } from './tree.ts'

/** Who inherits from whom. It follows the `TintParent` column, and writes 0 there for a parent that is gone. */
export class Links {
  readonly #frame: Frame
  readonly #order: Order
  #hasChanged = false
  #hasCycle = false
  /** Marks parents, whatever their other components, so that their removal is announced. */
  readonly #Parent = {}
  /** Children whose column is still to be read: bitECS's deserializers write it after they add the component. */
  readonly #unread = new Set<number>()

  constructor(frame: Frame) {
    this.#frame = frame
    this.#order = new Order(frame.store)
    const { bridge, store } = frame
    const mirror = bridge.mirrorOf(store.tables.TintParent)
    mirror.added.push((eid) => {
      this.#inheritNothing(eid)
      this.#unread.add(eid)
      this.#hasChanged = true
    })
    mirror.written.push((eid) => this.#read(eid))
    mirror.removed.push((eid) => this.#link(eid, 0))
    // A loaded parent has no mark until its children are read.
    bridge.mirrorOf(store.tables.BaseColor).removed.push(() => this.#readUnread())
    bridge.keep(() => observe(bridge.world, onRemove(this.#Parent), (eid) => this.#orphan(eid)))
    bridge.cleared.add(() => {
      this.#unread.clear()
      this.#order.isStale = true
    })
  }

  /** Catches up with the column, brings `derived.inheritOrder` up to date, and returns its length. */
  update(): number {
    const { TintParent } = this.#frame.store.tables
    // A write that undoes a call since the last update leaves the column equal to its copy.
    if (findWrites(this.#frame, TintParent) || (this.#hasChanged && TintParent.watches.length > 0))
      this.#readAll()
    this.#readUnread()
    this.#hasChanged = false
    if (this.#order.isStale) this.#sort()
    return this.#order.length
  }

  /** Whether `eid` may be above another entity. Skipping the rest keeps a long chain cheap to check. */
  mayBeParent(eid: number): boolean {
    return this.#frame.store.derived.firstChild[eid] > 0 || this.#unread.size > 0
  }

  /** The entities that no root leads to, since the column holds a cycle, inherit nothing. */
  #sort(): void {
    const { derived, tables } = this.#frame.store
    this.#order.rebuild()
    this.#hasCycle = false
    if (this.#order.length === tables.TintParent.members.size) return
    const reached = new Set(derived.inheritOrder.subarray(0, this.#order.length))
    tables.TintParent.members.forEach((eid) => {
      if (derived.linkedParent[eid] === 0 || reached.has(eid)) return
      this.#hasCycle = true
      this.#inheritNothing(eid)
    })
  }

  #readAll(): void {
    const { members, columns } = this.#frame.store.tables.TintParent
    const moved: number[] = []
    members.forEach((eid) => {
      if (columns.parent[eid] !== this.#frame.store.derived.linkedParent[eid]) moved.push(eid)
    })
    for (const eid of moved) this.#read(eid)
  }

  #readUnread(): void {
    if (this.#unread.size > 0) for (const eid of this.#unread) this.#read(eid)
  }

  #read(eid: number): void {
    const { bridge, store } = this.#frame
    const { world } = bridge
    const { TintParent } = store.tables
    if (!TintParent.members.has(eid)) return
    const parent = TintParent.columns.parent[eid]
    if (bridge.lifeOf(parent) && !isPrefab(world, parent) && !isLeaving(world, store, parent)) {
      store.reserve(parent)
      this.#link(eid, parent)
      addComponent(world, parent, this.#Parent)
    } else {
      TintParent.columns.parent[eid] = 0
      this.#link(eid, 0)
    }
  }

  #link(child: number, parent: number): void {
    const order = this.#order
    const { derived } = this.#frame.store
    const old = derived.linkedParent[child]
    this.#unread.delete(child)
    if (old === parent) return
    this.#hasChanged = true
    if (this.#hasCycle) order.isStale = true
    if (old !== 0) order.noteRemoval()
    moveInTree(derived, child, parent)
    if (parent === 0) this.#inheritNothing(child)
    else if (derived.firstChild[child] !== 0) order.isStale = true
    else order.append(child, parent)
  }

  /** The children keep the component: a replica may be about to hear of their new parent, as a mere value. */
  #orphan(parent: number): void {
    const { TintParent } = this.#frame.store.tables
    for (const child of childrenOf(this.#frame.store.derived, parent)) {
      // A direct write may have moved the child since the last update.
      if (TintParent.columns.parent[child] === parent) TintParent.columns.parent[child] = 0
      this.#read(child)
    }
  }

  #inheritNothing(eid: number): void {
    const { flags, derived } = this.#frame.store
    const { inheritedR: r, inheritedG: g, inheritedB: b, inheritedA: a } = derived
    r[eid] = g[eid] = b[eid] = a[eid] = 1
    setBit(flags.dirty, eid)
  }
}
