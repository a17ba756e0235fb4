// The debug views. They replace what is shown, and never touch what is stored.
import { batchEnd, get, idAt } from './batch'
import { C0, C1, C2, putColor, takeAll } from './color'
import { convert } from './convert'
import { relativeLuminance } from './effects'
import { isOutside } from './gamut'
import {
  DISTINCT_CHROMA,
  DISTINCT_LIGHTNESS,
  GAMUT_TOLERANCE,
  GOLDEN_STEP,
  IN_GAMUT_DIMMING,
  Space,
} from './generated/contract'
import { VECTOR } from './memory'
import { all, choose, scale, unless } from './vector'

export const VIEW_MATRIX: usize = memory.data(9 * sizeof<f32>(), 16)

export function showDistinct(): void {
  takeAll()
  for (let at: usize = 0; at < batchEnd; at += VECTOR)
    putColor(at, all(DISTINCT_LIGHTNESS), all(DISTINCT_CHROMA), get(C2, at))
  for (let at: usize = 0; at < batchEnd; at += sizeof<f32>()) {
    store<f32>(C2 + at, <f32>(<u32>(idAt(at) * GOLDEN_STEP)) * (360 / <f32>u32.MAX_VALUE))
  }
  convert(Space.Oklcha, Space.LinearRgba)
}

export function showOutOfGamut(): void {
  takeAll()
  for (let at: usize = 0; at < batchEnd; at += VECTOR) {
    const outside = isOutside(C0, at, GAMUT_TOLERANCE)
    const gray = scale(relativeLuminance(get(C0, at), get(C1, at), get(C2, at)), IN_GAMUT_DIMMING)
    putColor(at, choose(outside, all(1), gray), unless(outside, gray), choose(outside, all(1), gray))
  }
}
