import { ColorLayers } from '../../../components/color-layers.ts'
import { hasBit } from '../../../components/storage/bits.ts'
import { Turn } from '../../../components/surface-groups.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import type { SurfaceParts } from '../../resolve/steps.ts'
import { floatsOf, joinTurns, paintWith } from './step.ts'

export const surface: SurfaceParts = {
  turn(store) {
    const table = store.tableOf(ColorLayers)
    return (eid, turn) => {
      if (hasBit(table.hidden.recolored, eid)) joinTurns(turn, floatsOf(table.hidden.turns), 4 * eid)
    }
  },

  secondLift(store) {
    const table = store.tableOf(ColorLayers)
    return (eid, rim) => {
      if (hasBit(table.hidden.recolored, eid)) rim[ALPHA] += floatsOf(table.hidden.turns)[4 * eid + Turn.Lift]
    }
  },

  secondPull(store) {
    const table = store.tableOf(ColorLayers)
    return (eid, pull) => {
      if (hasBit(table.hidden.recolored, eid)) paintWith(table.hidden.pulls, eid, pull)
    }
  },

  rim(store) {
    const table = store.tableOf(ColorLayers)
    return (eid, rim) => {
      if (hasBit(table.hidden.rimmed, eid)) paintWith(table.hidden.rims, eid, rim)
    }
  },
}
