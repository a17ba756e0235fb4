import { HueShift } from '../../../components/hue-shift.ts'
import type { Store } from '../../../components/storage/store.ts'
import { createOperand } from '../../../src/math.ts'
import { rotateHue } from '../../../src/operations/hue.ts'
import { convert } from '../../../src/spaces/index.ts'
import type { RecolorStep } from '../../resolve/steps.ts'
import { turnPlaneByTable } from '../../resolve/turn-by-table.ts'

const degrees = /* @__PURE__ */ createOperand()

export function createHueStep(store: Store): RecolorStep {
  const table = store.tableOf(HueShift)
  return (eid, color, space, base) => {
    convert(color, space, base)
    degrees.value = table.columns.degrees[eid]
    return rotateHue(color, base, degrees, turnPlaneByTable)
  }
}
