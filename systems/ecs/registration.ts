// bitECS keeps two sparse sets for each observed query, copies its observers into a new array for each notice, and
// looks a component up five times to add it. That is most of what starting an effect costs, and we need none of it.
// So this file works on bitECS's own records, and takes its calls only where the game has a query or an observer.
import {
  addComponent,
  And,
  type ComponentData,
  observe,
  onSet,
  Prefab,
  registerQuery,
  removeComponent,
  type World,
  type WorldContext,
} from 'bitecs'
import type { Members } from '../../components/storage/members.ts'
import { contextOf, type Life } from './context.ts'
import type { Lives } from './lives.ts'
import { recordOf } from './records.ts'

export interface Listener {
  readonly members: Members
  /** Whether it hears of a removed entity after the game, so that `shown` there keeps its effects, or else before. */
  readonly isLast: boolean
  /** `keepsRow` spares the defaults, since nobody will see them. */
  readonly added: (eid: number, keepsRow?: boolean) => void
  readonly removed: (eid: number) => void
  /** `source` is the entity that the data is inherited from, or 0. */
  readonly set: (eid: number, data: unknown, source: number) => void
}

const ignore = (): void => {}

/** Stands for the removals that a query commits later. `members` knows of them at once. */
const NO_REMOVALS = { dense: [], has: ignore, add: ignore, remove: ignore, reset: ignore }

/** One component as bitECS knows it, until the world is reset. A listener hears what happens to it, by any way. */
export class Registration {
  /** Whether the game may have an `onSet` observer too. */
  isSetObserved: boolean
  /** Call it once the component is in use. Each `removeEntity` asks every query that follows it, in their order. */
  followLeaving = ignore
  end = ignore
  readonly #world: World
  readonly #context: WorldContext
  readonly #lives: Lives
  readonly #record: ComponentData
  readonly #masks: number[]
  readonly #listener: Listener | undefined

  constructor(world: World, lives: Lives, component: object, listener?: Listener) {
    const { componentMap, entityMasks } = (this.#context = contextOf(world))
    this.isSetObserved = componentMap.has(component)
    this.#world = world
    this.#lives = lives
    this.#record = recordOf(world, component)
    this.#masks = entityMasks[this.#record.generationId]
    this.#listener = listener
    if (listener) this.#listen(listener)
  }

  has(eid: number): boolean {
    return (this.#masks[eid] & this.#record.bitflag) !== 0
  }

  /** For an entity that lacks the component. `fillsRow` tells that the caller writes every column next. */
  add(eid: number, fillsRow?: boolean): void {
    const { ref, bitflag } = this.#record
    const isMember = this.#listener?.members.has(eid)
    // The id's last holder got the component while it was being removed, and left unheard.
    if (isMember) this.#lives.forget(eid)
    const components = this.#unqueried(eid)
    if (!components) return void addComponent(this.#world, eid, ref)
    this.#masks[eid] |= bitflag
    if (!isMember) this.#listener?.added(eid, fillsRow)
    components.add(ref)
  }

  /** For an entity that has it. */
  remove(eid: number): void {
    const { ref, bitflag } = this.#record
    const components = this.#unqueried(eid)
    if (!components) return removeComponent(this.#world, eid, ref)
    this.#masks[eid] &= ~bitflag
    this.#listener?.removed(eid)
    components.delete(ref)
  }

  /** The entity's components, if it is no prefab and no query of the game's names this one. */
  #unqueried(eid: number): Life | undefined {
    if (this.#record.queries.size > (this.#listener ? 1 : 0)) return undefined
    const components = this.#lives.of(eid)
    return components?.has(Prefab) ? undefined : components
  }

  #listen({ members, isLast, added, removed, set }: Listener): void {
    const { queries, queriesHashMap, dirtyQueries } = this.#context
    const record = this.#record
    const { ref, setObservable, getObservable } = record
    // `IsA` shows as three notices in a row: an add, a get on the source, and a set with the very object it gave.
    let heir = 0
    let source = 0
    let given: object | undefined
    function noteAdd(eid: number): void {
      added(eid)
      heir = eid
      given = undefined
    }
    function noteSet(eid: number, data: unknown): void {
      // A prefab's add is not announced.
      const from = data === given && (eid === heir || !members.has(eid)) ? source : 0
      heir = source = 0
      given = undefined
      set(eid, data, from)
    }
    record.getObservable = {
      subscribe: getObservable.subscribe,
      notify(eid) {
        given = getObservable.notify(eid) as object
        source = eid
        return given
      },
    }

    const unsubscribe = observe(this.#world, onSet(ref), noteSet)
    record.setObservable = {
      subscribe: (observer) => {
        this.isSetObserved = true
        return setObservable.subscribe(observer)
      },
      notify: (eid, data) => (this.isSetObserved ? setObservable.notify(eid, data) : noteSet(eid, data)),
    }

    // Naming the component twice gives a query that no game shares, and so none can remove.
    const query = registerQuery(this.#world, [And(ref, ref)])
    let queryCount = 0
    const notify = (eid: number): void => {
      // The game may have made a query since, which stands behind ours.
      if (!isLast && queries.size !== queryCount)
        for (const each of new Set(queries))
          if ((each as Partial<Listener>).isLast && queries.delete(each)) queries.add(each)
      queryCount = queries.size
      removed(eid)
    }
    Object.assign(query, {
      isLast,
      has: (eid: number) => members.has(eid),
      add: ignore,
      toRemove: NO_REMOVALS,
      addObservable: { notify: noteAdd },
      removeObservable: { notify },
    })
    if (isLast) queries.delete(query)
    for (const [hash, each] of queriesHashMap) if (each === query) queriesHashMap.delete(hash)

    this.followLeaving = () => queries.add(query)
    this.end = () => {
      unsubscribe()
      Object.assign(record, { setObservable, getObservable })
      record.queries.delete(query)
      queries.delete(query)
      dirtyQueries.delete(query)
    }
  }
}
