import { checkOptions, refuse } from '../../../src/checks.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { checkTolerance, describeFrom, readNamedColor } from '../../../src/layer/pairs.ts'
import { Vector4 } from 'three'
import type { SurfaceOptions } from '../uploader-types.ts'

/** The first two groups of a `Pair`, whose `to` is each entity's base. */
export type Paint = readonly Vector4[]

/** A crowd gives the same for each instance. */
let last: { color: unknown; tolerance: number; paint: Paint } | undefined

export function readPaint(given: SurfaceOptions['paint']): Paint | undefined {
  if (given === undefined) return undefined
  if (Array.isArray(given)) refuse('paint', 'one color (for more, play a swap layer)', given)
  const options = Object(given) as { color: ColorInput; tolerance?: number }
  const isOptions = 'color' in options || 'tolerance' in options
  const color = isOptions
    ? checkOptions('paint', options, ['color', 'tolerance']).color
    : (given as ColorInput)
  const tolerance = checkTolerance(options.tolerance)
  // An object may have been edited since.
  if (typeof color !== 'object' && last && last.color === color && last.tolerance === tolerance)
    return last.paint
  const numbers = describeFrom(readNamedColor('paint', color), tolerance)
  const paint = [0, 4].map((at) => new Vector4().fromArray(numbers, at))
  last = {
    color,
    tolerance,
    paint: last?.paint.every((each, i) => each.equals(paint[i])) ? last.paint : paint,
  }
  return last.paint
}
