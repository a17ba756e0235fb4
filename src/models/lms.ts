import type { ColorModel } from '../color-types.ts'
import type { Matrix } from '../math.ts'
import { xyz } from '../spaces/xyz.ts'
import { createModel } from './model.ts'
import { invert, multiply } from './vectors.ts'

// Hunt, Pointer and Estevez, normalized so that the equal-energy white gives equal responses.
// prettier-ignore
const CONES_FROM_XYZ: Matrix = [
  0.38971, 0.68898, -0.07868,
  -0.22981, 1.1834, 0.04641,
  0, 0, 1,
]
const XYZ_FROM_CONES = /* @__PURE__ */ invert(CONES_FROM_XYZ)

/** `[long, medium, short]`: the responses of the eye's three kinds of cones, about 0..1. */
export const Lms: ColorModel<[long: number, medium: number, short: number]> = /* @__PURE__ */ createModel({
  name: 'Lms',
  channels: ['long', 'medium', 'short'],
  base: xyz,
  fromBase: (color) => multiply(CONES_FROM_XYZ, color),
  toBase: (cones) => multiply(XYZ_FROM_CONES, cones),
})
