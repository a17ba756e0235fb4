import { ColorSpace } from '../src/spaces/space.ts'
import type { Definition } from './definition.ts'

/** The stored color: a `ColorSpace` tag, that space's three channels, and alpha. */
export const BaseColor = {
  columns: { space: 'u8', c0: 'f32', c1: 'f32', c2: 'f32', alpha: 'f32' },
  defaults: { space: ColorSpace.LinearRgba, c0: 1, c1: 1, c2: 1, alpha: 1 },
  watched: ['space', 'c0', 'c1', 'c2', 'alpha'],
} as const satisfies Definition
