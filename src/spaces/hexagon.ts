// HSL, HSV and HWB all describe an sRGB color by its hue on the RGB hexagon and its least and greatest channel.
import { type Channels, GRAY_THRESHOLD } from './space.ts'

/** Red, green, blue → hue, least, greatest. A gray gets hue 0 and no spread. */
export function rgbToHexagon(color: Channels): void {
  const red = color[0]
  const green = color[1]
  const blue = color[2]
  const least = Math.min(red, green, blue)
  const greatest = Math.max(red, green, blue)
  const spread = greatest - least
  color[2] = greatest
  if (spread <= GRAY_THRESHOLD * Math.abs(greatest)) {
    color[0] = 0
    color[1] = greatest
    return
  }
  let sixths = (red - green) / spread + 4
  if (greatest === red) sixths = (green - blue) / spread + (green < blue ? 6 : 0)
  else if (greatest === green) sixths = (blue - red) / spread + 2
  color[0] = sixths * 60
  color[1] = least
}

/** Hue, least, greatest → red, green, blue. */
export function hexagonToRgb(color: Channels): void {
  const sixths = color[0] / 60
  const least = color[1]
  const greatest = color[2]
  for (let i = 0; i < 3; i++) {
    // A channel is full within one sixth of its own primary, and absent beyond two.
    const offset = sixths - 2 * i
    const distance = Math.abs(offset - 6 * Math.round(offset / 6))
    const share = Math.min(Math.max(2 - distance, 0), 1)
    color[i] = least * (1 - share) + greatest * share
  }
}
