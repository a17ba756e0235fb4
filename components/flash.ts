import type { Definition } from './definition.ts'

/** A flash with less strength than this is over; float32 steps rarely land on 0 exactly. */
export const FLASH_END = 1e-5

/** A linear color laid over everything else. `strength` falls from 1 to 0 in `duration` seconds. */
export const Flash = {
  columns: { r: 'f32', g: 'f32', b: 'f32', strength: 'f32', duration: 'f32' },
  defaults: { r: 1, g: 1, b: 1 },
} as const satisfies Definition
