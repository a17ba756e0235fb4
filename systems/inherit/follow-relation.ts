import {
  getRelationTargets,
  hasComponent,
  observe,
  onAdd,
  onRemove,
  query,
  type Relation,
  Wildcard,
} from 'bitecs'
import { isPrefab } from '../ecs/world.ts'
import { attempt, type Frame, type System } from '../frame.ts'

/**
 * Mirrors the game's own parent relation into `TintParent`. bitECS announces no change of an exclusive relation's
 * target, and an observer for each parent would slow every `removeEntity`, so each frame checks the known pairs.
 */
export function followRelation(frame: Frame, relation: Relation<unknown>): System {
  const { bridge, store } = frame
  const { world } = bridge
  const { TintParent } = store.tables
  /** For each child, the pair component that it had when it was last read. */
  const pairs = new Map<number, unknown>()
  const unread = new Set<number>()

  bridge.keep(() => {
    for (const eid of query(world, [relation(Wildcard)], { commit: false })) unread.add(eid)
    return observe(world, onAdd(relation(Wildcard)), (eid) => void unread.add(eid))
  })
  bridge.keep(() =>
    observe(world, onRemove(relation(Wildcard)), (eid) => {
      const isLeaving = hasComponent(world, eid, relation(Wildcard))
      pairs.delete(eid)
      unread.delete(eid)
      if (!isLeaving) bridge.drop(TintParent, eid)
    }),
  )
  bridge.cleared.add(() => {
    pairs.clear()
    unread.clear()
  })

  function check(pair: unknown, eid: number): void {
    const isLinked = TintParent.members.has(eid) && TintParent.columns.parent[eid] !== 0
    if (!isLinked || !hasComponent(world, eid, pair)) unread.add(eid)
  }

  function read(eid: number): void {
    if (!bridge.lifeOf(eid)) return
    const parent = getRelationTargets(world, eid, relation).find(
      (target) => bridge.lifeOf(target) && !isPrefab(world, target),
    )
    // An instance of a nested prefab is the child of a prefab until the game moves it, so it is checked again.
    pairs.set(eid, relation(parent ?? Wildcard))
    if (parent === undefined) return bridge.drop(TintParent, eid)
    // Not through `put`: a node without a color passes tints on and needs no BaseColor, and a cycle is the game's.
    store.reserve(eid)
    bridge.mirrorOf(TintParent).set(eid, { parent }, { parent })
  }

  return () => {
    pairs.forEach(check)
    if (unread.size === 0) return
    for (const eid of unread) attempt(frame, () => read(eid))
    unread.clear()
  }
}
