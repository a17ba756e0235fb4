import { type Matrix, transform } from '../math.ts'
import { linearRgb } from './linear-rgb.ts'
import { defineSpace } from './space.ts'

// Ottosson's Oklab (2020) with the matrices of CSS Color 4; the step through XYZ is multiplied in.
// prettier-ignore
export const LMS_FROM_LINEAR: Matrix = [
  0.41222146947076305, 0.5363325372617348, 0.05144599326750221,
  0.21190349581782522, 0.6806995506452344, 0.10739695353694056,
  0.08830245919005643, 0.2817188391361215, 0.6299787016738222,
]

// prettier-ignore
export const LINEAR_FROM_LMS: Matrix = [
  4.076741636075957, -3.3077115392580616, 0.2309699031821044,
  -1.2684379732850315, 2.609757349287689, -0.3413193760026573,
  -0.004196076138675533, -0.7034186179359364, 1.707614694074612,
]

// prettier-ignore
export const OKLAB_FROM_LMS: Matrix = [
  0.210454268309314, 0.7936177747023054, -0.0040720430116193,
  1.9779985324311684, -2.42859224204858, 0.450593709617411,
  0.0259040424655478, 0.7827717124575296, -0.8086757549230774,
]

// prettier-ignore
export const LMS_FROM_OKLAB: Matrix = [
  1, 0.3963377773761749, 0.2158037573099136,
  1, -0.1055613458156586, -0.0638541728258133,
  1, -0.0894841775298119, -1.2914855480194092,
]

export const oklab = defineSpace({
  name: 'Oklaba',
  channels: ['lightness', 'a', 'b'],
  parent: linearRgb,

  // Written out, since most frames end here: `transform` would pass each result through the array.
  toParent(color) {
    const toRoots = LMS_FROM_OKLAB
    const toLinear = LINEAR_FROM_LMS
    const lightness = color[0]
    const a = color[1]
    const b = color[2]
    let long = lightness + toRoots[1] * a + toRoots[2] * b
    let medium = lightness + toRoots[4] * a + toRoots[5] * b
    let short = lightness + toRoots[7] * a + toRoots[8] * b
    long *= long * long
    medium *= medium * medium
    short *= short * short
    color[0] = toLinear[0] * long + toLinear[1] * medium + toLinear[2] * short
    color[1] = toLinear[3] * long + toLinear[4] * medium + toLinear[5] * short
    color[2] = toLinear[6] * long + toLinear[7] * medium + toLinear[8] * short
  },

  fromParent(color) {
    transform(LMS_FROM_LINEAR, color)
    for (let i = 0; i < 3; i++) color[i] = Math.cbrt(color[i])
    transform(OKLAB_FROM_LMS, color)
  },
})
