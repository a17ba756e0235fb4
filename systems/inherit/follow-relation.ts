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
      const wasMirrored = pairs.delete(eid)
      unread.delete(eid)
      if (wasMirrored && !isLeaving) bridge.drop(TintParent, eid)
    }),
  )
  bridge.cleared.add(() => {
    pairs.clear()
    unread.clear()
  })

  function check(pair: unknown, eid: number): void {
    if (!hasComponent(world, eid, pair) || !TintParent.members.has(eid)) unread.add(eid)
  }

  function read(eid: number): void {
    const parent =
      bridge.lifeOf(eid) &&
      getRelationTargets(world, eid, relation).find((target) => typeof target === 'number')
    if (typeof parent !== 'number') return
    pairs.set(eid, relation(parent))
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
