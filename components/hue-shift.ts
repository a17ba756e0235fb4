import type { Definition } from './definition.ts'

/** A turn of the hue, and its speed in degrees a second. In float32 either would drift visibly within an hour. */
export const HueShift = {
  columns: { degrees: 'f64', speed: 'f64' },
  watched: ['degrees'],
  moving: ['degrees'],
} as const satisfies Definition
