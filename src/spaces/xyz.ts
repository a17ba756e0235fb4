import { type Matrix, transform } from '../math.ts'
import { linearRgb } from './linear-rgb.ts'
import { defineSpace } from './space.ts'

// The matrices and the white point are those of CSS Color 4's sample code.
// prettier-ignore
export const XYZ_FROM_LINEAR: Matrix = [
  0.4123907992659595, 0.35758433938387796, 0.1804807884018343,
  0.21263900587151036, 0.7151686787677559, 0.07219231536073371,
  0.01933081871559185, 0.11919477979462599, 0.9505321522496606,
]

// prettier-ignore
export const LINEAR_FROM_XYZ: Matrix = [
  3.2409699419045213, -1.5373831775700935, -0.4986107602930033,
  -0.9692436362808798, 1.8759675015077206, 0.04155505740717561,
  0.05563007969699361, -0.20397695888897657, 1.0569715142428786,
]

/** The D65 white, from its chromaticity (0.3127, 0.3290). */
export const D65: readonly [number, number, number] = [0.9504559270516716, 1, 1.0890577507598784]

export const xyz = defineSpace({
  name: 'Xyza',
  channels: ['x', 'y', 'z'],
  parent: linearRgb,
  toParent: (color) => transform(LINEAR_FROM_XYZ, color),
  fromParent: (color) => transform(XYZ_FROM_LINEAR, color),
})
