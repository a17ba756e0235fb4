import type { ColorInput } from '../color-types.ts'
import { clipChannels, isInsideGamut, reduceChroma } from '../operations/gamut.ts'
import { linearRgb } from '../spaces/index.ts'
import { channelsIn, edit, type SameSpace } from './edit.ts'

/** Whether an sRGB screen can show the color, give or take float32 rounding. Alpha plays no part. */
export function inGamut(color: ColorInput): boolean {
  return isInsideGamut(channelsIn(color, linearRgb))
}

/** Cuts red, green and blue to 0..1, as a screen does. This can shift the hue. A color in gamut stays as it is. */
export function clipToGamut<C extends ColorInput>(color: C): SameSpace<C> {
  return edit(color, linearRgb, (linear) => {
    if (!isInsideGamut(linear)) clipChannels(linear)
  })
}

/** Lowers chroma until the color fits sRGB, keeping its `Oklcha` hue and lightness. A color in gamut stays as it is. */
export function mapToGamut<C extends ColorInput>(color: C): SameSpace<C> {
  return edit(color, linearRgb, (linear) => {
    if (!isInsideGamut(linear)) reduceChroma(linear)
  })
}
