import type { Definition } from './definition.ts'

/** Takes the base color from a gradient. `gradient` is a hash of its content, the same in every world. */
export const ColorGradient = {
  columns: { gradient: 'u32', position: 'f32' },
  watched: ['gradient', 'position'],
} as const satisfies Definition
