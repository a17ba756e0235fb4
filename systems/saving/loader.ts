// Gives entities the components and values of checked contents. The game's observers run in the middle of it.
import { ColorLayers } from '../../components/color-layers.ts'
import { setBit } from '../../components/storage/bits.ts'
import type { Column } from '../../components/storage/definition.ts'
import { Draft } from '../../components/storage/draft.ts'
import type { Table } from '../../components/storage/table.ts'
import type { EcsComponent } from '../ecs/ecs-component.ts'
import type { Parts } from '../parts.ts'
import { type Contents, type Section } from './contents.ts'
import type { Kept } from './keep.ts'
import { isUntouched, type KeptLayers } from './layer-slots.ts'

/** One component, its section if the bytes have one, and the live ids of that section's members. */
interface Load {
  readonly component: EcsComponent
  readonly section: Section | undefined
  readonly ids: readonly number[]
}

const NO_CODE = {}

/** Writes `values`, or zeros, and marks the rows that were different in `differs`. */
function scatter(
  values: Column | undefined,
  ids: readonly number[],
  column: Column,
  differs: Uint8Array,
): void {
  for (let i = 0; i < ids.length; i++) {
    const value = values ? values[i] : 0
    if (Object.is(column[ids[i]], value)) continue
    column[ids[i]] = value
    differs[i] = 1
  }
}

/** Returns 1 for each row that has changed in more than its time. */
function writeColumns(table: Table, { columns }: Section, ids: readonly number[]): Uint8Array {
  const differs = new Uint8Array(ids.length)
  table.names.forEach((name, place) => {
    if (!columns[name] && isUntouched(table, place)) return
    table.isBlank[place] = 0
    scatter(columns[name], ids, table.columns[name], name === 'elapsed' ? differs.slice() : differs)
  })
  return differs
}

/** One load, of `live` in the order of the saved ids. */
export class Loader {
  /** What the game's observers threw. The other entities are loaded all the same. */
  readonly errors: unknown[] = []
  readonly #parts: Parts
  readonly #live: Uint32Array
  readonly #kept: Kept
  readonly #keptLayers: KeptLayers | undefined

  constructor(parts: Parts, live: Uint32Array, kept: Kept, keptLayers: KeptLayers | undefined) {
    this.#parts = parts
    this.#live = live
    this.#kept = kept
    this.#keptLayers = keptLayers
  }

  load(sections: Contents['sections']): void {
    const { ecs, store, gradients, journal } = this.#parts
    const live = this.#live
    const loads = ecs.components
      .filter((each) => !each.table.definition.isOutput && !this.#kept.components.has(each))
      .map((component): Load => {
        const section = sections.get(component.table.definition)
        return { component, section, ids: section?.members.map((place) => live[place]) ?? [] }
      })
    for (const load of loads) this.#removeOthers(load)
    // A gradient that is added ends a tween of colors, so it must come before the tween that is meant.
    for (const load of loads) if (load.component === gradients.component) this.#addMissing(load)
    for (const load of loads) this.#addMissing(load)
    if (ecs.isDisposed) return

    const changes = loads.map(
      ({ component, section, ids }) => section && writeColumns(component.table, section, ids),
    )
    for (let i = 0; i < live.length; i++) setBit(store.flags.dirty, live[i])
    if (journal) for (const eid of live) journal.noteChange(eid)
    loads.forEach((load, i) => changes[i] && this.#announce(load, changes[i]))
    this.#keptLayers?.restore(live)
  }

  #removeOthers({ component, ids }: Load): void {
    const { members } = component.table
    if (members.size === 0) return
    const live = this.#live
    // Its removal would take along a tween that is kept.
    const keptTween = this.#parts.tweens.all.find(
      ({ kind }) => kind.driven === component && this.#kept.components.has(kind.component),
    )?.kind.component
    const keptLayers = component.table.definition === ColorLayers ? this.#keptLayers : undefined
    for (let i = 0, next = 0; i < live.length; i++) {
      const eid = live[i]
      if (next < ids.length && ids[next] === eid) next++
      else if (members.has(eid) && !keptTween?.has(eid) && !keptLayers?.has(i)) {
        try {
          component.remove(eid)
        } catch (error) {
          this.errors.push(error)
        }
      }
    }
  }

  #addMissing({ component, ids }: Load): void {
    const { ecs } = this.#parts
    for (let i = 0; i < ids.length; i++) {
      // An observer may have removed the entity.
      if (component.has(ids[i]) || !ecs.lifeOf(ids[i]) || ecs.isLeaving(ids[i])) continue
      try {
        component.ensure(ids[i])
      } catch (error) {
        this.errors.push(error)
      }
    }
  }

  /** Lets the component's owner catch up. A tween that only differs in its time is the same one, and keeps its code. */
  #announce({ component, ids }: Load, differs: Uint8Array): void {
    const { gradients } = this.#parts
    const { table, behavior } = component
    // Its own reaction to a write would end the tween that came with it.
    if (component === gradients.component) gradients.library.needsSampling = true
    else if (behavior.written) {
      const columns = table.names.map((name, place) =>
        table.isBlank[place] ? undefined : table.columns[name],
      )
      const draft = new Draft(columns.length)
      for (let i = 0; i < ids.length; i++) {
        if (!table.members.has(ids[i])) continue
        draft.empty()
        if (differs[i])
          for (let place = 0; place < columns.length; place++) draft.set(place, columns[place]?.[ids[i]] ?? 0)
        behavior.written(ids[i], draft, NO_CODE)
      }
    }
  }
}
