import { $internal, type InternalWorld, type World, type WorldContext } from 'bitecs'
import { refuse } from '../../src/checks.ts'

/** Stands for one entity's lifetime: a recycled id gets another. It is bitECS's set of the entity's components. */
export type Life = object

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
