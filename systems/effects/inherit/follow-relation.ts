import {
  And,
  getRelationTargets,
  hasComponent,
  observe,
  onAdd,
  onRemove,
  query,
  type Relation,
  Wildcard,
} from 'bitecs'
import { TintParent } from '../../../components/tint-parent.ts'
import { attempt } from '../../core.ts'
import type { System } from '../../frame.ts'
import { isPrefab } from '../../ecs/context.ts'
import { watchPairs } from '../../ecs/pair-watch.ts'
import type { Parts } from '../../parts.ts'

/**
 * Mirrors the game's own parent relation into `TintParent`. A change of pair clears the column at once, and each
 * frame fills in the empty ones. So a parent in the column always counts, whether from a pair, `inherit` or a save.
 */
export function followRelation(parts: Parts, relation: Relation<unknown>): System {
  const { ecs } = parts
  const { world } = ecs
  const component = ecs.componentOf(TintParent)
  const { table } = component
  const anyPair = relation(Wildcard)
  /** Naming it twice gives a query that no game shares, and so none can remove. */
  const isChild = And(anyPair, anyPair)
  /** For each child, the target of the pair that counts, or 0. */
  const parents = new Map<number, number>()

  const watch = watchPairs(world, noteLostPair, ecs.dependents)

  function noteLostPair(eid: number): void {
    const parent = parents.get(eid)
    if (!parent || hasComponent(world, eid, relation(parent))) return
    if (table.members.has(eid)) table.columns.parent[eid] = 0
    findParent(eid)
  }

  function findParent(eid: number): number {
    // An instance of a nested prefab is the child of a prefab until the game moves it.
    const parent =
      getRelationTargets(world, eid, relation).find(
        (target) =>
          ecs.lifeOf(target) && !isPrefab(world, target) && hasComponent(world, eid, relation(target)),
      ) ?? 0
    parents.set(eid, parent)
    if (parent !== 0) watch(relation(parent))
    return parent
  }

  ecs.keep(() => {
    for (const eid of query(world, [isChild], { commit: false })) if (ecs.lifeOf(eid)) findParent(eid)
    return observe(world, onAdd(isChild), (eid) => void findParent(eid))
  })
  ecs.keep(() =>
    observe(world, onRemove(isChild), (eid) => {
      const isLeaving = hasComponent(world, eid, anyPair)
      parents.delete(eid)
      if (!isLeaving) component.remove(eid)
    }),
  )
  ecs.cleared.add(() => parents.clear())

  function link(eid: number): void {
    if (!ecs.lifeOf(eid)) return
    const parent = parents.get(eid) || findParent(eid)
    if (parent === 0) component.remove(eid)
    // A node without a color passes tints on and needs no BaseColor, and a cycle is the game's.
    else component.setColumns(eid, { parent }, null)
  }

  function check(_: number, eid: number): void {
    if (!table.members.has(eid) || table.columns.parent[eid] === 0) attempt(parts, link, eid)
  }

  return () => parents.forEach(check)
}
