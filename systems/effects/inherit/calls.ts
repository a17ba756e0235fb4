import { TintParent } from '../../../components/tint-parent.ts'
import { draftColumns } from '../../ecs/check-columns.ts'
import { isPrefab, type Life } from '../../ecs/context.ts'
import type { Parts } from '../../parts.ts'
import type { Hierarchy } from './hierarchy.ts'

export interface InheritCalls {
  /** Lets `child` take on the tints and base alphas of `parent` and its ancestors. Refuses a cycle or a prefab. */
  inherit(child: number, parent: number): void
}

/** @internal */
export function createInheritCalls({ ecs, base, resolver }: Parts, hierarchy: Hierarchy): InheritCalls {
  const component = ecs.componentOf(TintParent)
  const { table } = component
  /** Prefabs are not in the hierarchy, so nothing clears their column when the parent is removed. */
  const prefabParents = new Map<number, Life | undefined>()

  function check(child: number, parent: number): void {
    if (isPrefab(ecs.world, ecs.check(parent)))
      throw new RangeError(`Entity ${child} cannot inherit from the prefab ${parent}: name an instance`)
    const { members, columns } = table
    const steps = hierarchy.mayBeParent(child) ? members.size : 0
    for (let above = parent, step = 0; step <= steps && above !== 0; step++) {
      if (above === child)
        throw new RangeError(`Entity ${child} cannot inherit from ${parent}: that would make a cycle`)
      above = members.has(above) ? columns.parent[above] : 0
    }
  }

  component.behavior = {
    read(data, eid, draft) {
      draftColumns(table, data, draft)
      const { parent } = data as { parent?: number }
      if (parent) check(eid, parent)
      return true
    },
    describe(row, eid) {
      const life = ecs.lifeOf(row.parent)
      const isGone = !life || (isPrefab(ecs.world, eid) && (prefabParents.get(eid) ?? life) !== life)
      return isGone ? { parent: 0 } : row
    },
    added: (eid) => hierarchy.add(eid),
    written(eid) {
      if (table.members.has(eid)) hierarchy.read(eid)
      else prefabParents.set(eid, ecs.lifeOf(table.columns.parent[eid]))
    },
    removing: (eid) => resolver.early.finalizeTree(eid),
    removed: (eid) => hierarchy.link(eid, 0),
  }
  ecs.cleared.add(() => prefabParents.clear())

  return {
    inherit(child, parent) {
      check(ecs.check(child), parent)
      // The new parent may have the id of the one that was removed, which would be no change to send to a replica.
      if (component.open(child) && table.columns.parent[child] === 0) component.remove(child)
      component.setColumns(child, { parent })
      base.component.ensure(parent)
    },
  }
}
