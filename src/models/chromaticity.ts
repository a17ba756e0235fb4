// Models that part a color into the shares of its primaries and one amount of light.
import type { ColorModel } from '../color-types.ts'
import { srgb } from '../spaces/srgb.ts'
import { D65, xyz } from '../spaces/xyz.ts'
import { createModel, type Triple } from './model.ts'

const sumOf = (color: Readonly<Triple>): number => color[0] + color[1] + color[2]

/** The shares of the first two channels in the sum. Black has none of its own, and takes those of `white`. */
function sharesOf(color: Readonly<Triple>, white: Readonly<Triple>): [number, number] {
  const source = sumOf(color) === 0 ? white : color
  return [source[0] / sumOf(source), source[1] / sumOf(source)]
}

/** `[red, green, intensity]`: the shares of red and green in the sum of encoded sRGB, and the mean. All 0..1. */
export const Rgi: ColorModel<[red: number, green: number, intensity: number]> = /* @__PURE__ */ createModel({
  name: 'Rgi',
  channels: ['red', 'green', 'intensity'],
  base: srgb,
  fromBase: (rgb): Triple => [...sharesOf(rgb, [1, 1, 1]), sumOf(rgb) / 3],
  toBase([red, green, intensity]) {
    const sum = 3 * intensity
    return [red * sum, green * sum, (1 - red - green) * sum]
  },
})

/** `[x, y, luma]`: CIE 1931 chromaticity and relative luminance, also known as xyY. White is 0.3127, 0.329, 1. */
export const Yxy: ColorModel<[x: number, y: number, luma: number]> = /* @__PURE__ */ createModel({
  name: 'Yxy',
  channels: ['x', 'y', 'luma'],
  base: xyz,
  fromBase: (color): Triple => [...sharesOf(color, D65), color[1]],
  toBase: ([x, y, luma]) => (y === 0 ? [0, 0, 0] : [(x * luma) / y, luma, ((1 - x - y) * luma) / y]),
})
