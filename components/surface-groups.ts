// A surface's shader runs one fixed sequence on each pixel. These are its numbers, to which the effects add.

/** The groups of four numbers, in the order that a pixel meets them, but for the last two. */
export const enum Group {
  /** RGB, which multiplies the texel, and 1 if the scene view applies. */
  Base = 0,
  /** A pull toward a color: its Oklab, premultiplied by the share that comes fourth. */
  FirstPull = 1,
  /**
   * A complex number that multiplies a + ib, which ends the first map; a lift of the lightness, which stops at 0 and 1;
   * and a factor on a and b, which ends the second map.
   */
  Turn = 2,
  /** Like the first, between the lift and the factor. */
  SecondPull = 3,
  /** A factor for each of RGB. The fourth number means nothing. */
  Factor = 4,
  /** What lies over the lighting: RGB, premultiplied by the share that comes fourth. */
  Cover = 5,
  /** RGB that is added to the lighting, toward the edges. The spare fourth number is a second lift, right after the turn's. */
  Rim = 6,
}

export const GROUP_COUNT = 7

/** Where there are no edges to light, a rim adds this share of itself. An effect's `cover` step includes that. */
export const FLAT_RIM = 0.25

/** The groups by which a pixel's color is matched, before all those. A surface has them only once it needs them. */
export const enum MatchGroup {
  /** Its first number is 1 if the base goes to the binding's `paint`, and so multiplies nothing. */
  Painted = 7,
  /** The first of one group for each list of pairs: its column and row in their texture, its length, and its weight. */
  Lists = 8,
}

/** The places in `Group.Turn`. */
export const enum Turn {
  Real = 0,
  Imaginary = 1,
  Lift = 2,
  /** It acts after the second pull. A factor on chroma before that is part of the complex number. */
  LastChroma = 3,
}

/** Instances have their numbers as half floats, of which this is the largest. */
export const MAX_HALF = 65504

/**
 * Taken from a float's bits, this gives it a half's exponent, and rounds the 13 bits that a half lacks. Below 2⁻¹⁴ that
 * is off by up to 2⁻¹⁵, a tenth of the darkest 8-bit color.
 */
export const HALF_OFFSET: number = ((127 - 15) << 23) - (1 << 12)

/** For each group, the numbers that change no pixel. */
export const NEUTRAL: readonly (readonly number[])[] = [
  [1, 1, 1, 0],
  [0, 0, 0, 0],
  [1, 0, 0, 1],
  [0, 0, 0, 0],
  [1, 1, 1, 1],
  [0, 0, 0, 0],
  [0, 0, 0, 0],
]
