import { hsl, hwb, lab, lch, oklab, oklch, srgb } from '../spaces/index.ts'
import type { Space } from '../spaces/space.ts'

/** How CSS writes one channel. All but `scale` are in our units. */
export interface CssChannel {
  /** The CSS number that stands for our 1. */
  readonly scale: number
  /** What 100% stands for. */
  readonly full: number
  /** CSS clamps to this range. */
  readonly min: number
  readonly max: number
}

/** A CSS color function. */
export interface Notation {
  readonly name: string
  readonly space: Space
  readonly channels: readonly CssChannel[]
}

function channel(scale: number, full = 1, min = -Infinity, max = Infinity): CssChannel {
  return { scale, full, min, max }
}

/** The chroma that CSS calls 100% in `oklch()`. */
export const FULL_OKLCH_CHROMA = 0.4

/** A hue, or a channel of `color()`. */
export const UNBOUNDED = channel(1)
/** Alpha, or the lightness of Oklab. */
export const FRACTION = channel(1, 1, 0, 1)

const byte = channel(255, 1, 0, 1)
const percent = channel(100, 1, 0, 1)
const whiteOrBlack = channel(100, 1, 0)
const labAxis = channel(100, 1.25)
const oklabAxis = channel(1, FULL_OKLCH_CHROMA)

/** The functions of CSS Color 4 other than `color()`. Reading and writing both follow this table. */
export const NOTATIONS: readonly Notation[] = [
  { name: 'rgb', space: srgb, channels: [byte, byte, byte] },
  { name: 'hsl', space: hsl, channels: [UNBOUNDED, percent, percent] },
  { name: 'hwb', space: hwb, channels: [UNBOUNDED, whiteOrBlack, whiteOrBlack] },
  { name: 'lab', space: lab, channels: [percent, labAxis, labAxis] },
  { name: 'lch', space: lch, channels: [percent, channel(100, 1.5, 0), UNBOUNDED] },
  { name: 'oklab', space: oklab, channels: [FRACTION, oklabAxis, oklabAxis] },
  { name: 'oklch', space: oklch, channels: [FRACTION, channel(1, FULL_OKLCH_CHROMA, 0), UNBOUNDED] },
]
