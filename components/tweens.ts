import { EaseKind } from '../src/easing/easing.ts'
import { SPACES } from '../src/spaces/index.ts'
import type { Definition } from './storage/definition.ts'

/** In a tween's `space` column: it holds no color. With a `ColorGradient`, `from0` and `to0` are positions. */
export const NO_SPACE = 255

/** In a tween's `premultiplied` column: it moves alpha, and leaves the other channels alone. */
export const ALPHA_ONLY = 2

/** A tween is over at this share of its length: float32 may round a duration up past the time that was meant. */
export const END_SLACK = 1 - 2 ** -21

/** Likewise, a pass begins this share of a pass early. */
export const PASS_SLACK = 1e-6

/** What every tween starts with. Times are seconds; `elapsed` is negative during the delay. */
export const PLAYBACK = {
  columns: {
    /** Seconds since the start; negative during the delay. */
    elapsed: 'f64',
    /** The seconds of one pass. */
    duration: 'f32',
    /** Passes after the first; may be `Infinity`. */
    repeat: 'f32',
    /** Seconds between passes. */
    repeatDelay: 'f32',
    /** 1 runs every second pass backward. */
    yoyo: 'u8',
    /** 0 linear, 1 smoothstep, 2 steps, 3 Bézier; from 4 on, `In`, `Out` and `InOut` of each family. */
    ease: 'u8',
    /** The count of steps, or a Bézier curve's x1. */
    ease0: 'f32',
    /** 1 for steps that jump at the start, or y1. */
    ease1: 'f32',
    /** A Bézier curve's x2. */
    ease2: 'f32',
    /** A Bézier curve's y2. */
    ease3: 'f32',
  },
  highest: { ease: EaseKind.Count - 1 },
  nonNegative: ['duration', 'repeat', 'repeatDelay'],
  unwatched: 'all',
  rare: ['repeat', 'repeatDelay', 'yoyo', 'ease', 'ease0', 'ease1', 'ease2', 'ease3'],
  hidden: {
    /** The tweens that the last advance brought to their end. */
    ended: 'bits',
    /** The tweens whose `elapsed` a timeline sets, not the clock. */
    held: 'bits',
  },
} as const satisfies Omit<Definition, 'name'>

/** The definition of some tween. */
export type AnyTween = Definition & Pick<typeof PLAYBACK, 'columns' | 'hidden'>

/**
 * Moves a color. `from` and `to` are in `space`, their hues already on the wanted arc. `end` is the last color in
 * the driven component's own space, because converting `to` back would miss it by a rounding error.
 */
export const COLOR_TWEEN = {
  ...PLAYBACK,
  columns: {
    ...PLAYBACK.columns,
    /** A `ColorSpace` tag: where the blend runs. 255 is no color. */
    space: 'u8',
    /** 1 weighs each color by its alpha, and 0 does not. 2 is a `fade`, which moves alpha alone. */
    premultiplied: 'u8',
    /** The start's first channel or, beside a `ColorGradient`, position. */
    from0: 'f32',
    /** The start's second channel. */
    from1: 'f32',
    /** The start's third channel. */
    from2: 'f32',
    /** The start's alpha. */
    fromAlpha: 'f32',
    /** The target's first channel, or position. */
    to0: 'f32',
    /** The target's second channel. */
    to1: 'f32',
    /** The target's third channel. */
    to2: 'f32',
    /** The target's alpha. */
    toAlpha: 'f32',
    /** In the driven component's space, the last color's first channel. */
    end0: 'f32',
    /** In the driven component's space, the last color's second channel. */
    end1: 'f32',
    /** In the driven component's space, the last color's third channel. */
    end2: 'f32',
  },
  defaults: { duration: Infinity, space: NO_SPACE, from0: NaN },
  highest: { ...PLAYBACK.highest, space: SPACES.length - 1, premultiplied: ALPHA_ONLY },
  unbounded: ['duration', 'repeat', 'from0'],
} as const satisfies Omit<Definition, 'name'>

/** Moves one number. While `from` is NaN it writes nothing. */
export const NUMBER_TWEEN = {
  ...PLAYBACK,
  columns: {
    ...PLAYBACK.columns,
    /** The start. While it is NaN, nothing moves. */
    from: 'f32',
    /** The target. */
    to: 'f32',
  },
  defaults: { duration: Infinity, from: NaN },
  unbounded: ['duration', 'repeat', 'from'],
} as const satisfies Omit<Definition, 'name'>

/** Moves the base color or, beside a `ColorGradient`, the position on it. */
export const ColorTween: typeof COLOR_TWEEN & { readonly name: 'ColorTween' } = {
  name: 'ColorTween',
  ...COLOR_TWEEN,
}
