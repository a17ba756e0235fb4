// Hue, saturation and intensity over encoded sRGB. Hue is the true angle around the gray axis, not HSL's hexagon.
import { checkChoice, checkOptions } from '../checks.ts'
import type { ColorModel } from '../color-types.ts'
import { clamp, RADIANS_PER_DEGREE, wrapHue } from '../math.ts'
import { GRAY_THRESHOLD } from '../spaces/space.ts'
import { srgb } from '../spaces/srgb.ts'
import { createModel, type Triple } from './model.ts'
import { mapTriple } from './vectors.ts'

type HsiTuple = [hue: number, saturation: number, intensity: number]

const OUT_OF_GAMUT = ['preserve', 'clip', 'rescale', 'desaturate'] as const

/** What `HsiModel.with` changes. */
export interface HsiOptions {
  /**
   * What `toColor` does with a tuple outside the sRGB gamut: leave it (`'preserve'`, the default), `'clip'` each
   * channel, `'rescale'` all three by the greatest, or `'desaturate'` at the same hue and intensity.
   */
  outOfGamut?: (typeof OUT_OF_GAMUT)[number]
}

/** The model of hue, saturation and intensity. */
export interface HsiModel extends ColorModel<HsiTuple> {
  /** The same model with another choice for colors outside the gamut. */
  with(options: HsiOptions): HsiModel
}

/** How far from gray saturation 1 lies, at this hue and intensity. */
type Reach = (hue: number, intensity: number) => number

/** How red, green and blue move on a step from gray toward `hue`. */
const directionOf = (hue: number): Triple =>
  mapTriple([0, 120, 240], (primary) => Math.cos((hue - primary) * RADIANS_PER_DEGREE))

const untilEmpty: Reach = (hue, intensity) => intensity / -Math.min(...directionOf(hue))
const untilFull: Reach = (hue, intensity) => (1 - intensity) / Math.max(...directionOf(hue))

function fromRgb([red, green, blue]: Triple, reach: Reach): HsiTuple {
  const intensity = (red + green + blue) / 3
  const x = red - intensity
  const y = (green - blue) / Math.sqrt(3)
  const radius = Math.hypot(x, y)
  if (radius <= GRAY_THRESHOLD * Math.abs(intensity)) return [0, 0, intensity]
  const hue = wrapHue(Math.atan2(y, x) / RADIANS_PER_DEGREE)
  const full = reach(hue, intensity)
  return [hue, full === 0 ? 0 : radius / full, intensity]
}

function toRgb([hue, saturation, intensity]: Readonly<HsiTuple>, reach: Reach): Triple {
  const radius = saturation * reach(hue, intensity)
  return mapTriple(directionOf(hue), (step) => intensity + radius * step)
}

function toFittedRgb(tuple: Readonly<HsiTuple>, outOfGamut: HsiOptions['outOfGamut']): Triple {
  const [hue, saturation, intensity] = tuple
  const rgb = toRgb(tuple, untilEmpty)
  if (outOfGamut === 'preserve') return rgb
  const clip = (channel: number): number => clamp(channel, 0, 1)
  if (outOfGamut === 'clip') return mapTriple(rgb, clip)
  if (outOfGamut === 'rescale') return mapTriple(rgb, (channel) => clip(channel / Math.max(1, ...rgb)))
  const level = clip(intensity)
  const most = Math.min(1, untilFull(hue, level) / untilEmpty(hue, level))
  return mapTriple(toRgb([hue, clamp(saturation, 0, most), level], untilEmpty), clip)
}

function createIntensityModel(
  name: string,
  reach: Reach,
  toBase: (tuple: Readonly<HsiTuple>) => Triple,
): ColorModel<HsiTuple> {
  return createModel<HsiTuple>({
    name,
    channels: ['hue', 'saturation', 'intensity'],
    base: srgb,
    fromBase: (rgb) => fromRgb(rgb, reach),
    toBase,
    isGray: ([, saturation]) => Math.abs(saturation) < GRAY_THRESHOLD,
  })
}

function createHsi(outOfGamut: HsiOptions['outOfGamut']): HsiModel {
  checkChoice('outOfGamut', outOfGamut, OUT_OF_GAMUT)
  return {
    ...createIntensityModel('Hsi', untilEmpty, (tuple) => toFittedRgb(tuple, outOfGamut)),
    with: (options) =>
      createHsi(checkOptions('the Hsi options', options, ['outOfGamut']).outOfGamut ?? outOfGamut),
  }
}

/**
 * `[hue, saturation, intensity]`: degrees, 0..1, 0..1. Intensity is the mean of the encoded sRGB channels.
 * @example Hsi.with({ outOfGamut: 'desaturate' }).toColor([280, 0.8, 0.9])
 */
export const Hsi: HsiModel = /* @__PURE__ */ createHsi('preserve')

// Yoshinari, Hoshi and Taguchi, "Color image enhancement in HSI color space without gamut problem" (2014):
// above the intensity of the hue's purest color, saturation is measured toward the cube's bright faces.
const untilEdge: Reach = (hue, intensity) =>
  (intensity <= 2 / 3 - Math.abs((hue % 120) - 60) / 180 ? untilEmpty : untilFull)(hue, intensity)

/** `[hue, saturation, intensity]`: as `Hsi`, but saturation 1 follows the gamut's edge for bright colors too. */
export const EHsi: ColorModel<HsiTuple> = /* @__PURE__ */ createIntensityModel('EHsi', untilEdge, (tuple) =>
  toRgb(tuple, untilEdge),
)
