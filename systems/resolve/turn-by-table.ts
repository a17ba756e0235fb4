import { type Operand, RADIANS_PER_DEGREE } from '../../src/math.ts'
import { turnPlane } from '../../src/operations/hue.ts'
import type { Channels } from '../../src/spaces/space.ts'

/** The table's steps in a full turn: a power of two, so that a mask wraps an index. */
const STEPS = 512
const DEGREES_PER_STEP = 360 / STEPS
/** Up to here, rounding an angle to radians, as `Color` does, moves it by less than 2e-14. */
const MAX_DEGREES = 7200

const SINES = /* @__PURE__ */ Float64Array.from({ length: STEPS }, (_, step) =>
  Math.sin(step * DEGREES_PER_STEP * RADIANS_PER_DEGREE),
)

/**
 * `turnPlane` without `Math.sin` and `Math.cos`, and within 1e-13 of it for a chroma of 1. The table gives the
 * nearest step, and the first terms of Taylor's series the rest of the way.
 */
export function turnPlaneByTable(color: Channels, degrees: Operand): void {
  if (!(Math.abs(degrees.value) < MAX_DEGREES)) return turnPlane(color, degrees)
  const step = Math.floor(degrees.value * (1 / DEGREES_PER_STEP) + 0.5)
  const rest = (degrees.value - step * DEGREES_PER_STEP) * RADIANS_PER_DEGREE
  const square = rest * rest
  const restSin = rest * (1 - square * (1 / 6))
  const restCos = 1 - square * (1 / 2 - square * (1 / 24))
  const stepSin = SINES[step & (STEPS - 1)]
  const stepCos = SINES[(step + STEPS / 4) & (STEPS - 1)]
  const sin = stepSin * restCos + stepCos * restSin
  const cos = stepCos * restCos - stepSin * restSin
  const a = color[1]
  color[1] = a * cos - color[2] * sin
  color[2] = a * sin + color[2] * cos
}
