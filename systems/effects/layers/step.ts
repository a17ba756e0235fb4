import { ColorLayers } from '../../../components/color-layers.ts'
import { hasBit } from '../../../components/storage/bits.ts'
import type { Store } from '../../../components/storage/store.ts'
import { convert, oklab } from '../../../src/spaces/index.ts'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import type { LinearStep, RecolorStep } from '../../resolve/steps.ts'

const floatViews = /* @__PURE__ */ new WeakMap<Int32Array, Float32Array>()

export function floatsOf(words: Int32Array): Float32Array {
  let floats = floatViews.get(words)
  if (!floats)
    floatViews.set(words, (floats = new Float32Array(words.buffer, words.byteOffset, words.length)))
  return floats
}

/** Lays the entity's premultiplied vector over another. */
export function paintWith(vectors: Int32Array, eid: number, under: Channels): void {
  const own = floatsOf(vectors)
  for (let i = 0; i <= ALPHA; i++) under[i] = under[i] * (1 - own[4 * eid + ALPHA]) + own[4 * eid + i]
}

export function createRecolorStep(store: Store): RecolorStep {
  const table = store.tableOf(ColorLayers)
  return (eid, color, space) => {
    const { recolored, recolors, chroma } = table.hidden
    if (!hasBit(recolored, eid)) return space
    const mean = floatsOf(recolors)
    convert(color, space, oklab)
    for (let i = 0; i < ALPHA; i++) color[i] = color[i] * (1 - mean[4 * eid + ALPHA]) + mean[4 * eid + i]
    color[1] *= chroma[eid]
    color[2] *= chroma[eid]
    return oklab
  }
}

export function createMultiplyStep(store: Store): LinearStep {
  const table = store.tableOf(ColorLayers)
  return (eid, color) => {
    if (!hasBit(table.hidden.multiplied, eid)) return
    const factors = floatsOf(table.hidden.factors)
    for (let i = 0; i <= ALPHA; i++) color[i] *= factors[4 * eid + i]
  }
}

export function createCoverStep(store: Store): LinearStep {
  const table = store.tableOf(ColorLayers)
  return (eid, cover) => {
    if (hasBit(table.hidden.covered, eid)) paintWith(table.hidden.covers, eid, cover)
  }
}
