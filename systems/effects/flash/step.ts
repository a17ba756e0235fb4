import { Flash } from '../../../components/flash.ts'
import type { Store } from '../../../components/storage/store.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import type { LinearStep } from '../../resolve/steps.ts'

export function createFlashStep(store: Store): LinearStep {
  const table = store.tableOf(Flash)
  return (eid, cover) => {
    const { r, g, b, strength } = table.columns
    const share = strength[eid] > 0 ? Math.min(strength[eid], 1) : 0
    cover[0] += (r[eid] - cover[0]) * share
    cover[1] += (g[eid] - cover[1]) * share
    cover[2] += (b[eid] - cover[2]) * share
    cover[ALPHA] += (1 - cover[ALPHA]) * share
  }
}
