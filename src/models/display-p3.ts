import type { ColorModel } from '../color-types.ts'
import { XYZ_FROM_LINEAR_P3 } from '../css/predefined.ts'
import { srgb } from '../spaces/srgb.ts'
import { xyz } from '../spaces/xyz.ts'
import { createModel } from './model.ts'
import { invert, multiply, through } from './vectors.ts'

const LINEAR_P3_FROM_XYZ = /* @__PURE__ */ invert(XYZ_FROM_LINEAR_P3)

/** `[red, green, blue]`, 0..1: the numbers of CSS `color(display-p3 …)`. Wider primaries, with sRGB's curve. */
export const DisplayP3: ColorModel<[red: number, green: number, blue: number]> = /* @__PURE__ */ createModel({
  name: 'DisplayP3',
  channels: ['red', 'green', 'blue'],
  base: xyz,
  fromBase: (color) => through(srgb.fromParent, multiply(LINEAR_P3_FROM_XYZ, color)),
  toBase: (rgb) => multiply(XYZ_FROM_LINEAR_P3, through(srgb.toParent, rgb)),
})
