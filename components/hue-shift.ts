import type { Definition } from './storage/definition.ts'
import { NUMBER_TWEEN } from './tweens.ts'

/** A turn of the hue, and its speed in degrees a second. In float32 either would drift visibly within an hour. */
export const HueShift = {
  name: 'HueShift',
  columns: {
    /** The turn. A cycle keeps it within 0..360. */
    degrees: 'f64',
    /** Degrees a second. */
    speed: 'f64',
  },
  unwatched: ['speed'],
  adjustable: ['degrees'],
} as const satisfies Definition

/** Moves `HueShift.degrees`. */
export const HueTween: typeof NUMBER_TWEEN & { readonly name: 'HueTween' } = {
  name: 'HueTween',
  ...NUMBER_TWEEN,
}
