// Li et al., "Comprehensive color solutions: CAM16, CAT16, and CAM16-UCS" (2017): the steps that depend on the
// scene alone. As in colorjs.io, the responses go without their offset of 0.1, which cancels out.
import { checkChoice, checkFinite, checkOptions, refuse } from '../checks.ts'
import type { Matrix } from '../math.ts'
import type { Triple } from './model.ts'
import { invert, mapTriple, multiply } from './vectors.ts'
import { conesOfWhite, type WhitePoint } from './white-points.ts'

/** The scene in which CAM16 predicts how a color looks. */
export interface ViewingConditions {
  /** The white that the eye adapts to. Default: `'D65'`. */
  whitePoint?: WhitePoint
  /** L_A in cd/m², often a fifth of the white's luminance. Default: 40. */
  adaptingLuminance?: number
  /** Y_b, where white is 1. Default: 0.2. */
  backgroundLuminance?: number
  /** The light around the screen, by name or in percent of white: dark is 0, dim 10, average 20. Default: `'average'`. */
  surround?: 'dark' | 'dim' | 'average' | number
  /** D: how far the eye has adapted to the white, 0..1. Default: `'auto'`, from luminance and surround. */
  discounting?: 'auto' | number
}

const CONDITION_KEYS = ['whitePoint', 'adaptingLuminance', 'backgroundLuminance', 'surround', 'discounting']

/** What follows from the viewing conditions, worked out once. */
export interface Scene {
  /** For each cone, D_RGB · F_L. */
  gains: Triple
  /** The achromatic response to white, A_w / N_bb. */
  whiteSignal: number
  /** c · z. */
  lightnessExponent: number
  /** Q at J = 100. */
  whiteBrightness: number
  /** M / C. */
  colorfulnessScale: number
  /** 50000 / 13 · N_c · N_cb. */
  induction: number
  /** (1.64 − 0.29ⁿ) ^ 0.73. */
  chromaScale: number
}

// prettier-ignore
const CAT16: Matrix = [
  0.401288, 0.650173, -0.051461,
  -0.250268, 1.204414, 0.045854,
  -0.002079, 0.048952, 0.953127,
]
const INVERSE_CAT16 = /* @__PURE__ */ invert(CAT16)

const MAX_RESPONSE = 400
const HALF_RESPONSE = 27.13
const RESPONSE_EXPONENT = 0.42

function compress(cone: number): number {
  const power = Math.abs(cone) ** RESPONSE_EXPONENT
  return (Math.sign(cone) * MAX_RESPONSE * power) / (power + HALF_RESPONSE)
}

function expand(response: number): number {
  // No light reaches the maximum; a response beyond it stands for a very bright one.
  const size = Math.min(Math.abs(response), MAX_RESPONSE - 1e-3)
  return Math.sign(response) * ((HALF_RESPONSE * size) / (MAX_RESPONSE - size)) ** (1 / RESPONSE_EXPONENT)
}

/** XYZ → the adapted and compressed cone responses. */
export const responsesOf = (color: Readonly<Triple>, { gains }: Scene): Triple =>
  mapTriple(multiply(CAT16, color), (cone, i) => compress(cone * gains[i]))

export const xyzOfResponses = (responses: Triple, { gains }: Scene): Triple =>
  multiply(
    INVERSE_CAT16,
    mapTriple(responses, (response, i) => expand(response) / gains[i]),
  )

/** Responses → the achromatic signal, red against green, and yellow against blue. */
// prettier-ignore
export const SIGNALS_FROM_RESPONSES: Matrix = [
  2, 1, 0.05,
  1, -12 / 11, 1 / 11,
  1 / 9, 1 / 9, -2 / 9,
]

const SURROUNDS = ['dark', 'dim', 'average']
const PERCENT_PER_SURROUND = 10
/** c and F of each surround. */
const IMPACTS = [0.525, 0.59, 0.69]
const ADAPTATION_FACTORS = [0.8, 0.9, 1]

function checkPositive(name: string, value: number): number {
  return checkFinite(name, value) > 0 ? value : refuse(name, 'more than 0', value)
}

function checkUpTo(name: string, value: unknown, max: number, names: string): number {
  const fits = typeof value === 'number' && value >= 0 && value <= max
  return fits ? value : refuse(name, `${names} or a number from 0 to ${max}`, value)
}

/** The value in `table` for a surround, interpolated between the named ones. */
function lookUp(table: number[], surround: ViewingConditions['surround']): number {
  if (typeof surround === 'string') return table[checkChoice('surround', surround, SURROUNDS)]
  const place =
    checkUpTo('surround', surround, 2 * PERCENT_PER_SURROUND, SURROUNDS.join(', ')) / PERCENT_PER_SURROUND
  const below = place < 1 ? 0 : 1
  return table[below] + (table[below + 1] - table[below]) * (place - below)
}

/** A copy of `conditions` with the `changes` that are not undefined. */
export function changeConditions(
  conditions: ViewingConditions,
  changes: ViewingConditions,
): ViewingConditions {
  const given = Object.entries(checkOptions('the viewing conditions', changes, CONDITION_KEYS))
    .filter(([, value]) => value !== undefined)
    // Any other array is refused later, and may be too long to copy.
    .map(([key, value]) => [key, Array.isArray(value) && value.length === 3 ? [...value] : value])
  return { ...conditions, ...Object.fromEntries(given) }
}

export function createScene(conditions: ViewingConditions): Scene {
  const { whitePoint = 'D65', surround = 'average', discounting = 'auto' } = conditions
  const { adaptingLuminance = 40, backgroundLuminance = 0.2 } = conditions
  checkPositive('adaptingLuminance', adaptingLuminance)
  if (checkPositive('backgroundLuminance', backgroundLuminance) > 1) {
    refuse('backgroundLuminance', 'at most 1, the luminance of white', backgroundLuminance)
  }
  const white = conesOfWhite('whitePoint', whitePoint, CAT16)
  const impact = lookUp(IMPACTS, surround)
  const factor = lookUp(ADAPTATION_FACTORS, surround)
  const degree =
    discounting === 'auto'
      ? factor * (1 - Math.exp((-adaptingLuminance - 42) / 92) / 3.6)
      : checkUpTo('discounting', discounting, 1, 'auto')

  const dimness = (5 * adaptingLuminance + 1) ** -4
  const level = dimness * adaptingLuminance + 0.1 * (1 - dimness) ** 2 * Math.cbrt(5 * adaptingLuminance)
  const backgroundInduction = 0.725 * backgroundLuminance ** -0.2
  const gains = mapTriple(white, (cone) => level * (degree / cone + 1 - degree))
  const [whiteSignal] = multiply(
    SIGNALS_FROM_RESPONSES,
    mapTriple(white, (cone, i) => compress(cone * gains[i])),
  )
  return {
    gains,
    whiteSignal,
    lightnessExponent: impact * (1.48 + Math.sqrt(backgroundLuminance)),
    whiteBrightness: (4 / impact) * (backgroundInduction * whiteSignal + 4) * level ** 0.25,
    colorfulnessScale: level ** 0.25,
    induction: (50000 / 13) * factor * backgroundInduction,
    chromaScale: (1.64 - 0.29 ** backgroundLuminance) ** 0.73,
  }
}
