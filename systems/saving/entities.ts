// From the ids in the bytes to those of the receiving world.
import { addEntity, removeEntity } from 'bitecs'
import { describe } from '../../src/checks.ts'
import { isPrefab } from '../ecs/context.ts'
import type { Parts } from '../parts.ts'
import type { Contents } from './contents.ts'

export const isPrefabIn = ({ ecs, baseColors }: Parts, eid: number): boolean =>
  !baseColors.members.has(eid) && isPrefab(ecs.world, eid)

/** The live id for each saved one, or 0 where `idMap` has none. It changes nothing. */
export function findEntities(parts: Parts, ids: Uint32Array, idMap: Map<number, number>): Uint32Array {
  const live = new Uint32Array(ids.length)
  if (idMap.size === 0) return live
  let isAscending = true
  let last = 0
  for (let i = 0; i < ids.length; i++) {
    const eid = idMap.get(ids[i])
    if (eid === undefined) continue
    if (!parts.ecs.lifeOf(eid) || isPrefabIn(parts, eid)) {
      throw new RangeError(
        `idMap takes ${ids[i]} to ${describe(eid)}, which is a prefab or does not exist in this world: ` +
          'delete that entry to get a new entity',
      )
    }
    isAscending &&= eid > last
    live[i] = last = eid
  }
  const twice = isAscending ? 0 : live.toSorted().find((eid, i, all) => eid !== 0 && eid === all[i - 1])
  if (twice) throw new RangeError(`idMap takes two saved ids to entity ${twice}: each needs one of its own`)
  return live
}

/** Fills the gaps in `live` with new entities, and returns their places. Without room for all, it takes them back. */
export function addEntities({ ecs, store }: Parts, live: Uint32Array): number[] {
  const added: number[] = []
  let highest = 0
  try {
    for (let i = 0; i < live.length; i++) {
      if (live[i] === 0) {
        live[i] = addEntity(ecs.world)
        added.push(i)
      }
      if (live[i] > highest) highest = live[i]
    }
    store.reserve(highest)
  } catch (error) {
    for (const place of added.reverse()) removeEntity(ecs.world, live[place])
    throw error
  }
  return added
}

/** Rewrites the columns that name entities. One that is not in `idMap`, or is gone, becomes 0. */
export function mapReferences(
  { ecs }: Parts,
  { ids, sections }: Contents,
  idMap: Map<number, number>,
  added: readonly number[],
): void {
  let savedIds: Map<number | undefined, number> | undefined
  function liveOf(id: number): number {
    // A stale entry may name an id that has just been given out again.
    savedIds ??= new Map(added.map((place) => [idMap.get(ids[place]), ids[place]]))
    const eid = id === 0 ? undefined : idMap.get(id)
    return eid !== undefined && ecs.lifeOf(eid) && (savedIds.get(eid) ?? id) === id ? eid : 0
  }
  for (const [{ columns: kinds }, { columns }] of sections)
    for (const name in columns) if (kinds[name] === 'entity') columns[name]!.set(columns[name]!.map(liveOf))
}
