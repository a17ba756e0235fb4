// bitECS cannot forget a component, so each disposed plugin would stay in its world, and slow every `removeEntity`.
import { type ComponentData, createWorld, registerComponent, type World, type WorldContext } from 'bitecs'
import { contextOf } from './context.ts'

type MaskBit = Pick<ComponentData, 'generationId' | 'bitflag'>

/** The bits that forgotten components have left, by the masks that they are in: `resetWorld` replaces those. */
const freeBits = /* @__PURE__ */ new WeakMap<object, MaskBit[]>()

/** bitECS's record of a component. A new one takes a free bit if there is any. */
export function recordOf(world: World, component: object): ComponentData {
  const context = contextOf(world)
  const { componentMap, entityMasks } = context
  if (!componentMap.has(component)) {
    const bit = freeBits.get(entityMasks)?.pop()
    const record = registerComponent(bit ? createWorld() : world, component)
    if (bit) componentMap.set(component, Object.assign(record, bit, { id: context.componentCount++ }))
  }
  return componentMap.get(component)!
}

/** Takes a component out of the world and its entities, with all queries and observers that name it. None is told. */
export function forgetComponent(context: WorldContext, component: object): void {
  const { componentMap, entityMasks, queriesHashMap } = context
  const record = componentMap.get(component)
  if (!record) return
  const { generationId, bitflag, queries } = record
  for (const [hash, query] of queriesHashMap) if (queries.has(query)) queriesHashMap.delete(hash)
  for (const query of queries) {
    for (const set of [context.queries, context.notQueries, context.dirtyQueries]) set.delete(query)
    for (const named of query.allComponents) componentMap.get(named)?.queries.delete(query)
  }
  componentMap.delete(component)
  for (const [eid, held] of context.entityComponents) {
    held.delete(component)
    entityMasks[generationId][eid] &= ~bitflag
  }
  // A call that is still under way must not touch the bit of its next owner.
  record.bitflag = 0
  freeBits.set(entityMasks, [...(freeBits.get(entityMasks) ?? []), { generationId, bitflag }])
}
