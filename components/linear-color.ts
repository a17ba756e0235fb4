import type { Definition } from './definition.ts'

/** The frame's result: linear RGB and straight alpha, always finite. For reading only. */
export const LinearColor = {
  columns: { r: 'f32', g: 'f32', b: 'f32', a: 'f32' },
} as const satisfies Definition
