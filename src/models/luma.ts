import type { ColorModel } from '../color-types.ts'
import { createOperand } from '../math.ts'
import { readLuminance } from '../operations/luminance.ts'
import { linearRgb } from '../spaces/linear-rgb.ts'
import type { Space } from '../spaces/space.ts'
import { srgb } from '../spaces/srgb.ts'
import { createModel } from './model.ts'
import { through } from './vectors.ts'

/** The level, in an RGB space, of the gray that has a color's relative luminance. */
function createLuma(name: string, base: Space): ColorModel<[luma: number]> {
  const luminance = createOperand()
  function toGray(color: Float64Array): void {
    readLuminance(color, base, luminance)
    base.fromParent(color.fill(luminance.value))
  }
  return createModel<[number]>({
    name,
    channels: ['luma'],
    base,
    fromBase: (rgb) => [through(toGray, rgb)[0]],
    toBase: ([luma]) => [luma, luma, luma],
  })
}

/** `[luma]`: relative luminance, encoded with the sRGB curve, 0..1. `toColor` gives a gray. */
export const Luma: ColorModel<[luma: number]> = /* @__PURE__ */ createLuma('Luma', srgb)

/** `[luma]`: relative luminance in linear light, 0..1. `toColor` gives a gray. */
export const LinearLuma: ColorModel<[luma: number]> = /* @__PURE__ */ createLuma('LinearLuma', linearRgb)
