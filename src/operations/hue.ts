import { createOperand, type Operand, RADIANS_PER_DEGREE } from '../math.ts'
import { convert, oklab, oklch } from '../spaces/index.ts'
import { type Channels, NO_CHANNEL, type Space } from '../spaces/space.ts'

/** The space that gives colors of `space` their hue. */
export const hueSpaceOf = (space: Space): Space => (space.hue === NO_CHANNEL ? oklch : space)

/** Turns a and b in place, which is turning the hue without the arc tangent. */
export function turnPlane(color: Channels, degrees: Operand): void {
  const cos = Math.cos(degrees.value * RADIANS_PER_DEGREE)
  const sin = Math.sin(degrees.value * RADIANS_PER_DEGREE)
  const a = color[1]
  color[1] = a * cos - color[2] * sin
  color[2] = a * sin + color[2] * cos
}

const turn = /* @__PURE__ */ createOperand()

/** Turns the hue in place, and returns the space that the channels are in afterwards. */
export function rotateHue(color: Channels, space: Space, degrees: Operand, turnOklab = turnPlane): Space {
  turn.value = Math.abs(degrees.value) < 360 ? degrees.value : degrees.value % 360
  if (turn.value === 0) return space
  if (space.hue !== NO_CHANNEL) {
    color[space.hue] += turn.value
    return space
  }
  convert(color, space, oklab)
  turnOklab(color, turn)
  return oklab
}
