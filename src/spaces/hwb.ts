import { hexagonToRgb, rgbToHexagon } from './hexagon.ts'
import { defineSpace, GRAY_THRESHOLD } from './space.ts'
import { srgb } from './srgb.ts'

/** A gray's whiteness and blackness add up to 1 only within float32 rounding, which near black would look like a hue. */
export const HWB_GRAY_SUM = 1 - 2 ** -23

/** HWB over encoded sRGB (CSS Color 4, section 8). */
export const hwb = defineSpace({
  name: 'Hwba',
  channels: ['hue', 'whiteness', 'blackness'],
  parent: srgb,
  isGray: (color) => color[1] + color[2] > 1 - GRAY_THRESHOLD,

  toParent(color) {
    const sum = color[1] + color[2]
    if (sum > HWB_GRAY_SUM) {
      color[0] = color[1] = color[2] = color[1] / sum
      return
    }
    color[2] = 1 - color[2]
    hexagonToRgb(color)
  },

  fromParent(color) {
    rgbToHexagon(color)
    color[2] = 1 - color[2]
  },
})
