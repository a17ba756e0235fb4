import type { Definition } from './storage/definition.ts'
import { COLOR_TWEEN } from './tweens.ts'

/** A factor for each linear channel and for alpha. */
export const Tint = {
  name: 'Tint',
  columns: {
    /** The factor on linear red. */
    r: 'f32',
    /** The factor on linear green. */
    g: 'f32',
    /** The factor on linear blue. */
    b: 'f32',
    /** The factor on alpha. */
    a: 'f32',
  },
  defaults: { r: 1, g: 1, b: 1, a: 1 },
  adjustable: ['r', 'g', 'b', 'a'],
} as const satisfies Definition

/** Moves `Tint`. */
export const TintTween: typeof COLOR_TWEEN & { readonly name: 'TintTween' } = {
  name: 'TintTween',
  ...COLOR_TWEEN,
}
