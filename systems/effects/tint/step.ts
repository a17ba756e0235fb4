import type { Store } from '../../../components/storage/store.ts'
import { Tint } from '../../../components/tint.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import type { LinearStep } from '../../resolve/steps.ts'

export function createTintStep(store: Store): LinearStep {
  const table = store.tableOf(Tint)
  return (eid, color) => {
    const { r, g, b, a } = table.columns
    color[0] *= r[eid]
    color[1] *= g[eid]
    color[2] *= b[eid]
    color[ALPHA] *= a[eid]
  }
}
