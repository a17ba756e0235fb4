import { checkFinite, checkOptions, refuse } from '../checks.ts'
import type { AnyColor, ColorInput } from '../color-types.ts'
import { toColor } from '../color-value.ts'
import { type Easing, type EasingCode, encodeEasing } from '../easing/easing.ts'
import type { GradientStop } from './gradient-types.ts'

/** The most stops that a gradient has, and the most samples that it gives at once. */
export const MAX_GRADIENT_LENGTH = 1_048_576

const STOP_KEYS = ['color', 'position', 'ease']

/** Checked stops, in ascending order of position. */
export interface Stops {
  readonly positions: readonly number[]
  readonly colors: readonly AnyColor[]
  /** The easing of the span that leaves each stop. */
  readonly eases: readonly EasingCode[]
  /** Whether the positions were left to the gradient. */
  readonly evenlySpaced: boolean
}

export function readStops(stops: readonly GradientStop[], defaultEase: EasingCode): Stops {
  if (!Array.isArray(stops) || stops.length === 0 || stops.length > MAX_GRADIENT_LENGTH) {
    refuse('The stops of a gradient', `an array of 1 to ${MAX_GRADIENT_LENGTH} colors or stops`, stops)
  }
  const positions: number[] = []
  const colors: AnyColor[] = []
  const eases: EasingCode[] = []
  let evenlySpaced = false
  for (let i = 0; i < stops.length; i++) {
    try {
      const { position, color, ease } = fieldsOf(stops[i])
      colors.push(toColor(color))
      eases.push(ease === undefined ? defaultEase : encodeEasing(ease))
      if (i === 0) evenlySpaced = position === undefined
      if (evenlySpaced !== (position === undefined)) {
        throw new TypeError(
          `give every stop a position or none, but stop 0 has ${evenlySpaced ? 'none' : 'one'}`,
        )
      }
      positions.push(evenlySpaced ? i / Math.max(stops.length - 1, 1) : checkPosition(position, positions))
    } catch (error) {
      const Kind =
        error instanceof TypeError ? TypeError : error instanceof SyntaxError ? SyntaxError : RangeError
      throw new Kind(`Gradient stop ${i}: ${(error as Error).message}`, { cause: error })
    }
  }
  return { positions, colors, eases, evenlySpaced }
}

function fieldsOf(stop: unknown): { color: ColorInput; position?: unknown; ease?: Easing } {
  if (Array.isArray(stop)) {
    if (stop.length !== 2) refuse('an array', '[position, color]', stop)
    return { position: checkFinite('position', stop[0]), color: stop[1] }
  }
  if (typeof stop === 'object' && stop !== null && STOP_KEYS.some((key) => key in stop)) {
    return checkOptions('a stop', stop as { color: ColorInput }, STOP_KEYS)
  }
  return { color: stop as ColorInput }
}

function checkPosition(value: unknown, earlier: readonly number[]): number {
  const position = checkFinite('position', value) + 0
  const previous = earlier.at(-1) ?? position
  if (position < previous) refuse('position', `in ascending order, so ${previous} or more`, position)
  checkFinite('the distance from the first stop', position - (earlier[0] ?? 0))
  return position
}
