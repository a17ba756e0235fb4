import { ColorLayers } from '../../../components/color-layers.ts'
import { hasBit } from '../../../components/storage/bits.ts'
import type { Store } from '../../../components/storage/store.ts'
import { Turn } from '../../../components/surface-groups.ts'
import { createOperand } from '../../../src/math.ts'
import { shiftLuminance } from '../../../src/operations/luminance.ts'
import { convert, oklab } from '../../../src/spaces/index.ts'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import type { LinearStep, RecolorStep } from '../../resolve/steps.ts'

const lift = /* @__PURE__ */ createOperand()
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

/** Joins a turn with the one at `at` in `others`, but for their lifts, which a surface keeps apart. */
export function joinTurns(turn: Channels, others: ArrayLike<number>, at: number): void {
  const real = turn[Turn.Real]
  const imaginary = turn[Turn.Imaginary]
  turn[Turn.Real] = real * others[at + Turn.Real] - imaginary * others[at + Turn.Imaginary]
  turn[Turn.Imaginary] = imaginary * others[at + Turn.Real] + real * others[at + Turn.Imaginary]
  turn[Turn.LastChroma] *= others[at + Turn.LastChroma]
}

export function createRecolorStep(store: Store): RecolorStep {
  const table = store.tableOf(ColorLayers)
  return (eid, color, space) => {
    if (!hasBit(table.hidden.recolored, eid)) return space
    const turns = floatsOf(table.hidden.turns)
    const pulls = floatsOf(table.hidden.pulls)
    const at = 4 * eid
    convert(color, space, oklab)
    const a = color[1]
    color[1] = a * turns[at + Turn.Real] - color[2] * turns[at + Turn.Imaginary]
    color[2] = color[2] * turns[at + Turn.Real] + a * turns[at + Turn.Imaginary]
    lift.value = turns[at + Turn.Lift]
    shiftLuminance(color, oklab, lift)
    for (let i = 0; i < ALPHA; i++) color[i] = color[i] * (1 - pulls[at + ALPHA]) + pulls[at + i]
    color[1] *= turns[at + Turn.LastChroma]
    color[2] *= turns[at + Turn.LastChroma]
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
