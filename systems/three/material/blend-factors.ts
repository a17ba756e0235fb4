// Finds the pixels that a blend does not show, by trying its factors on a few grays.
import { AdditiveBlending, CustomBlending, type Material, MultiplyBlending, SubtractiveBlending } from 'three'
import { RELEASE } from '../compat/releases.ts'

// three's numbers, which its JSON format fixes. Importing their names would add to every bundle.
const MIN = 103
const MAX = 104
const ZERO = 200
const ONE = 201
const SRC_COLOR = 202
const ONE_MINUS_SRC_COLOR = 203
const SRC_ALPHA = 204
const ONE_MINUS_SRC_ALPHA = 205
const DST_COLOR = 208

type Factors = readonly [source: number, destination: number, equation?: number]

/** Whether custom factors amount to no blending. */
export const replacesPicture = ({ blendSrc, blendDst, blendEquation }: Material): boolean =>
  blendSrc === ONE && blendDst === ZERO && blendEquation < MIN

/** `NoBlending` counts as the normal blending that a fade turns on. */
export function factorsOf(material: Material, blending: number): Factors {
  if (blending === CustomBlending && !replacesPicture(material))
    return [material.blendSrc, material.blendDst, material.blendEquation]
  if (blending === SubtractiveBlending) return [ZERO, ONE_MINUS_SRC_COLOR]
  if (blending === MultiplyBlending)
    return RELEASE > 177 ? [DST_COLOR, ONE_MINUS_SRC_ALPHA] : [ZERO, SRC_COLOR]
  return [
    material.premultipliedAlpha ? ONE : SRC_ALPHA,
    blending === AdditiveBlending ? ONE : ONE_MINUS_SRC_ALPHA,
  ]
}

/** Which of black, white and the half between leave the picture as it is, at this alpha. Subtracting hides what adding does. */
export const unseenGrays = ([source, destination, equation]: Factors, alpha: number): number[] =>
  [0, 1, 0.5].filter((gray) => {
    if (equation === MIN) return gray === 1
    if (equation === MAX) return gray === 0
    const below = 0.25
    // The factors come in pairs, x and 1 − x. The last ones are constants, for which any fraction stands.
    const valueOf = (factor: number): number =>
      Math.abs((factor % 2) - ([0, gray, alpha, below, below][(factor - ZERO) >> 1] ?? 0.3))
    return gray * valueOf(source) + below * valueOf(destination) === below
  })
