import {
  $internal,
  addComponent,
  hasComponent,
  removeComponent,
  type InternalWorld,
  type World,
  type WorldContext,
} from 'bitecs'
import type { Row } from '../../components/definition.ts'
import type { Store } from '../../components/store.ts'
import type { Table } from '../../components/table.ts'
import { describe, refuse } from '../../src/checks.ts'
import { Mirror } from './mirror.ts'
import { contextOf, isLeaving, type Life } from './world.ts'

/** The systems' way to the bitECS world: checked calls, and observers that outlive a reset. */
export class Bridge {
  readonly world: World
  /** Called after the world was reset or the plugin disposed: every entity is gone. */
  readonly cleared = new Set<() => void>()
  isDisposed = false
  readonly #store: Store
  readonly #context: WorldContext
  readonly #mirrors: Map<Table, Mirror>
  /** `resetWorld` tells no observer, but it replaces this map. */
  #componentMap: unknown
  readonly #subscriptions = new Map<() => () => void, () => void>()

  constructor(world: World, store: Store) {
    this.world = world
    this.#store = store
    this.#context = contextOf(world)
    this.#componentMap = this.#context.componentMap
    this.#mirrors = new Map(store.all.map((table) => [table, new Mirror(world, store, table)]))
    for (const mirror of this.#mirrors.values()) this.keep(() => mirror.subscribe())
  }

  mirrorOf(table: Table): Mirror {
    return this.#mirrors.get(table)!
  }

  /** Keeps an observer subscribed through world resets, until the plugin is disposed or the result is called. */
  keep(subscribe: () => () => void): () => void {
    this.#subscriptions.set(subscribe, subscribe())
    return () => {
      this.#subscriptions.get(subscribe)?.()
      this.#subscriptions.delete(subscribe)
    }
  }

  /** The first thing that every public call does. */
  sync(): void {
    if (this.isDisposed)
      throw new Error('This color plugin was disposed: make another with createColorPlugin')
    if ((this.world as InternalWorld)[$internal] !== this.#context)
      throw new Error("This color plugin's world was deleted: call dispose, and make another for a new world")
    if (this.#componentMap !== this.#context.componentMap) this.#recover()
  }

  /** Throws unless `eid` is an entity of this world. */
  check(eid: number): void {
    this.sync()
    if (this.lifeOf(eid)) return
    if (typeof eid !== 'number') refuse('An entity', 'an id from addEntity', eid)
    throw new RangeError(
      `Entity ${describe(eid)} does not exist in this world: it was removed, or never added`,
    )
  }

  /** Missing for a dead id. Unlike `entityExists`, also for one that lives in another world on a shared index. */
  lifeOf(eid: number): Life | undefined {
    return this.#context.entityComponents.get(eid)
  }

  has(table: Table, eid: number): boolean {
    return hasComponent(this.world, eid, table.component)
  }

  /** The entity's values, or the defaults if it lacks the component. */
  rowOf(table: Table, eid: number): Readonly<Row> {
    return this.has(table, eid) ? this.mirrorOf(table).read(eid) : table.defaults
  }

  /** Checks `data`, then adds and sets the component. A white `BaseColor` and `companion` come first if missing. */
  put(table: Table, eid: number, data: unknown, companion?: Table): void {
    this.check(eid)
    this.putRow(table, eid, this.mirrorOf(table).toRow(data, eid), data, companion)
  }

  /** Like `put`, for a row that is known to be good. The game's own `onSet` observers see `data`. */
  putRow(table: Table, eid: number, row: Row, data: unknown = row, companion?: Table): void {
    const { BaseColor } = this.#store.tables
    this.#store.reserve(eid)
    if (isLeaving(this.world, this.#store, eid)) return
    if (table !== (BaseColor as Table)) this.ensure(BaseColor, eid)
    if (companion) this.ensure(companion, eid)
    this.mirrorOf(table).set(eid, row, data)
  }

  ensure(table: Table, eid: number): void {
    if (this.has(table, eid)) return
    this.mirrorOf(table).renewPrefab(eid)
    addComponent(this.world, eid, table.component)
  }

  drop(table: Table, eid: number): void {
    if (!this.has(table, eid)) return
    removeComponent(this.world, eid, table.component)
    this.mirrorOf(table).leavePrefab(eid)
  }

  dispose(): void {
    this.isDisposed = true
    for (const unsubscribe of this.#subscriptions.values()) unsubscribe()
    this.#subscriptions.clear()
    this.#forget()
    this.cleared.clear()
  }

  #forget(): void {
    for (const mirror of this.#mirrors.values()) mirror.forget()
    for (const listener of this.cleared) listener()
  }

  #recover(): void {
    const missed = this.#store.all.find((table) => this.#wasAddedUnseen(table))
    this.#componentMap = this.#context.componentMap
    this.#store.clear()
    this.#forget()
    for (const subscribe of this.#subscriptions.keys()) this.#subscriptions.set(subscribe, subscribe())
    if (!missed) return
    for (const [eid, components] of this.#context.entityComponents) {
      for (const table of this.#store.all) if (components.has(table.component)) this.mirrorOf(table).add(eid)
    }
    throw new Error(
      `${missed.name} was added after resetWorld had removed the plugin's observers, so its data is lost. ` +
        'Call colors.update(0) right after resetWorld',
    )
  }

  #wasAddedUnseen(table: Table): boolean {
    if (!this.#context.componentMap.has(table.component)) return false
    return [...this.#context.entityComponents.values()].some((components) => components.has(table.component))
  }
}
