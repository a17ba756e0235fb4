import { readColumns } from '../ecs/rows.ts'
import { isPrefab, type Life } from '../ecs/world.ts'
import type { Frame } from '../frame.ts'
import type { Links } from './links.ts'

/** Checks the parents that the game names, and keeps prefabs from handing on one that is gone. */
export function installParentChecks({ store, bridge }: Frame, links: Links): void {
  const { TintParent } = store.tables
  const mirror = bridge.mirrorOf(TintParent)
  /** Prefabs are not among the links, so nothing clears their column when the parent is removed. */
  const prefabParents = new Map<number, Life | undefined>()

  function check(child: number, parent: number): void {
    bridge.check(parent)
    if (isPrefab(bridge.world, parent))
      throw new RangeError(`Entity ${child} cannot inherit from the prefab ${parent}: name an instance`)
    const { members, columns } = TintParent
    const steps = links.mayBeParent(child) ? members.size : 0
    for (let above = parent, step = 0; step <= steps && above !== 0; step++) {
      if (above === child)
        throw new RangeError(`Entity ${child} cannot inherit from ${parent}: that would make a cycle`)
      above = members.has(above) ? columns.parent[above] : 0
    }
  }

  mirror.parse = (data, eid) => {
    const row = readColumns(TintParent, data)
    if (row.parent) check(eid, row.parent)
    return row
  }
  mirror.written.push((eid) => {
    if (!TintParent.members.has(eid)) prefabParents.set(eid, bridge.lifeOf(TintParent.columns.parent[eid]))
  })
  mirror.describe = (row, eid) => {
    const life = bridge.lifeOf(row.parent)
    const isGone = !life || (isPrefab(bridge.world, eid) && (prefabParents.get(eid) ?? life) !== life)
    return isGone ? { parent: 0 } : row
  }
  bridge.cleared.add(() => prefabParents.clear())
}
