import type { Definition } from './storage/definition.ts'

/** A flash with less strength than this is over; float32 steps rarely land on 0 exactly. */
export const FLASH_END = 1e-5

/** A linear color laid over everything else. `strength` falls from 1 to 0 in `duration` seconds. */
export const Flash = {
  name: 'Flash',
  columns: {
    /** Linear red. */
    r: 'f32',
    /** Linear green. */
    g: 'f32',
    /** Linear blue. */
    b: 'f32',
    /** Falls from 1 to 0. */
    strength: 'f32',
    /** Seconds for the whole fall. */
    duration: 'f32',
  },
  defaults: { r: 1, g: 1, b: 1 },
  nonNegative: ['duration'],
  unwatched: 'all',
  hidden: {
    /** The flashes that the last advance brought to their end. */
    ended: 'bits',
  },
} as const satisfies Definition
