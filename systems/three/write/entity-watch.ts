import { addComponent, hasComponent, observe, onRemove, Prefab } from 'bitecs'
import { refuse } from '../../../src/checks.ts'
import type { Parts } from '../../parts.ts'
import type { Links } from './links.ts'
import type { Newcomers } from './newcomers.ts'

export interface EntityWatch {
  /** Throws unless the entity can be bound. */
  check(eid: number): void
  /** Call it once the entity is bound. It makes sure that its first color and its removal are noticed. */
  follow(eid: number): void
  stop(): void
}

/** Marks a bound entity that has no color. The others are known by their `BaseColor`, which saves a component. */
const Bound = {}

/** Unbinds entities as they are removed, so that a recycled id inherits nothing. `writeFinal` comes first. */
export function watchEntities(
  { ecs, hooks, baseColors }: Parts,
  links: Links,
  newcomers: Newcomers,
  writeFinal: (eid: number) => void,
): EntityWatch {
  const { world } = ecs

  function onColorRemoved(eid: number, isWholeEntity: boolean): void {
    if (isWholeEntity) links.remove(eid)
    else if (links.has(eid)) addComponent(world, eid, Bound)
  }

  const clear = (): void => links.clear()
  const unsubscribe = ecs.keep(() => observe(world, onRemove(Bound), (eid) => links.remove(eid)))
  const added = (eid: number): unknown => links.has(eid) && newcomers.add(eid)
  const follower = { added, removing: writeFinal, removed: onColorRemoved }
  hooks.followers.push(follower)
  ecs.cleared.add(clear)

  return {
    check(eid) {
      // A bound entity is alive. Asking bitECS would cost a swap-remove more than all the rest.
      if (links.isBound(eid)) return
      ecs.check(eid)
      // A prefab shows no color, and bitECS does not announce its removal.
      if (!baseColors.members.has(eid) && hasComponent(world, eid, Prefab))
        refuse('An entity to bind', 'an instance, not a prefab', eid)
    },
    follow(eid) {
      if (baseColors.members.has(eid)) return newcomers.add(eid)
      // In the game's onRemove observers, the notice has already come.
      if (ecs.isLeaving(eid)) links.remove(eid)
      else addComponent(world, eid, Bound)
    },
    stop() {
      unsubscribe()
      hooks.followers.splice(hooks.followers.indexOf(follower), 1)
      ecs.cleared.delete(clear)
    },
  }
}
