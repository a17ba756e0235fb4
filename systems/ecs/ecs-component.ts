import { observe, onGet, setComponent, type World } from 'bitecs'
import { setBit } from '../../components/storage/bits.ts'
import type { Definition, Row } from '../../components/storage/definition.ts'
import { Draft } from '../../components/storage/draft.ts'
import type { Store } from '../../components/storage/store.ts'
import type { Table } from '../../components/storage/table.ts'
import type { Behavior } from './behavior.ts'
import { draftColumns } from './check-columns.ts'
import { checkOneBitecs, isLeaving, isPrefab, type Life } from './context.ts'
import type { Lives } from './lives.ts'
import { Overrides } from './overrides.ts'
import { PrefabRows } from './prefab-rows.ts'
import { Registration } from './registration.ts'

/** A draft, and the call of `setComponent` that it belongs to. The `onSet` observer then need not read `data` again. */
interface Write {
  readonly draft: Draft
  eid: number
  data: unknown
}

/** A tween or gradient, and the places of the columns that take the value back from it. */
interface Driver {
  readonly component: EcsComponent
  readonly places: readonly number[]
}

/** One component in one bitECS world: our way to change it, and the observers that keep its table in step. */
export class EcsComponent<Of extends Definition = Definition> {
  readonly table: Table<Of>
  behavior: Behavior = {}
  readonly #world: World
  readonly #store: Store
  readonly #lives: Lives
  /** `BaseColor`, which every other component needs. */
  readonly #base: EcsComponent
  readonly #prefabs: PrefabRows
  readonly #overrides: Overrides
  /** On the base: whether some component's values are arriving by `IsA`. What they end is no variant's choice. */
  #isInheriting = false
  /** The last heir that lost the component in `onAdd`. `IsA` offers it again, which is no second loss. */
  #refuser: Life | undefined
  readonly #drivers: Driver[] = []
  /** A stack, since the game's observers may make calls of their own in the middle of ours. */
  readonly #writes: Write[] = []
  #depth = 0
  #registration!: Registration

  constructor(world: World, store: Store, lives: Lives, table: Table<Of>, base?: EcsComponent) {
    this.table = table
    this.#world = world
    this.#store = store
    this.#lives = lives
    this.#base = base ?? this
    this.#prefabs = new PrefabRows(world, lives, table)
    this.#overrides = new Overrides(world, lives)
  }

  /** One thing drives a value at a time: setting one of `columns`, or removing this component, removes `driver`. */
  yieldTo(driver: EcsComponent, columns = this.table.names): void {
    this.#drivers.push({ component: driver, places: columns.map((name) => this.table.places[name]) })
  }

  /** Whether the game may be looking at payloads. Until it does, a call need not build one. */
  get isObserved(): boolean {
    return this.#registration.isSetObserved
  }

  /** Unlike `members`, it is also true for a prefab. */
  has(eid: number): boolean {
    return this.#registration.has(eid)
  }

  /** Like `has`, and if so the entity's columns are ready to be read. */
  open(eid: number): boolean {
    if (this.table.members.has(eid)) return true
    if (!this.has(eid)) return false
    this.#prepare(eid)
    return true
  }

  /** Adds the component with its defaults, if it is missing. */
  ensure(eid: number): void {
    if (this.has(eid)) return
    this.#prefabs.renew(eid)
    this.#registration.add(eid)
  }

  /** `isByValue` tells that a driver ends because its value was set. */
  remove(eid: number, isByValue = false): void {
    const base = this.#base
    if (!base.table.members.has(eid) && !base.#isInheriting) this.#overrides.add(eid, isByValue)
    if (!this.has(eid)) return
    const wasMember = this.table.members.has(eid)
    this.#registration.remove(eid)
    if (!wasMember && this.#prefabs.renew(eid)) this.#announceRemoval(eid, false)
  }

  /** An empty draft for the next `commit`. Drafting changes nothing, so a check may throw halfway. */
  draft(): Draft {
    const { draft } = (this.#writes[this.#depth] ??= {
      draft: new Draft(this.table.names.length),
      eid: 0,
      data: undefined,
    })
    return draft.empty()
  }

  /** Checks a payload in any form that the component takes, and drafts it. */
  read(data: unknown, eid: number): Draft {
    const draft = this.draft()
    if (!this.behavior.read?.(data, eid, draft)) draftColumns(this.table, data, draft)
    return draft
  }

  /**
   * Adds the component and writes the draft. The game's `onSet` observers see `data`. A white `BaseColor` and
   * `companion` come first if they are missing; `null` adds neither.
   */
  commit(eid: number, data: unknown, companion?: EcsComponent | null): void {
    const base = this.#base
    const write = this.#writes[this.#depth]
    this.#store.reserve(eid)
    if (isLeaving(this.#world, base.table, eid)) return this.behavior.dropped?.(eid, data)
    this.#depth++
    try {
      if (companion !== null && base !== this) base.ensure(eid)
      companion?.ensure(eid)
      this.behavior.writing?.(eid, write.draft)
      if (!base.table.members.has(eid)) this.#prefabs.renew(eid)
      write.eid = eid
      write.data = data
      this.#tell(eid, write.draft, data)
    } finally {
      write.eid = 0
      write.data = undefined
      this.#depth--
    }
  }

  /** Drafts and commits a payload of columns that are known to be good. */
  setColumns(eid: number, row: Row, companion?: EcsComponent | null): void {
    this.table.fill(this.draft(), row)
    this.commit(eid, row, companion)
  }

  /** Returns the function that ends the observers. */
  subscribe(): () => void {
    const world = this.#world
    const { component, definition, members } = this.table
    const listener = {
      members,
      // The end of a color must be known before any observer of the game's runs.
      isLast: this.#base !== this,
      added: (eid: number, keepsRow?: boolean) => this.noteAdded(eid, keepsRow),
      removed: (eid: number) => this.#noteRemoved(eid),
      set: (eid: number, data: unknown, source: number) => this.#noteSet(eid, data, source),
    }
    this.#registration = new Registration(
      world,
      this.#lives,
      component,
      definition.isOutput ? undefined : listener,
    )
    const unsubscribe = observe(world, onGet(component), (eid) => this.#describe(eid))
    return () => {
      this.#prefabs.clear()
      this.#registration.end()
      unsubscribe()
    }
  }

  #tell(eid: number, draft: Draft, data: unknown): void {
    const { component, names } = this.table
    if (this.isObserved) return setComponent(this.#world, eid, component, data)
    if (!this.has(eid)) this.#registration.add(eid, this.behavior.addsUnseen && draft.count === names.length)
    this.#write(eid, draft, data, true)
  }

  noteAdded(eid: number, keepsRow?: boolean): void {
    const { table } = this
    if (table.definition.isOutput || isLeaving(this.#world, this.#base.table, eid)) return
    this.#store.reserve(eid)
    if (table.members.size === 0) this.#registration.followLeaving()
    if (!keepsRow) table.write(eid)
    table.members.add(eid)
    setBit(this.#store.flags.dirty, eid)
    table.journal?.noteChange(eid)
    this.behavior.added?.(eid)
  }

  #noteRemoved(eid: number): void {
    const { table } = this
    if (!table.members.has(eid)) return
    this.behavior.removing?.(eid)
    table.members.delete(eid)
    if (this.#base === this) this.#lives.forget(eid)
    setBit(this.#store.flags.dirty, eid)
    // The row stays as it is, for the game's own onRemove observers to read.
    setBit(table.leftovers, eid)
    table.journal?.noteRemoval(eid, table.name)
    this.#announceRemoval(eid, this.has(eid))
  }

  #announceRemoval(eid: number, isWholeEntity: boolean): void {
    const drivers = this.#drivers
    if (!isWholeEntity) for (let i = 0; i < drivers.length; i++) drivers[i].component.remove(eid)
    this.behavior.removed?.(eid, isWholeEntity)
  }

  #noteSet(eid: number, data: unknown, source: number): void {
    const write = this.#depth > 0 ? this.#writes[this.#depth - 1] : undefined
    const isCall = write?.eid === eid && write.data === data
    const draft = isCall ? write.draft : this.read(data, eid)
    this.#depth++
    try {
      if (source === 0 || isCall) this.#write(eid, draft, data, isCall)
      else this.#inherit(eid, draft, data, source)
    } finally {
      this.#depth--
    }
  }

  #inherit(eid: number, draft: Draft, data: unknown, source: number): void {
    const { table, behavior } = this
    if (table.members.has(source) && table.members.has(eid))
      checkOneBitecs(this.#world, eid, source, table.component)
    this.#base.#isInheriting = true
    try {
      if (this.#overrides.blocks(eid, source, behavior.isPartial?.(source))) return this.remove(eid)
      if (!this.has(eid)) {
        if (this.#refuser === this.#lives.of(eid)) return
        this.#refuser = this.#lives.of(eid)
      }
      this.#write(eid, draft, data, false)
      behavior.inherited?.(eid, source)
    } finally {
      this.#base.#isInheriting = false
    }
  }

  #write(eid: number, draft: Draft, data: unknown, isCall: boolean): void {
    const { table, behavior } = this
    if (!table.members.has(eid) && !isPrefab(this.#world, eid)) {
      if (!this.has(eid) || isLeaving(this.#world, this.#base.table, eid))
        return behavior.dropped?.(eid, data)
      this.noteAdded(eid)
    }
    behavior.writing?.(eid, draft)
    const isMember = table.members.has(eid)
    if (!isMember) {
      if (!this.has(eid)) return behavior.dropped?.(eid, data)
      this.#prepare(eid)
    }
    table.write(eid, draft)
    table.journal?.noteChange(eid)
    setBit(this.#store.flags.dirty, eid)
    for (let i = 0; i < this.#drivers.length; i++) {
      const { component, places } = this.#drivers[i]
      if ((isMember && !component.table.isUsed) || !draft.hasAny(places)) continue
      if (isCall || !component.behavior.adapts?.(eid)) component.remove(eid, true)
    }
    behavior.written?.(eid, draft, data)
  }

  #describe(eid: number): object {
    if (!this.table.members.has(eid)) this.#prepare(eid)
    const row = this.table.read(eid)
    return this.behavior.describe?.(row, eid) ?? row
  }

  #prepare(eid: number): void {
    this.#store.reserve(eid)
    if (this.#prefabs.prepare(eid)) this.behavior.renewed?.(eid)
  }
}
