import type { Definition } from './definition.ts'

/** One entity's own pace for its tweens, cycle, pulse and flash. */
export const ColorClock = {
  columns: { speed: 'f32', paused: 'u8' },
  defaults: { speed: 1 },
} as const satisfies Definition
