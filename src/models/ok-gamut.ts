// The shape of the sRGB gamut in Oklab as Okhsl and Okhsv define it: the fitted polynomials and single Halley
// steps of Ottosson, "Okhsv and Okhsl" (2021). An exact edge would give other numbers than other software does.
import { RADIANS_PER_DEGREE } from '../math.ts'
import { LINEAR_FROM_LMS, LMS_FROM_OKLAB, oklab } from '../spaces/oklab.ts'
import type { Triple } from './model.ts'
import { mapTriple, multiply, through } from './vectors.ts'

/** The gamut at one hue: nearly a triangle of black, white and the most colorful point, the cusp. */
export interface HueSlice {
  /** The hue, as a unit vector. */
  a: number
  b: number
  /** Chroma per lightness along the edge from black. */
  darkSlope: number
  /** Chroma per lightness along a straight line from white to the cusp. */
  lightSlope: number
}

// The fitted edge jumps at the primaries' hues, widely so at blue. Each border lies 1e-4 degrees off its primary,
// which keeps that on one side, also after float32 storage.
const RED_HUE = 29.234
const GREEN_HUE = 142.4952
const BLUE_HUE = 264.0519

/** First guesses of `darkSlope` where red, green or blue is the first to reach 0: factors of 1, a, b, a², ab. */
const DARK_SLOPE_FITS = [
  [1.19086277, 1.76576728, 0.59662641, 0.75515197, 0.56771245],
  [0.73956515, -0.45954404, 0.08285427, 0.1254107, 0.14503204],
  [1.35733652, -0.00915799, -1.1513021, -0.50559606, 0.00692167],
]

/** For each linear channel, the step in chroma to `target` by Halley's method, and whether the channel is rising. */
function halleySteps(
  a: number,
  b: number,
  lightness: number,
  chroma: number,
  target: number,
): [number, boolean][] {
  const rates = multiply(LMS_FROM_OKLAB, [0, a, b])
  const roots = mapTriple(rates, (rate) => lightness + chroma * rate)
  const inRgb = (term: (root: number, rate: number) => number): Triple =>
    multiply(
      LINEAR_FROM_LMS,
      mapTriple(roots, (root, i) => term(root, rates[i])),
    )
  const slopes = inRgb((root, rate) => 3 * rate * root ** 2)
  const curvatures = inRgb((root, rate) => 6 * rate ** 2 * root)
  return inRgb((root) => root ** 3).map((value, i) => {
    const run = slopes[i] / (slopes[i] ** 2 - ((value - target) * curvatures[i]) / 2)
    return [(target - value) * run, run >= 0]
  })
}

/** The lightness at which colors with this chroma per lightness fill their greatest channel. */
export const fullLightness = (a: number, b: number, slope: number): number =>
  1 / Math.cbrt(Math.max(...through(oklab.toParent, [1, slope * a, slope * b])))

/** `hue` is in 0..360. */
export function sliceAt(hue: number): HueSlice {
  const a = Math.cos(hue * RADIANS_PER_DEGREE)
  const b = Math.sin(hue * RADIANS_PER_DEGREE)
  const channel = hue < RED_HUE || hue >= BLUE_HUE ? 1 : hue < GREEN_HUE ? 2 : 0
  const fit = DARK_SLOPE_FITS[channel]
  const guess = fit[0] + fit[1] * a + fit[2] * b + fit[3] * a * a + fit[4] * a * b
  const darkSlope = guess + halleySteps(a, b, 1, guess, 0)[channel][0]
  const cusp = fullLightness(a, b, darkSlope)
  return { a, b, darkSlope, lightSlope: (cusp * darkSlope) / (1 - cusp) }
}

/** The chroma of the slice's triangle at this lightness. */
export const triangleChroma = ({ darkSlope, lightSlope }: HueSlice, lightness: number): number =>
  Math.min(lightness * darkSlope, (1 - lightness) * lightSlope)

/** The chroma of the gamut's edge at this lightness. Above the cusp, the edge curves away from the triangle. */
export function edgeChroma(slice: HueSlice, lightness: number): number {
  const guess = triangleChroma(slice, lightness)
  if (guess === lightness * slice.darkSlope) return guess
  const steps = halleySteps(slice.a, slice.b, lightness, guess, 1)
  return guess + Math.min(...steps.map(([step, isRising]) => (isRising ? step : Infinity)))
}

/** The slopes of a smooth, smaller triangle, which places Okhsl's saturation 0.8. */
export function smoothSlopes({ a, b }: HueSlice): [dark: number, light: number] {
  const horner = (factors: number[]): number => factors.reduceRight((sum, factor) => factor + a * sum)
  const dark = horner([7.4477897, -2.19557347, -2.13704948, -4.24894561, 4.69891013])
  const darkByB = horner([4.1590124, 1.75198401, -10.02301043, 5.38770819])
  const light = horner([1.6132032, 0.40370612, -0.27087943, 0.00299215, -0.14661872])
  const lightByB = horner([-0.68124379, 0.90148123, 0.6122399, -0.45399568])
  return [0.11516993 + 1 / (dark + b * darkByB), 0.11239642 + 1 / (light + b * lightByB)]
}
