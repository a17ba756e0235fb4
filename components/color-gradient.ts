import type { Definition } from './storage/definition.ts'

/** Takes the base color from a gradient. `gradient` is a hash of its content, the same in every world. */
export const ColorGradient = {
  name: 'ColorGradient',
  columns: {
    /** The id that `addGradient` returns. */
    gradient: 'u32',
    /** In the gradient's domain. */
    position: 'f32',
  },
} as const satisfies Definition
