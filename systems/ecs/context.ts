import { $internal, hasComponent, type InternalWorld, Prefab, type World, type WorldContext } from 'bitecs'
import { hasBit } from '../../components/storage/bits.ts'
import type { Table } from '../../components/storage/table.ts'
import { refuse } from '../../src/checks.ts'

/** Stands for one entity's lifetime: a recycled id gets another. It is bitECS's set of the entity's components. */
export type Life = Set<unknown>

/** bitECS's own record of a world, which alone shows a reset and tells one holder of an id from the next. */
export function contextOf(world: World): WorldContext {
  const context = (world as Partial<InternalWorld> | undefined)?.[$internal]
  if (!context) return refuse('world', 'a bitECS world from createWorld', world)
  if (context.entityIndex.versioning) {
    throw new Error(
      'Worlds with versioned entity ids are not supported: such ids are too large to index columns, and ' +
        'bitECS 0.4 loses live entities when it recycles them. Create the world without withVersioning',
    )
  }
  return context
}

export const isPrefab = (world: World, eid: number): boolean => hasComponent(world, eid, Prefab)

/**
 * Call it while `heir` inherits `component`. Each copy of bitECS has a `Prefab` tag of its own, which shows only here:
 * `IsA` copies components in order, and skips nothing else.
 */
export function checkOneBitecs(world: World, heir: number, source: number, component: object): void {
  for (const earlier of contextOf(world).entityComponents.get(source)!) {
    if (earlier === component) return
    if (earlier === Prefab || hasComponent(world, heir, earlier) || Reflect.ownKeys(earlier).length > 0)
      continue
    throw new Error(
      `Prefab ${source} comes from another copy of bitECS than the one that bitecs-color imports. With two copies, ` +
        'prefabs animate like entities: load bitECS with import, not require, and install it only once',
    )
  }
}

/**
 * Whether an entity with a base color is in the middle of `removeEntity`, as in the game's `onRemove` observers.
 * bitECS would leave a component that it gets now in the queries, for the next holder of the id.
 */
export function isLeaving(world: World, { members, leftovers, component }: Table, eid: number): boolean {
  if (members.has(eid) || !hasBit(leftovers, eid) || !hasComponent(world, eid, component)) return false
  // While the component is being added, it is not yet in this set.
  return contextOf(world).entityComponents.get(eid)?.has(component) === true && !isPrefab(world, eid)
}
