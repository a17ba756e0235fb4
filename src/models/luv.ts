// CIELUV (CIE 15:2004) under D65, its polar form, and Boronine's HSLuv on top of that.
import type { ColorModel } from '../color-types.ts'
import { RADIANS_PER_DEGREE } from '../math.ts'
import { lab } from '../spaces/lab.ts'
import { fromPolar, toPolar } from '../spaces/polar.ts'
import { GRAY_THRESHOLD } from '../spaces/space.ts'
import { D65, LINEAR_FROM_XYZ, xyz } from '../spaces/xyz.ts'
import { createModel, type Triple } from './model.ts'
import { mapTriple, multiply, through } from './vectors.ts'

/** The math runs on the 0..1 scale of `Laba`; the tuples are on the usual one. */
const SCALE = 100
const CHROMA_SCALE = 13
/** Closer than this to black or white, the room for chroma is lost in rounding. */
const LIGHTNESS_MARGIN = 1e-9

const luminanceOf = (lightness: number): number => through(lab.toParent, [lightness, 0, 0])[1]

/** CIE 1976 u′ and v′. Black takes those of white. */
function chromaticityOf([x, y, z]: Readonly<Triple>): [number, number] {
  const sum = x + 15 * y + 3 * z
  return sum === 0 ? chromaticityOf(D65) : [(4 * x) / sum, (9 * y) / sum]
}

const WHITE = /* @__PURE__ */ chromaticityOf(D65)

function xyzToLuv(color: Triple): Triple {
  const [lightness] = through(lab.fromParent, color)
  const [u, v] = chromaticityOf(color)
  return [lightness, CHROMA_SCALE * lightness * (u - WHITE[0]), CHROMA_SCALE * lightness * (v - WHITE[1])]
}

function luvToXyz([lightness, uStar, vStar]: Triple): Triple {
  if (lightness === 0) return [0, 0, 0]
  const u = WHITE[0] + uStar / (CHROMA_SCALE * lightness)
  const v = WHITE[1] + vStar / (CHROMA_SCALE * lightness)
  const y = luminanceOf(lightness)
  return v === 0 ? [0, 0, 0] : [(y * 9 * u) / (4 * v), y, (y * (12 - 3 * u - 20 * v)) / (4 * v)]
}

const xyzToLch = (color: Triple): Triple => through(toPolar, xyzToLuv(color))
const lchToXyz = (lch: Triple): Triple => luvToXyz(through(fromPolar, lch))

/** The chroma at which the first linear sRGB channel reaches 0 or 1. */
function maxChroma(lightness: number, hue: number): number {
  if (lightness < LIGHTNESS_MARGIN || lightness > 1 - LIGHTNESS_MARGIN) return 0
  const y = luminanceOf(lightness)
  const cos = Math.cos(hue * RADIANS_PER_DEGREE)
  const sin = Math.sin(hue * RADIANS_PER_DEGREE)
  // At a distance d from white in u′v′, a channel is y · (4 v′white + d · slope) / (4 v′white + 4 d · sin).
  let nearest = Infinity
  for (const slope of multiply(LINEAR_FROM_XYZ, [9 * cos, 4 * sin, -3 * cos - 20 * sin])) {
    for (const bound of [0, 1]) {
      const distance = (4 * WHITE[1] * (bound - y)) / (y * slope - 4 * bound * sin)
      if (distance > 0) nearest = Math.min(nearest, distance)
    }
  }
  return CHROMA_SCALE * lightness * nearest
}

const isGray = (tuple: Readonly<Triple>): boolean => Math.abs(tuple[1]) < GRAY_THRESHOLD * SCALE

/** `[lightness, u, v]`: CIELUV under D65. Lightness is 0..100; sRGB keeps u and v within ±180. */
export const Luv: ColorModel<[lightness: number, u: number, v: number]> = /* @__PURE__ */ createModel({
  name: 'Luv',
  channels: ['lightness', 'u', 'v'],
  base: xyz,
  fromBase: (color) => mapTriple(xyzToLuv(color), (value) => value * SCALE),
  toBase: (luv) => luvToXyz(mapTriple(luv, (value) => value / SCALE)),
})

/** `[lightness, chroma, hue]`: the polar form of `Luv`. 0..100, 0..180, degrees. */
export const Lchuv: ColorModel<[lightness: number, chroma: number, hue: number]> =
  /* @__PURE__ */ createModel({
    name: 'Lchuv',
    channels: ['lightness', 'chroma', 'hue'],
    base: xyz,
    fromBase(color): Triple {
      const [lightness, chroma, hue] = xyzToLch(color)
      return [lightness * SCALE, chroma * SCALE, hue]
    },
    toBase: ([lightness, chroma, hue]) => lchToXyz([lightness / SCALE, chroma / SCALE, hue]),
    isGray,
  })

/** `[hue, saturation, lightness]`: degrees, 0..100, 0..100. `Lchuv`, with saturation 100 at the edge of sRGB. */
export const Hsluv: ColorModel<[hue: number, saturation: number, lightness: number]> =
  /* @__PURE__ */ createModel({
    name: 'Hsluv',
    channels: ['hue', 'saturation', 'lightness'],
    base: xyz,
    fromBase(color): Triple {
      const [lightness, chroma, hue] = xyzToLch(color)
      const room = chroma < GRAY_THRESHOLD ? 0 : maxChroma(lightness, hue)
      return room === 0 ? [0, 0, lightness * SCALE] : [hue, (chroma / room) * SCALE, lightness * SCALE]
    },
    toBase: ([hue, saturation, lightness]) =>
      lchToXyz([lightness / SCALE, (saturation / SCALE) * maxChroma(lightness / SCALE, hue), hue]),
    isGray,
  })
