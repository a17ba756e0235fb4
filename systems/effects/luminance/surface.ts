import { LuminanceShift } from '../../../components/luminance-shift.ts'
import { createOperand } from '../../../src/math.ts'
import { type SurfaceParts } from '../../resolve/steps.ts'
import { Turn } from '../../../components/surface-groups.ts'
import { readLuminanceShift } from './step.ts'

const amount = /* @__PURE__ */ createOperand()

export const surface: SurfaceParts = {
  turn(store) {
    const table = store.tableOf(LuminanceShift)
    return (eid, turn) => {
      readLuminanceShift(table, eid, amount)
      turn[Turn.Lift] += amount.value
    }
  },
}
