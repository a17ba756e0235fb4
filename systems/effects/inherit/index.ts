import { TintParent } from '../../../components/tint-parent.ts'
import type { Effect } from '../effect.ts'
import { createInheritCalls, type InheritCalls } from './calls.ts'
import { followRelation } from './follow-relation.ts'
import { Hierarchy } from './hierarchy.ts'
import { inheritTints } from './inherit-tints.ts'
import { createInheritStep } from './step.ts'

export const inherit: Effect<{
  components: [typeof TintParent]
  calls: InheritCalls
  systems: never
  savedSince: 1
}> = {
  name: 'inherit',
  components: [TintParent],
  savedSince: 1,
  steps: { multiply: createInheritStep },
  install(parts) {
    const hierarchy = new Hierarchy(parts)
    const calls = createInheritCalls(parts, hierarchy)
    if (parts.childOf) parts.hooks.beforeWrites.push(followRelation(parts, parts.childOf))
    parts.hooks.beforeWrites.push(() => hierarchy.readUnread())
    parts.hooks.afterWrites.push(inheritTints(parts, hierarchy))
    return { calls, systems: {} }
  },
}
