import type { Definition } from './definition.ts'

/** In a tween's `space` column: it holds no color. With a `ColorGradient`, `from0` and `to0` are positions. */
export const NO_SPACE = 255

/** A tween is over at this share of its length: float32 may round a duration up past the time that was meant. */
export const END_SLACK = 1 - 2 ** -21

/** Likewise, a pass begins this share of a pass early. */
export const PASS_SLACK = 1e-6

/** The columns that every tween starts with. Times are seconds; `elapsed` is negative during the delay. */
export const PLAYBACK = {
  elapsed: 'f64',
  duration: 'f32',
  repeat: 'f32',
  repeatDelay: 'f32',
  yoyo: 'u8',
  ease: 'u8',
  ease0: 'f32',
  ease1: 'f32',
  ease2: 'f32',
  ease3: 'f32',
} as const

const EASE_PARAMETERS = ['ease0', 'ease1', 'ease2', 'ease3'] as const

/**
 * Moves a color. `from` and `to` are in `space`, their hues already on the wanted arc. `end` is the last color in
 * the driven component's own space, because converting `to` back would miss it by a rounding error.
 */
export const ColorTween = {
  // prettier-ignore
  columns: {
    ...PLAYBACK,
    space: 'u8', premultiplied: 'u8',
    from0: 'f32', from1: 'f32', from2: 'f32', fromAlpha: 'f32',
    to0: 'f32', to1: 'f32', to2: 'f32', toAlpha: 'f32',
    end0: 'f32', end1: 'f32', end2: 'f32',
  },
  defaults: { duration: Infinity, space: NO_SPACE, from0: NaN },
  rare: EASE_PARAMETERS,
  unbounded: ['duration', 'repeat', 'from0'],
} as const satisfies Definition

/** Moves one number. While `from` is NaN it writes nothing. */
export const NumberTween = {
  columns: { ...PLAYBACK, from: 'f32', to: 'f32' },
  defaults: { duration: Infinity, from: NaN },
  rare: EASE_PARAMETERS,
  unbounded: ['duration', 'repeat', 'from'],
} as const satisfies Definition
