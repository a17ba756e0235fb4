import { checkChoice, refuse } from '../checks.ts'
import type { AnyColor, ColorInput } from '../color-types.ts'
import { colorFromChannels, loadChannels, toColor } from '../color-value.ts'
import { D50 } from '../css/predefined.ts'
import { type Matrix, transform } from '../math.ts'
import { createChannels } from '../spaces/space.ts'
import { D65, xyz } from '../spaces/xyz.ts'
import { readTuple, type Triple } from './model.ts'
import { invert, mapTriple, multiply } from './vectors.ts'

// For the CIE 1931 observer. D50 and D65 are those of CSS Color 4; the others are ASTM E308's, as colorjs.io lists them.
const ILLUMINANTS = {
  A: [1.0985, 1, 0.35585],
  C: [0.98074, 1, 1.18232],
  D50,
  D55: [0.95682, 1, 0.92149],
  D65,
  D75: [0.94972, 1, 1.22638],
  E: [1, 1, 1],
  F2: [0.99186, 1, 0.67393],
  F7: [0.95041, 1, 1.08747],
  F11: [1.00962, 1, 0.6435],
} as const

/** The name of a CIE illuminant, or the X, Y and Z of a white on any scale. */
export type WhitePoint = keyof typeof ILLUMINANTS | readonly [x: number, y: number, z: number]

/** The cone responses to a white of luminance 1. Adaptation divides by them, so each must be above 0. */
export function conesOfWhite(name: string, white: WhitePoint, conesFromXyz: Matrix): Triple {
  if (typeof white === 'string') checkChoice(name, white, Object.keys(ILLUMINANTS))
  const values = readTuple(
    name,
    ['x', 'y', 'z'],
    typeof white === 'string' ? ILLUMINANTS[white] : white,
  ) as Triple
  const cones = multiply(conesFromXyz, values)
  if (Math.min(values[1], ...cones) <= 0) {
    refuse(name, 'the X, Y and Z of a light that excites all three kinds of cones', values.join(', '))
  }
  return mapTriple(cones, (cone) => cone / values[1])
}

// The linear Bradford transform, which CSS Color 4 uses between D50 and D65.
// prettier-ignore
const BRADFORD: Matrix = [
  0.8951, 0.2664, -0.1614,
  -0.7502, 1.7135, 0.0367,
  0.0389, -0.0685, 1.0296,
]
const INVERSE_BRADFORD = /* @__PURE__ */ invert(BRADFORD)

/**
 * The color that looks under the white `to` as `color` does under `from` (Bradford). Keeps the space and alpha.
 * @example adaptWhitePoint('white', 'D65', 'A') // a white wall under a tungsten bulb
 */
export function adaptWhitePoint(color: ColorInput, from: WhitePoint, to: WhitePoint): AnyColor {
  const source = conesOfWhite('from', from, BRADFORD)
  const target = conesOfWhite('to', to, BRADFORD)
  const channels = createChannels()
  const space = loadChannels(toColor(color), channels, xyz)
  transform(BRADFORD, channels)
  for (let i = 0; i < 3; i++) channels[i] *= target[i] / source[i]
  transform(INVERSE_BRADFORD, channels)
  return colorFromChannels(channels, xyz, space)
}
