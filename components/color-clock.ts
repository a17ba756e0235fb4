import type { Definition } from './storage/definition.ts'

/** One entity's own pace for its tweens, cycle, pulse and flash. */
export const ColorClock = {
  name: 'ColorClock',
  columns: {
    /** A factor on time, 0 or more. */
    speed: 'f32',
    /** 1 holds time still. */
    paused: 'u8',
  },
  defaults: { speed: 1 },
  nonNegative: ['speed'],
  unwatched: 'all',
} as const satisfies Definition
