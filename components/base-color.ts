import { SPACES } from '../src/spaces/index.ts'
import { ColorSpace } from '../src/spaces/space.ts'
import type { Definition } from './storage/definition.ts'

/** The stored color: a `ColorSpace` tag, that space's three channels, and alpha. */
export const BaseColor = {
  name: 'BaseColor',
  columns: {
    /** A `ColorSpace` tag. */
    space: 'u8',
    /** That space's first channel. */
    c0: 'f32',
    /** That space's second channel. */
    c1: 'f32',
    /** That space's third channel. */
    c2: 'f32',
    /** From 0 to 1. */
    alpha: 'f32',
  },
  defaults: { space: ColorSpace.LinearRgba, c0: 1, c1: 1, c2: 1, alpha: 1 },
  highest: { space: SPACES.length - 1 },
} as const satisfies Definition
