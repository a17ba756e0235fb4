import { checkFinite, checkFunction, refuse } from '../checks.ts'
import type { AnyColor, ColorInput } from '../color-types.ts'
import { toColor } from '../color-value.ts'
import { RADIANS_PER_DEGREE, wrapHue } from '../math.ts'
import { lab, oklab } from '../spaces/index.ts'
import type { Space } from '../spaces/space.ts'
import { channelsIn } from './edit.ts'

/** `Laba` is CIELAB divided by this. */
const CIE_SCALE = 100

/** CIEDE2000 jumps where hues are exactly opposite. Rounding must not choose the side. */
const HALF_TURN = 180 + 1e-9

function distanceIn(space: Space, first: ColorInput, second: ColorInput): number {
  const from = channelsIn(first, space)
  const to = channelsIn(second, space)
  return Math.hypot(from[0] - to[0], from[1] - to[1], from[2] - to[2])
}

/** The distance in Oklab: 1 from black to white. Alpha plays no part. */
export function deltaEOk(first: ColorInput, second: ColorInput): number {
  return distanceIn(oklab, first, second)
}

/** CIE 1976 ΔE, the distance in CIELAB under D65: 100 from black to white. Alpha plays no part. */
export function deltaE76(first: ColorInput, second: ColorInput): number {
  return CIE_SCALE * distanceIn(lab, first, second)
}

const cos = (degrees: number): number => Math.cos(degrees * RADIANS_PER_DEGREE)
const sin = (degrees: number): number => Math.sin(degrees * RADIANS_PER_DEGREE)
const angleOf = (a: number, b: number): number => wrapHue(Math.atan2(b, a) / RADIANS_PER_DEGREE)
const cieLab = (color: ColorInput): Float64Array => channelsIn(color, lab).map((value) => value * CIE_SCALE)

/** 0 for a gray, near 1 from chroma 40 on. */
const vividness = (chroma: number): number => Math.sqrt(1 / (1 + (25 / chroma) ** 7))

/**
 * CIEDE2000 under D65, as set out by Sharma, Wu and Dalal (2005): 100 from black to white, and about 1 where a
 * difference starts to show. Alpha plays no part.
 */
export function deltaE2000(first: ColorInput, second: ColorInput): number {
  const [lightness1, a1, b1] = cieLab(first)
  const [lightness2, a2, b2] = cieLab(second)
  const stretch = 1.5 - vividness((Math.hypot(a1, b1) + Math.hypot(a2, b2)) / 2) / 2
  const chroma1 = Math.hypot(a1 * stretch, b1)
  const chroma2 = Math.hypot(a2 * stretch, b2)

  // A gray needs no case of its own: its chroma makes the hue term 0, and nothing else depends on hue.
  const hue1 = angleOf(a1 * stretch, b1)
  let turn = angleOf(a2 * stretch, b2) - hue1
  if (Math.abs(turn) > HALF_TURN) turn -= 360 * Math.sign(turn)

  const hue = wrapHue(hue1 + turn / 2)
  const chroma = (chroma1 + chroma2) / 2
  const fromMidGray = ((lightness1 + lightness2) / 2 - 50) ** 2
  const hueWeight =
    1 - 0.17 * cos(hue - 30) + 0.24 * cos(2 * hue) + 0.32 * cos(3 * hue + 6) - 0.2 * cos(4 * hue - 63)

  const lightnessTerm = (lightness2 - lightness1) / (1 + (0.015 * fromMidGray) / Math.sqrt(20 + fromMidGray))
  const chromaTerm = (chroma2 - chroma1) / (1 + 0.045 * chroma)
  const hueTerm = (2 * Math.sqrt(chroma1 * chroma2) * sin(turn / 2)) / (1 + 0.015 * chroma * hueWeight)
  const blueRotation = -2 * vividness(chroma) * sin(60 * Math.exp(-(((hue - 275) / 25) ** 2)))
  return Math.sqrt(lightnessTerm ** 2 + chromaTerm ** 2 + hueTerm ** 2 + blueRotation * chromaTerm * hueTerm)
}

/**
 * The entry of `palette` that looks most like `color`, as it stands there. Of equals, the first.
 * @example nearest('tomato', ['red', 'green', 'blue'], deltaE2000) // 'red'
 */
export function nearest<Entry extends ColorInput>(
  color: ColorInput,
  palette: readonly Entry[],
  difference: (color: AnyColor, entry: AnyColor) => number = deltaEOk,
): Entry {
  if (!Array.isArray(palette) || palette.length === 0)
    refuse('palette', 'an array of one color or more', palette)
  checkFunction('difference', difference)
  const target = toColor(color)
  let best = 0
  let least = Infinity
  for (let i = 0; i < palette.length; i++) {
    const distance = checkFinite('A difference', difference(target, toColor(palette[i])))
    if (distance < least) {
      best = i
      least = distance
    }
  }
  return palette[best]
}
