import { ColorSpace } from '../src/spaces/space.ts'
import type { Definition } from './definition.ts'

/** A blend toward a target. The target is kept in `space`, where the blend runs, so no frame converts it. */
export const ColorMix = {
  columns: {
    factor: 'f32',
    space: 'u8',
    c0: 'f32',
    c1: 'f32',
    c2: 'f32',
    alpha: 'f32',
    arc: 'u8',
    premultiplied: 'u8',
  },
  defaults: { space: ColorSpace.Oklaba, c0: 1, alpha: 1, premultiplied: 1 },
  watched: ['factor', 'space', 'c0', 'c1', 'c2', 'alpha', 'arc', 'premultiplied'],
  moving: ['factor', 'c0', 'c1', 'c2'],
} as const satisfies Definition
