import { $internal, type InternalWorld, type World, type WorldContext } from 'bitecs'
import { BaseColor } from '../../components/base-color.ts'
import type { Definition } from '../../components/storage/definition.ts'
import type { Store } from '../../components/storage/store.ts'
import { describe, refuse } from '../../src/checks.ts'
import { contextOf, isLeaving, type Life } from './context.ts'
import { EcsComponent } from './ecs-component.ts'
import { Lives } from './lives.ts'
import { forgetComponent, recordOf } from './records.ts'

/** The systems' way to the bitECS world: its entities, and observers that outlive a reset. */
export class EcsWorld {
  readonly world: World
  /** In the order of the store's tables. */
  readonly components: readonly EcsComponent[]
  /** Called after the world was reset or the plugin disposed: every entity is gone, but the tables still list them. */
  readonly cleared = new Set<() => void>()
  /** What ends with the plugin: the `dispose` of its uploaders and overlays. */
  readonly dependents = new Set<() => void>()
  isDisposed = false
  readonly #store: Store
  readonly #context: WorldContext
  readonly #base: EcsComponent
  readonly #lives: Lives
  /** `resetWorld` tells no observer, but it replaces this map. */
  #componentMap: unknown
  /** It replaces this too. The old one still knows how high the ids went. */
  #entityIndex: WorldContext['entityIndex']
  readonly #subscriptions = new Map<() => () => void, () => void>()
  readonly #owned: Set<object>

  constructor(world: World, store: Store) {
    const lives = (this.#lives = new Lives(contextOf(world), store.tableOf(BaseColor).members))
    const base: EcsComponent = new EcsComponent(world, store, lives, store.tableOf(BaseColor))
    this.world = world
    this.components = store.tables.map((table) =>
      table === base.table ? base : new EcsComponent(world, store, lives, table, base),
    )
    this.#store = store
    this.#base = base
    this.#owned = new Set(store.tables.map(({ component }) => component))
    this.#context = contextOf(world)
    this.#componentMap = this.#context.componentMap
    this.#entityIndex = this.#context.entityIndex
    for (const component of this.components) this.keep(() => component.subscribe())
  }

  get isWorldDeleted(): boolean {
    return (this.world as InternalWorld)[$internal] !== this.#context
  }

  componentOf<Of extends Definition>(definition: Of): EcsComponent<Of> {
    return this.components.find(({ table }) => table.definition === definition) as EcsComponent<Of>
  }

  /** Keeps an observer subscribed through world resets, until the plugin is disposed or the result is called. */
  keep(subscribe: () => () => void): () => void {
    this.#subscriptions.set(subscribe, subscribe())
    return () => {
      this.#subscriptions.get(subscribe)?.()
      this.#subscriptions.delete(subscribe)
    }
  }

  /** Registers a private tag, which `dispose` takes out of the world with the components. Call it inside `keep`. */
  own(tag: object): object {
    this.#owned.add(tag)
    recordOf(this.world, tag)
    return tag
  }

  /** The first thing that every public call does. */
  sync(): void {
    if (this.isDisposed)
      throw new Error('This color plugin was disposed: make another with createColorPlugin')
    if (this.isWorldDeleted)
      throw new Error("This color plugin's world was deleted: call dispose, and make another for a new world")
    if (this.#componentMap !== this.#context.componentMap) this.#recover()
  }

  /** Returns `eid`, and throws unless it is an entity of this world. */
  check(eid: number): number {
    this.sync()
    // The first test spares a search in a large map.
    if ((typeof eid === 'number' && this.#base.has(eid)) || this.#context.entityComponents.has(eid))
      return eid
    if (typeof eid !== 'number') refuse('An entity', 'an id from addEntity', eid)
    throw new RangeError(
      `Entity ${describe(eid)} does not exist in this world: it was removed, or never added`,
    )
  }

  /** Missing for a dead id. Unlike `entityExists`, also for one that lives in another world on a shared index. */
  lifeOf(eid: number): Life | undefined {
    return this.#lives.of(eid)
  }

  /** Whether a colored entity is in the middle of `removeEntity`. */
  isLeaving(eid: number): boolean {
    return isLeaving(this.world, this.#base.table, eid)
  }

  dispose(): void {
    this.isDisposed = true
    for (const dispose of this.dependents) dispose()
    this.#forget()
    for (const component of this.#owned) forgetComponent(this.#context, component)
    this.#subscriptions.clear()
    this.cleared.clear()
  }

  #forget(): void {
    this.#lives.clear()
    for (const unsubscribe of this.#subscriptions.values()) unsubscribe()
    for (const listener of this.cleared) listener()
  }

  #recover(): void {
    const missed = this.components.find(({ table }) => this.#wasAddedUnseen(table.component))
    this.#componentMap = this.#context.componentMap
    this.#forget()
    this.#store.clear(this.#entityIndex.maxId)
    this.#entityIndex = this.#context.entityIndex
    for (const subscribe of this.#subscriptions.keys()) this.#subscriptions.set(subscribe, subscribe())
    if (!missed) return
    for (const [eid, held] of this.#context.entityComponents) {
      for (const component of this.components)
        if (held.has(component.table.component)) component.noteAdded(eid)
    }
    throw new Error(
      `${missed.table.name} was added after resetWorld had removed the plugin's observers, so its data is lost. ` +
        'Call colors.update(0) right after resetWorld',
    )
  }

  #wasAddedUnseen(component: object): boolean {
    if (!this.#context.componentMap.has(component)) return false
    return [...this.#context.entityComponents.values()].some((held) => held.has(component))
  }
}
