import { ColorMix, KEEPS_ALPHA } from '../../../components/color-mix.ts'
import type { Store } from '../../../components/storage/store.ts'
import { createOperand } from '../../../src/math.ts'
import { alignHues, interpolate } from '../../../src/operations/mix.ts'
import { convert, SPACES } from '../../../src/spaces/index.ts'
import { ALPHA, createChannels } from '../../../src/spaces/space.ts'
import type { RecolorStep } from '../../resolve/steps.ts'

const target = /* @__PURE__ */ createChannels()
const factor = /* @__PURE__ */ createOperand()

export function createMixStep(store: Store): RecolorStep {
  const table = store.tableOf(ColorMix)
  return (eid, color, current) => {
    const { columns } = table
    if (columns.space[eid] >= SPACES.length) return undefined
    factor.value = columns.factor[eid]
    if (factor.value === 0) return current
    const space = SPACES[columns.space[eid]]
    target[0] = columns.c0[eid]
    target[1] = columns.c1[eid]
    target[2] = columns.c2[eid]
    target[ALPHA] = columns.premultiplied[eid] === KEEPS_ALPHA ? color[ALPHA] : columns.alpha[eid]
    convert(color, current, space)
    alignHues(color, target, space, columns.arc[eid])
    interpolate(color, target, factor, space.hue, columns.premultiplied[eid] !== 0)
    return space
  }
}
