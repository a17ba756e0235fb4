import { HUE_ARCS } from '../src/operations/mix.ts'
import { SPACES } from '../src/spaces/index.ts'
import { ColorSpace } from '../src/spaces/space.ts'
import type { Definition } from './storage/definition.ts'
import { NUMBER_TWEEN } from './tweens.ts'

/** In the `premultiplied` column: the mix leaves alpha alone, and so weighs neither color by it. */
export const KEEPS_ALPHA = 2

/** A blend toward a target. The target is kept in `space`, where the blend runs, so no frame converts it. */
export const ColorMix = {
  name: 'ColorMix',
  columns: {
    /** 0 is the base, 1 the target. */
    factor: 'f32',
    /** A `ColorSpace` tag: where the blend runs. */
    space: 'u8',
    /** The target's first channel. */
    c0: 'f32',
    /** The target's second channel. */
    c1: 'f32',
    /** The target's third channel. */
    c2: 'f32',
    /** The target's alpha. */
    alpha: 'f32',
    /** 0 shorter, 1 longer, 2 increasing, 3 decreasing. */
    arc: 'u8',
    /** 1 weighs each color by its alpha, 0 does not, and 2 is `keepAlpha`. */
    premultiplied: 'u8',
  },
  defaults: { space: ColorSpace.Oklaba, c0: 1, alpha: 1, premultiplied: 1 },
  highest: { space: SPACES.length - 1, arc: HUE_ARCS.length - 1, premultiplied: KEEPS_ALPHA },
  adjustable: ['factor', 'c0', 'c1', 'c2'],
} as const satisfies Definition

/** Moves `ColorMix.factor`. */
export const MixTween: typeof NUMBER_TWEEN & { readonly name: 'MixTween' } = {
  name: 'MixTween',
  ...NUMBER_TWEEN,
}
