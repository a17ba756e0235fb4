import { hexagonToRgb, rgbToHexagon } from './hexagon.ts'
import { defineSpace } from './space.ts'
import { srgb } from './srgb.ts'

/** HSV over encoded sRGB (Smith, "Color gamut transform pairs", 1978). */
export const hsv = defineSpace({
  name: 'Hsva',
  channels: ['hue', 'saturation', 'value'],
  parent: srgb,

  toParent(color) {
    color[1] = color[2] * (1 - color[1])
    hexagonToRgb(color)
  },

  fromParent(color) {
    rgbToHexagon(color)
    color[1] = color[2] === 0 ? 0 : (color[2] - color[1]) / color[2]
  },
})
