import type { Store } from '../../../components/storage/store.ts'
import { TintParent } from '../../../components/tint-parent.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import type { LinearStep } from '../../resolve/steps.ts'

export function createInheritStep(store: Store): LinearStep {
  const table = store.tableOf(TintParent)
  return (eid, color) => {
    const { inheritedR, inheritedG, inheritedB, inheritedA } = table.hidden
    color[0] *= inheritedR[eid]
    color[1] *= inheritedG[eid]
    color[2] *= inheritedB[eid]
    color[ALPHA] *= inheritedA[eid]
  }
}
