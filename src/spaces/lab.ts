import { defineSpace } from './space.ts'
import { D65, xyz } from './xyz.ts'

// CIE 15:2004. Below the knee a straight line replaces the cube root.
export const LAB_KNEE = 6 / 29
export const LAB_SLOPE = 841 / 108
export const LAB_OFFSET = 4 / 29
export const LAB_LIGHTNESS_SCALE = 1.16
export const LAB_A_SCALE = 5
export const LAB_B_SCALE = 2

/** CIELAB under D65, divided by 100. */
export const lab = defineSpace({
  name: 'Laba',
  channels: ['lightness', 'a', 'b'],
  parent: xyz,

  toParent(color) {
    const y = color[0] / LAB_LIGHTNESS_SCALE + LAB_OFFSET
    color[0] = y + color[1] / LAB_A_SCALE
    color[1] = y
    color[2] = y - color[2] / LAB_B_SCALE
    for (let i = 0; i < 3; i++) {
      const root = color[i]
      color[i] = D65[i] * (root > LAB_KNEE ? root * root * root : (root - LAB_OFFSET) / LAB_SLOPE)
    }
  },

  fromParent(color) {
    for (let i = 0; i < 3; i++) {
      const share = color[i] / D65[i]
      color[i] = share > LAB_KNEE * LAB_KNEE * LAB_KNEE ? Math.cbrt(share) : share * LAB_SLOPE + LAB_OFFSET
    }
    const x = color[0]
    const y = color[1]
    color[0] = LAB_LIGHTNESS_SCALE * (y - LAB_OFFSET)
    color[1] = LAB_A_SCALE * (x - y)
    color[2] = LAB_B_SCALE * (y - color[2])
  },
})
