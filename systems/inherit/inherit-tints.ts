import type { Relation } from 'bitecs'
import { hasBit, setBit } from '../../components/bits.ts'
import { ALPHA, createChannels } from '../../src/spaces/space.ts'
import type { Frame, System } from '../frame.ts'
import { tint } from '../resolve/formula.ts'
import { installParentChecks } from './check-parents.ts'
import { followRelation } from './follow-relation.ts'
import { Links } from './links.ts'

/** Passes each changed tint and base alpha down to the entities below, and marks them dirty. */
export function createInheritSystem(frame: Frame, childOf: Relation<unknown> | undefined): System {
  const { store, backend } = frame
  const { BaseColor } = store.tables
  const links = new Links(frame)
  installParentChecks(frame, links)
  const follow = childOf && followRelation(frame, childOf)
  const legacy = createChannels()

  function inherit(child: number): void {
    const parent = store.derived.linkedParent[child]
    if (!hasBit(store.flags.dirty, parent)) return
    legacy[0] = legacy[1] = legacy[2] = 1
    legacy[ALPHA] = BaseColor.members.has(parent) ? BaseColor.columns.alpha[parent] : 1
    tint(store, parent, legacy)
    for (let i = 0; i <= ALPHA; i++) legacy[i] = Math.fround(legacy[i])
    const { inheritedR: r, inheritedG: g, inheritedB: b, inheritedA: a } = store.derived
    if (
      r[child] === legacy[0] &&
      g[child] === legacy[1] &&
      b[child] === legacy[2] &&
      a[child] === legacy[ALPHA]
    )
      return
    r[child] = legacy[0]
    g[child] = legacy[1]
    b[child] = legacy[2]
    a[child] = legacy[ALPHA]
    setBit(store.flags.dirty, child)
  }

  return () => {
    follow?.()
    const count = links.update()
    if (count === 0) return
    if (backend.kernel) backend.kernel.run.inheritTints(count)
    else for (let i = 0; i < count; i++) inherit(store.derived.inheritOrder[i])
  }
}
