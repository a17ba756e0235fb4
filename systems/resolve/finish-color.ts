import { GOLDEN_STEP } from '../../src/color.ts'
import { createOperand, transform } from '../../src/math.ts'
import { isInsideGamut, reduceChroma } from '../../src/operations/gamut.ts'
import { readLuminance } from '../../src/operations/luminance.ts'
import { convert, linearRgb, oklch } from '../../src/spaces/index.ts'
import { ALPHA, type Channels } from '../../src/spaces/space.ts'
import type { Frame } from '../frame.ts'
import { DISTINCT_CHROMA, DISTINCT_LIGHTNESS, Gamut, IN_GAMUT_DIMMING, MAX_FLOAT32, View } from '../modes.ts'

const luminance = /* @__PURE__ */ createOperand()

/** The end of the frame formula, in place: the gamut mode and the debug view. The result is finite. */
export function finishColor({ gamut, view, viewMatrix }: Frame, eid: number, color: Channels): void {
  if (view === View.OutOfGamut) showOutOfGamut(color)
  else if (view === View.Distinct) showDistinct(eid, color)
  if (gamut === Gamut.Map) reduceChroma(color)
  clampChannels(color, gamut)
  if (view !== View.Matrix) return
  transform(viewMatrix, color)
  clampChannels(color, gamut)
}

function clampChannels(color: Channels, gamut: number): void {
  for (let i = 0; i <= ALPHA; i++) {
    // Written so that NaN becomes 0.
    color[i] = color[i] > 0 ? Math.min(color[i], gamut === Gamut.Hdr && i !== ALPHA ? MAX_FLOAT32 : 1) : 0
  }
}

function showDistinct(eid: number, color: Channels): void {
  color[0] = DISTINCT_LIGHTNESS
  color[1] = DISTINCT_CHROMA
  color[2] = (Math.imul(eid, GOLDEN_STEP) / 2 ** 32) * 360
  convert(color, oklch, linearRgb)
}

function showOutOfGamut(color: Channels): void {
  const isInside = isInsideGamut(color)
  readLuminance(color, linearRgb, luminance)
  color[0] = color[2] = isInside ? luminance.value * IN_GAMUT_DIMMING : 1
  color[1] = isInside ? color[0] : 0
}
