import { addComponent, hasComponent, observe, onRemove, Prefab } from 'bitecs'
import { refuse } from '../../src/checks.ts'
import { isLeaving } from '../ecs/world.ts'
import type { Frame } from '../frame.ts'
import type { Links } from './links.ts'

export interface EntityWatch {
  /** Throws unless the entity can be bound. */
  check(eid: number): void
  /** Makes sure that the entity's removal is noticed. */
  follow(eid: number): void
  stop(): void
}

/** Marks a bound entity that has no color. The others are known by their `BaseColor`, which saves a component. */
const Bound = {}

/** Unbinds entities as they are removed, so that a recycled id inherits nothing. */
export function watchEntities({ store, bridge }: Frame, links: Links): EntityWatch {
  const { world } = bridge
  const { BaseColor } = store.tables
  const { removed } = bridge.mirrorOf(BaseColor)

  function onColorRemoved(eid: number, isWholeEntity: boolean): void {
    if (isWholeEntity) links.remove(eid)
    else if (links.has(eid)) addComponent(world, eid, Bound)
  }

  const clear = (): void => links.clear()
  const unsubscribe = bridge.keep(() => observe(world, onRemove(Bound), (eid) => links.remove(eid)))
  removed.push(onColorRemoved)
  bridge.cleared.add(clear)

  return {
    check(eid) {
      bridge.check(eid)
      // A prefab shows no color, and bitECS does not announce its removal.
      if (!BaseColor.members.has(eid) && hasComponent(world, eid, Prefab))
        refuse('An entity to bind', 'an instance, not a prefab', eid)
    },
    follow(eid) {
      if (BaseColor.members.has(eid)) return
      // In the game's onRemove observers, the notice has already come.
      if (isLeaving(world, store, eid)) links.remove(eid)
      else addComponent(world, eid, Bound)
    },
    stop() {
      unsubscribe()
      removed.splice(removed.indexOf(onColorRemoved), 1)
      bridge.cleared.delete(clear)
    },
  }
}
