// bitECS announces no change of an exclusive relation's target, and a real query for each pair would slow every
// `removeEntity`. But `removeComponent` tells each query on the component's own record, so a stand-in there hears it.
import type { Query, World } from 'bitecs'
import { contextOf } from './context.ts'

/**
 * Returns a function that starts to watch a pair which some entity has. `onLoss` hears of each entity that loses one.
 * The function that ends all of it is added to `endings`.
 */
export function watchPairs(
  world: World,
  onLoss: (eid: number) => void,
  endings?: Set<() => void>,
): (pair: unknown) => void {
  const context = contextOf(world)
  // It matches every entity and holds it already, which leaves bitECS nothing else to do.
  const standIn = {
    allComponents: [],
    orMasks: {},
    generations: [],
    has: () => true,
    toRemove: { has: () => false, remove: onLoss },
  } as unknown as Query
  endings?.add(() => context.componentMap.forEach(({ queries }) => queries.delete(standIn)))
  return (pair) => void context.componentMap.get(pair)?.queries.add(standIn)
}
