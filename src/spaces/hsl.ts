import { hexagonToRgb, rgbToHexagon } from './hexagon.ts'
import { defineSpace } from './space.ts'
import { srgb } from './srgb.ts'

/** HSL over encoded sRGB (CSS Color 4, section 7). */
export const hsl = defineSpace({
  name: 'Hsla',
  channels: ['hue', 'saturation', 'lightness'],
  parent: srgb,

  toParent(color) {
    const lightness = color[2]
    const reach = color[1] * Math.min(lightness, 1 - lightness)
    color[1] = lightness - reach
    color[2] = lightness + reach
    hexagonToRgb(color)
  },

  fromParent(color) {
    rgbToHexagon(color)
    const lightness = (color[1] + color[2]) / 2
    const room = Math.min(lightness, 1 - lightness)
    const saturation = room === 0 ? 0 : (color[2] - lightness) / room
    // Beyond black and white the room is negative; CSS turns the hue around to keep saturation positive.
    if (saturation < 0) color[0] += color[0] < 180 ? 180 : -180
    color[1] = Math.abs(saturation)
    color[2] = lightness
  },
})
