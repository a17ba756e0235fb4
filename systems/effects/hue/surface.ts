import { HueShift } from '../../../components/hue-shift.ts'
import type { SurfaceParts } from '../../resolve/steps.ts'

export const surface: SurfaceParts = {
  turn(store) {
    const table = store.tableOf(HueShift)
    return (eid, turn) => {
      const angle = (table.columns.degrees[eid] * Math.PI) / 180
      const real = turn[0]
      turn[0] = real * Math.cos(angle) - turn[1] * Math.sin(angle)
      turn[1] = real * Math.sin(angle) + turn[1] * Math.cos(angle)
    }
  },
}
