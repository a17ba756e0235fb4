import { ColorLayers } from '../../../components/color-layers.ts'
import { hasBit } from '../../../components/storage/bits.ts'
import type { SurfaceParts } from '../../resolve/steps.ts'
import { Turn } from '../../../components/surface-groups.ts'
import { paintWith } from './step.ts'

export const surface: SurfaceParts = {
  turn(store) {
    const table = store.tableOf(ColorLayers)
    return (eid, turn) => {
      if (hasBit(table.hidden.recolored, eid)) turn[Turn.LastChroma] *= table.hidden.chroma[eid]
    }
  },

  secondPull(store) {
    const table = store.tableOf(ColorLayers)
    return (eid, pull) => {
      if (hasBit(table.hidden.recolored, eid)) paintWith(table.hidden.recolors, eid, pull)
    }
  },
}
