import { addComponent, observe, onRemove } from 'bitecs'
import { setBit } from '../../../components/storage/bits.ts'
import type { Table } from '../../../components/storage/table.ts'
import { TintParent } from '../../../components/tint-parent.ts'
import { isPrefab } from '../../ecs/context.ts'
import type { Parts } from '../../parts.ts'
import { Order } from './order.ts'
import { childrenOf, moveInTree } from './tree.ts'

/** Who inherits from whom. It follows the `TintParent` column, and writes 0 there for a parent that is gone. */
export class Hierarchy {
  readonly #parts: Parts
  readonly #table: Table<typeof TintParent>
  readonly #order: Order
  #hasChanged = false
  #hasCycle = false
  /** Marks parents, whatever their other components, so that their removal is announced. */
  readonly #Parent = {}
  /** Children whose column is still to be read: bitECS's deserializers write it after they add the component. */
  readonly #unread = new Set<number>()

  constructor(parts: Parts) {
    const { ecs, store, hooks } = parts
    this.#parts = parts
    this.#table = store.tableOf(TintParent)
    this.#order = new Order(store)
    // A loaded parent has no mark until its children are read.
    hooks.followers.push({ removed: () => this.readUnread() })
    ecs.keep(() => observe(ecs.world, onRemove(ecs.own(this.#Parent)), (eid) => this.#orphan(eid)))
    ecs.cleared.add(() => {
      this.#unread.clear()
      this.#order.isStale = true
    })
  }

  /** Catches up with the column, brings `inheritOrder` up to date, and returns its length. */
  update(): number {
    const table = this.#table
    // A write that undoes a call since the last update leaves the column equal to its copy.
    if (table.wasWritten || (this.#hasChanged && table.watches.length > 0)) this.#readAll()
    this.readUnread()
    this.#hasChanged = table.wasWritten = false
    if (this.#order.isStale) this.#sort()
    return this.#order.length
  }

  /** Whether `eid` may be above another entity. Skipping the rest keeps a long chain cheap to check. */
  mayBeParent(eid: number): boolean {
    return this.#table.hidden.firstChild[eid] > 0 || this.#unread.size > 0
  }

  /** Takes in a new member, whose column is read later. */
  add(eid: number): void {
    this.#inheritNothing(eid)
    this.#unread.add(eid)
    this.#hasChanged = true
  }

  /** Links a member to the parent in its column. */
  read(eid: number): void {
    const { ecs, store } = this.#parts
    const table = this.#table
    if (!table.members.has(eid)) return
    const parent = table.columns.parent[eid]
    if (ecs.lifeOf(parent) && !isPrefab(ecs.world, parent) && !ecs.isLeaving(parent)) {
      store.reserve(parent)
      this.link(eid, parent)
      addComponent(ecs.world, parent, this.#Parent)
    } else {
      table.columns.parent[eid] = 0
      this.link(eid, 0)
    }
  }

  link(child: number, parent: number): void {
    const order = this.#order
    const tree = this.#table.hidden
    const old = tree.linkedParent[child]
    this.#unread.delete(child)
    if (old === parent) return
    this.#hasChanged = true
    if (this.#hasCycle) order.isStale = true
    if (old !== 0) order.noteRemoval()
    moveInTree(tree, child, parent)
    if (parent === 0) this.#inheritNothing(child)
    else if (tree.firstChild[child] !== 0) order.isStale = true
    else order.append(child, parent)
  }

  /** The entities that no root leads to, since the column holds a cycle, inherit nothing. */
  #sort(): void {
    const { members, hidden } = this.#table
    this.#order.rebuild()
    this.#hasCycle = false
    if (this.#order.length === members.size) return
    const reached = new Set(hidden.inheritOrder.subarray(0, this.#order.length))
    members.forEach((eid) => {
      if (hidden.linkedParent[eid] === 0 || reached.has(eid)) return
      this.#hasCycle = true
      this.#inheritNothing(eid)
    })
  }

  #readAll(): void {
    const { members, columns, hidden } = this.#table
    const moved: number[] = []
    members.forEach((eid) => {
      if (columns.parent[eid] !== hidden.linkedParent[eid]) moved.push(eid)
    })
    for (const eid of moved) this.read(eid)
  }

  readUnread(): void {
    if (this.#unread.size > 0) for (const eid of this.#unread) this.read(eid)
  }

  /** The children keep the component: a replica may be about to hear of their new parent, as a mere value. */
  #orphan(parent: number): void {
    const table = this.#table
    for (const child of childrenOf(table.hidden, parent)) {
      // A direct write may have moved the child since the last update.
      if (table.columns.parent[child] === parent) table.columns.parent[child] = 0
      this.read(child)
    }
  }

  #inheritNothing(eid: number): void {
    const { inheritedR: r, inheritedG: g, inheritedB: b, inheritedA: a } = this.#table.hidden
    r[eid] = g[eid] = b[eid] = a[eid] = 1
    setBit(this.#parts.store.flags.dirty, eid)
  }
}
