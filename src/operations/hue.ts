import { type Operand, RADIANS_PER_DEGREE } from '../math.ts'
import { convert, oklab, oklch } from '../spaces/index.ts'
import { type Channels, NO_CHANNEL, type Space } from '../spaces/space.ts'

/** The space that gives colors of `space` their hue. */
export const hueSpaceOf = (space: Space): Space => (space.hue === NO_CHANNEL ? oklch : space)

/** Turns the hue in place, and returns the space that the channels are in afterwards. */
export function rotateHue(color: Channels, space: Space, degrees: Operand): Space {
  const turn = Math.abs(degrees.value) < 360 ? degrees.value : degrees.value % 360
  if (turn === 0) return space
  if (space.hue !== NO_CHANNEL) {
    color[space.hue] += turn
    return space
  }
  // Turning a and b is turning the Oklch hue, without the arc tangent.
  convert(color, space, oklab)
  const cos = Math.cos(turn * RADIANS_PER_DEGREE)
  const sin = Math.sin(turn * RADIANS_PER_DEGREE)
  const a = color[1]
  color[1] = a * cos - color[2] * sin
  color[2] = a * sin + color[2] * cos
  return oklab
}
