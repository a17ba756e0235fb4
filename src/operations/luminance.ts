import { createOperand, type Operand } from '../math.ts'
import { convert, hsv, hwb, linearRgb, oklab } from '../spaces/index.ts'
import { type Channels, NO_CHANNEL, type Space } from '../spaces/space.ts'
import { XYZ_FROM_LINEAR } from '../spaces/xyz.ts'

const RED_WEIGHT = XYZ_FROM_LINEAR[3]
const BLUE_WEIGHT = XYZ_FROM_LINEAR[5]

/** The space that gives colors of `space` their luminance: one with a lightness channel, or linear RGB. */
export function luminanceSpaceOf(space: Space): Space {
  if (space.lightness !== NO_CHANNEL) return space
  return space === hsv || space === hwb ? oklab : linearRgb
}

/** Writes the luminance to `out`, and returns the space that the channels are in afterwards. */
export function readLuminance(color: Channels, space: Space, out: Operand): Space {
  const working = luminanceSpaceOf(space)
  convert(color, space, working)
  // The weights add up to 1; this form gives a gray exactly its own value.
  out.value =
    working === linearRgb
      ? color[1] + RED_WEIGHT * (color[0] - color[1]) + BLUE_WEIGHT * (color[2] - color[1])
      : color[working.lightness]
  return working
}

const current = /* @__PURE__ */ createOperand()

/** Sets the luminance in place, and returns the space that the channels are in afterwards. */
export function setLuminance(color: Channels, space: Space, luminance: Operand): Space {
  const working = readLuminance(color, space, current)
  const scale = luminance.value / current.value
  if (working !== linearRgb) color[working.lightness] = luminance.value
  else for (let i = 0; i < 3; i++) color[i] = Number.isFinite(scale) ? color[i] * scale : luminance.value
  return working
}

/**
 * Moves the luminance in place, up to 1 or down to 0 but never against the sign of `amount`.
 * Returns the space that the channels are in afterwards.
 */
export function shiftLuminance(color: Channels, space: Space, amount: Operand): Space {
  if (amount.value === 0) return space
  const working = readLuminance(color, space, current)
  const from = current.value
  const to = Math.min(Math.max(from + amount.value, Math.min(from, 0)), Math.max(from, 1))
  if (working !== linearRgb) {
    color[working.lightness] = to
  } else if (to !== from) {
    const end = to > from ? 1 : 0
    const kept = (end - to) / (end - from)
    for (let i = 0; i < 3; i++) color[i] = end + (color[i] - end) * kept
  }
  return working
}
