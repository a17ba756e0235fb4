import type { Definition } from './definition.ts'

/** A factor for each linear channel and for alpha. */
export const Tint = {
  columns: { r: 'f32', g: 'f32', b: 'f32', a: 'f32' },
  defaults: { r: 1, g: 1, b: 1, a: 1 },
  watched: ['r', 'g', 'b', 'a'],
  moving: ['r', 'g', 'b', 'a'],
} as const satisfies Definition

/** The entity whose tint and base alpha pass down to this one. bitECS never gives out id 0, so that is none. */
export const TintParent = {
  columns: { parent: 'entity' },
  watched: ['parent'],
} as const satisfies Definition
