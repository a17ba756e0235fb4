import { BaseColor } from '../../../components/base-color.ts'
import { ColorMix, KEEPS_ALPHA } from '../../../components/color-mix.ts'
import { createOperand } from '../../../src/math.ts'
import { interpolate } from '../../../src/operations/mix.ts'
import { convert, oklab, SPACES } from '../../../src/spaces/index.ts'
import { ALPHA, createChannels, NO_CHANNEL } from '../../../src/spaces/space.ts'
import type { SurfaceParts } from '../../resolve/steps.ts'

const share = /* @__PURE__ */ createChannels()
const target = /* @__PURE__ */ createChannels()
const amount = /* @__PURE__ */ createOperand()

export const surface: SurfaceParts = {
  firstPull(store) {
    const table = store.tableOf(ColorMix)
    const bases = store.tableOf(BaseColor)
    return (eid, pull) => {
      const { factor, space, c0, c1, c2, alpha, premultiplied } = table.columns
      if (space[eid] >= SPACES.length) return
      // From 0 toward 1, a channel arrives at the target's share, which the two alphas may have weighted.
      amount.value = factor[eid]
      share[0] = 0
      share[ALPHA] = bases.columns.alpha[eid]
      target[0] = 1
      target[ALPHA] = premultiplied[eid] === KEEPS_ALPHA ? share[ALPHA] : alpha[eid]
      interpolate(share, target, amount, NO_CHANNEL, premultiplied[eid] !== 0)
      target[0] = c0[eid]
      target[1] = c1[eid]
      target[2] = c2[eid]
      convert(target, SPACES[space[eid]], oklab)
      target[ALPHA] = 1
      for (let i = 0; i <= ALPHA; i++) pull[i] += (target[i] - pull[i]) * share[0]
    }
  },
}
