// Recoloring matches a color against pairs of `from` and `to`. These are a pair's numbers, which the scalar code and both
// kinds of shader read. docs/architecture.md has the formula.
import { checkFloat32, checkNonNegative } from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import { loadChannels, toColor } from '../color-value.ts'
import type { Color } from '../color.ts'
import { oklab, srgb } from '../spaces/index.ts'
import { createChannels } from '../spaces/space.ts'

/** The places in a pair, which is three groups of four numbers. */
export const enum Pair {
  /** `from` in encoded sRGB. */
  Encoded = 0,
  /** The distance from it at which a color is no longer matched. */
  Reach = 3,
  /** `from` in Oklab. */
  From = 4,
  /** The distance that the root of a difference in encoded sRGB counts for. It is small only near black. */
  Noise = 7,
  /** `to` in Oklab. */
  To = 8,
  /** How far its brightest linear channel is above 1. */
  Excess = 11,
  Size = 12,
  Texels = Size / 4,
}

export const MAX_PAIRS = 256

/** How many lists of pairs an entity can have. */
export const MAX_LISTS = 4

// prettier-ignore
export const enum Match {
  /** A color is `from` itself if it rounds to the same bytes. A color midway between two takes both. */
  HalfByte = 0.501 / 255,
  /** Chroma is measured as a share of the lightness, or of this if that is less. */
  Darkest = 0.1,
  /** What the logarithm of a ratio of lightnesses counts for beside chroma. */
  Shading = 0.05,
  /** Up to this lightness a lighter color is taken for noise, and not for a highlight. */
  Shadow = 0.3,
  /** The squared chroma below which a color has no hue to turn from. */
  Gray = 4e-4,
  /** Added to a squared distance. With it, no nearness comes close to that of `from` itself. */
  Blur = 1e-8,
  ExactNearness = 1e24,
}

// Tuned by eye on textured models: a vivid color reaches further, since its shades stray further in hue.
const GRAY_REACH = 0.03
const REACH_BY_CHROMA = 0.45

/** At tolerance 1, black also reaches this far in encoded sRGB, and a lighter color less, down to nothing at `NOISY_LIGHTNESS`. */
const BLACK_REACH = 32 / 255
const NOISY_LIGHTNESS = 0.35

/** Beyond any distance. A GPU need not handle infinity. */
const FAR = 1e6

export const checkTolerance = (tolerance: unknown = 1): number => checkNonNegative('tolerance', tolerance)

/** Errors name the color as `name`. */
export function readNamedColor(name: string, input: ColorInput): Color {
  return naming(name, () => {
    const color = toColor(input)
    for (const channel of color.toLinear().toArray()) checkFloat32('A color channel', channel)
    return color
  })
}

/** The errors of colors and gradients do not know where those stand. */
export function naming<Value>(name: string, read: () => Value): Value {
  try {
    return read()
  } catch (error) {
    if (error instanceof Error) error.message = `${name}: ${error.message}`
    throw error
  }
}

/** The numbers of a pair up to `Pair.To`. */
export function describeFrom(from: Color, tolerance: number): number[] {
  const [encoded, lab] = [createChannels(), createChannels()]
  loadChannels(from, encoded, srgb)
  loadChannels(from, lab, oklab)
  const reach = GRAY_REACH + (REACH_BY_CHROMA * Math.hypot(lab[1], lab[2])) / Math.max(lab[0], Match.Darkest)
  const encodedReach = BLACK_REACH * (1 - lab[0] / NOISY_LIGHTNESS)
  encoded[3] = Math.min(reach * tolerance, FAR)
  lab[3] = Math.min(encodedReach > 0 ? reach * Math.sqrt(tolerance / encodedReach) : FAR, FAR)
  return [...encoded, ...lab]
}
