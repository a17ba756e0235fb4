import {
  hasComponent,
  observe,
  onAdd,
  onGet,
  onRemove,
  onSet,
  setComponent,
  type World,
  type WorldContext,
} from 'bitecs'
import { hasBit, setBit } from '../../components/bits.ts'
import type { Row } from '../../components/definition.ts'
import type { Store } from '../../components/store.ts'
import type { Table } from '../../components/table.ts'
import { readColumns } from './rows.ts'
import { contextOf, isLeaving, isPrefab, type Life } from './world.ts'

/** Observes one component in bitECS, and keeps its table in step. The systems hook in what is special about it. */
export class Mirror {
  /** Reads data in a form of the component's own. `undefined` means that the data names columns. */
  parse?: (data: unknown, eid: number) => Row | undefined
  /** What `getComponent` gives, where that is not just the row. */
  describe?: (row: Row, eid: number) => object
  readonly added: ((eid: number) => void)[] = []
  /** Called with a checked row before it is written, perhaps twice. */
  readonly writing: ((eid: number, row: Readonly<Row>) => void)[] = []
  /** Also called for prefabs, which are never added. */
  readonly written: ((eid: number, row: Readonly<Row>) => void)[] = []
  /** `isLeaving` tells that the entity itself is being removed, so that its other components must be left alone. */
  readonly removed: ((eid: number, isLeaving: boolean) => void)[] = []

  readonly #world: World
  readonly #context: WorldContext
  readonly #store: Store
  readonly #table: Table
  /** bitECS announces neither the adding nor the removal of a prefab's component, so its row is checked on use. */
  readonly #prefabs = new Map<number, Life | undefined>()
  /** What `set` is handing to bitECS right now, so that the observer need not parse it again. */
  #pending: { eid: number; row: Row; data: unknown } | undefined

  constructor(world: World, store: Store, table: Table) {
    this.#world = world
    this.#context = contextOf(world)
    this.#store = store
    this.#table = table
  }

  subscribe(): () => void {
    const world = this.#world
    const table = this.#table
    const unsubscribes = [observe(world, onGet(table.component), (eid) => this.#get(eid))]
    // LinearColor follows BaseColor, and is not the game's to set.
    if (table.name !== 'LinearColor') {
      unsubscribes.push(
        observe(world, onAdd(table.component), (eid) => this.add(eid)),
        observe(world, onRemove(table.component), (eid) => this.#remove(eid)),
        observe(world, onSet(table.component), (eid, data) => this.#write(eid, data)),
      )
    }
    return () => unsubscribes.forEach((unsubscribe) => unsubscribe())
  }

  forget(): void {
    this.#prefabs.clear()
  }

  toRow(data: unknown, eid: number): Row {
    return this.parse?.(data, eid) ?? readColumns(this.#table, data)
  }

  set(eid: number, row: Row, data: unknown): void {
    for (const listener of this.writing) listener(eid, row)
    this.renewPrefab(eid)
    const outer = this.#pending
    this.#pending = { eid, row, data }
    try {
      setComponent(this.#world, eid, this.#table.component, data)
    } finally {
      this.#pending = outer
    }
  }

  /** Call it before adding the component: a prefab then starts from the defaults, whatever its row holds. */
  renewPrefab(eid: number): void {
    const world = this.#world
    const table = this.#table
    if (!table.members.has(eid) && isPrefab(world, eid) && !hasComponent(world, eid, table.component))
      this.#prefabs.set(eid, undefined)
  }

  /** Call it after removing the component, in place of the notice that bitECS gives for other entities. */
  leavePrefab(eid: number): void {
    if (!isPrefab(this.#world, eid)) return
    this.#prefabs.set(eid, undefined)
    for (const listener of this.removed) listener(eid, false)
  }

  read(eid: number): Row {
    this.#prepare(eid)
    return this.#table.read(eid)
  }

  add(eid: number): void {
    const store = this.#store
    const table = this.#table
    if (table.name === 'LinearColor' || isLeaving(this.#world, store, eid)) return
    store.reserve(eid)
    table.write(eid, table.defaults)
    table.members.add(eid)
    setBit(store.flags.dirty, eid)
    for (const listener of this.added) listener(eid)
  }

  #remove(eid: number): void {
    const store = this.#store
    const table = this.#table
    if (!table.members.has(eid)) return
    table.members.delete(eid)
    setBit(store.flags.dirty, eid)
    // The row stays as it is, for the game's own onRemove observers to read.
    setBit(table.leftovers, eid)
    const isWholeEntity = hasComponent(this.#world, eid, table.component)
    for (const listener of this.removed) listener(eid, isWholeEntity)
  }

  #write(eid: number, data: unknown): void {
    const world = this.#world
    const pending = this.#pending
    const table = this.#table
    const row = pending?.eid === eid && pending.data === data ? pending.row : this.toRow(data, eid)
    if (!table.members.has(eid) && !isPrefab(world, eid)) {
      if (!hasComponent(world, eid, table.component) || isLeaving(world, this.#store, eid)) return
      // bitECS announced no adding, because an earlier holder of the id is stuck in its query.
      this.add(eid)
    }
    for (const listener of this.writing) listener(eid, row)
    this.#prepare(eid)
    table.write(eid, row)
    setBit(this.#store.flags.dirty, eid)
    for (const listener of this.written) listener(eid, row)
  }

  #get(eid: number): object {
    const row = this.read(eid)
    return this.describe?.(row, eid) ?? row
  }

  /** Gives a prefab the defaults on first use, unless the game has filled in a row that nobody held before. */
  #prepare(eid: number): void {
    const table = this.#table
    const prefabs = this.#prefabs
    this.#store.reserve(eid)
    if (table.members.has(eid) || table.name === 'LinearColor') return
    // An onRemove observer is reading the row that has just been left.
    if (!isPrefab(this.#world, eid)) return
    const life = this.#context.entityComponents.get(eid)
    if (prefabs.get(eid) === life) return
    const isLeftover = prefabs.has(eid) || hasBit(table.leftovers, eid)
    if (isLeftover || Object.values(table.read(eid)).every((value) => value === 0))
      table.write(eid, table.defaults)
    prefabs.set(eid, life)
  }
}
