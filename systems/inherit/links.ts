import { addComponent, hasComponent, observe, onRemove, Prefab } from 'bitecs'
import { setBit } from '../../components/bits.ts'
import { readColumns } from '../ecs/rows.ts'
import type { Frame } from '../frame.ts'

/** Who inherits from whom. It follows the `TintParent` column, and drops the links to a parent that is removed. */
export class Links {
  /** Whether the links changed since `sort` last ran. */
  isStale = false
  private readonly frame: Frame
  private readonly parents = new Map<number, number>()
  private readonly children = new Map<number, Set<number>>()
  /** Marks parents, whatever their other components, so that their removal is announced. */
  private readonly Parent = {}
  /** Children whose column is still to be read: bitECS's deserializers write it after they add the component. */
  private readonly unread = new Set<number>()

  constructor(frame: Frame) {
    this.frame = frame
    const { bridge, store } = frame
    const mirror = bridge.mirrorOf(store.tables.TintParent)
    mirror.parse = (data, eid) => {
      const row = readColumns(store.tables.TintParent, data)
      if (row.parent) this.checkParent(eid, row.parent)
      return row
    }
    mirror.added.push((eid) => this.noteUnread(eid))
    mirror.written.push((eid) => this.read(eid))
    mirror.removed.push((eid) => this.link(eid, 0))
    bridge.mirrorOf(store.tables.BaseColor).removed.push((eid, isLeaving) => {
      if (!isLeaving || this.unread.size === 0) return
      this.readUnread(eid)
      this.orphan(eid)
    })
    bridge.keep(() => observe(bridge.world, onRemove(this.Parent), (eid) => this.orphan(eid)))
    bridge.cleared.add(() => {
      for (const collection of [this.parents, this.children, this.unread]) collection.clear()
      this.isStale = true
    })
  }

  /** Catches up with direct writes to the column. */
  readAll(): void {
    const { members } = this.frame.store.tables.TintParent
    const all: number[] = []
    members.forEach((eid) => all.push(eid))
    for (const eid of all) this.read(eid)
  }

  /**
   * Writes the children to `derived.inheritOrder`, each after its parent, and returns their count. Those that no
   * root leads to (the column holds a cycle or no entity) inherit nothing.
   */
  sort(): number {
    this.readUnread()
    const { flags, derived, tables } = this.frame.store
    const order = derived.inheritOrder
    let count = 0
    const appendChildren = (parent: number): void => {
      for (const child of this.children.get(parent) ?? []) order[count++] = child
      setBit(flags.dirty, parent)
    }
    for (const parent of this.children.keys()) if (!this.parents.has(parent)) appendChildren(parent)
    for (let i = 0; i < count; i++) if (this.children.has(order[i])) appendChildren(order[i])

    if (count < tables.TintParent.members.size) {
      const reached = new Set(order.subarray(0, count))
      tables.TintParent.members.forEach((eid) => {
        if (reached.has(eid)) return
        derived.inheritedR[eid] =
          derived.inheritedG[eid] =
          derived.inheritedB[eid] =
          derived.inheritedA[eid] =
            1
        setBit(flags.dirty, eid)
      })
    }
    this.isStale = false
    return count
  }

  checkParent(child: number, parent: number): void {
    this.frame.bridge.check(parent)
    const { members, columns } = this.frame.store.tables.TintParent
    // Only an entity with children can be above its new parent. Skipping the rest keeps a long chain cheap to build.
    const steps = this.children.has(child) || this.unread.size > 0 ? members.size : 0
    for (let above = parent, step = 0; step <= steps && above !== 0; step++) {
      if (above === child)
        throw new RangeError(`Entity ${child} cannot inherit from ${parent}: that would make a cycle`)
      above = members.has(above) ? columns.parent[above] : 0
    }
  }

  private noteUnread(eid: number): void {
    this.unread.add(eid)
    this.isStale = true
  }

  private readUnread(leaving = 0): void {
    for (const eid of this.unread) this.read(eid, leaving)
  }

  /** `leaving` is an entity in the middle of its removal, which must not be given a component. */
  private read(eid: number, leaving = 0): void {
    const { bridge, store } = this.frame
    const { members, columns } = store.tables.TintParent
    if (!members.has(eid)) return
    const parent = bridge.lifeOf(columns.parent[eid]) ? columns.parent[eid] : 0
    this.link(eid, parent)
    if (parent === 0 || parent === leaving || hasComponent(bridge.world, parent, this.Parent)) return
    store.reserve(parent)
    if (!hasComponent(bridge.world, parent, Prefab)) addComponent(bridge.world, parent, this.Parent)
  }

  private link(child: number, parent: number): void {
    const { parents, children } = this
    const old = parents.get(child) ?? 0
    if (this.unread.delete(child) || old !== parent) this.isStale = true
    if (old === parent) return
    const siblings = children.get(old)
    if (siblings?.delete(child) && siblings.size === 0) children.delete(old)
    parents.delete(child)
    if (parent === 0) return
    parents.set(child, parent)
    children.set(parent, (children.get(parent) ?? new Set<number>()).add(child))
  }

  private orphan(parent: number): void {
    const { bridge, store } = this.frame
    const { TintParent } = store.tables
    for (const child of this.children.get(parent) ?? []) {
      // A direct write may have moved the child since the last update.
      if (TintParent.columns.parent[child] !== parent) this.read(child)
      else if (child !== parent) bridge.drop(TintParent, child)
    }
  }
}
