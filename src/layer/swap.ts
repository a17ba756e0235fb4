// The options of a 'swap' layer, and the pairs that they make.
import { refuse } from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import type { Color } from '../color.ts'
import type { SwapColors } from './layer-types.ts'
import { describeFrom, Match, MAX_PAIRS, Pair, readNamedColor } from './pairs.ts'

function readList(name: string, given: SwapColors | undefined): Color[] {
  if (given === undefined) refuse(name, 'given for the blend "swap"', given)
  const list = (given as { colors?: unknown } | null)?.colors ?? given
  if (!Array.isArray(list)) return [readNamedColor(name, list as ColorInput)]
  if (list.length === 0 || list.length > MAX_PAIRS)
    refuse(name, `a color, or a list of 1 to ${MAX_PAIRS}`, list)
  // Unlike `map`, this visits holes too.
  return Array.from(list, (color: ColorInput, i) => readNamedColor(`${name}[${i}]`, color))
}

export function readSwap(givenFrom?: SwapColors, givenTo?: SwapColors): Record<'from' | 'to', Color[]> {
  const [from, to] = [readList('from', givenFrom), readList('to', givenTo)]
  if (from.length !== to.length)
    throw new RangeError(
      `from and to must have the same number of colors, but from has ${from.length} and to has ${to.length}`,
    )
  return { from, to }
}

/** An empty pixel in a palette's strip, which must not count as its black. */
const isGap = (color: Color): boolean => color.alpha === 0 && color.toHex() === '#00000000'

/** Of equal `from` colors it keeps the first. */
export function bakePairs(from: readonly Color[], to: readonly Color[], tolerance: number): Float32Array {
  const pairs: number[][] = []
  from.forEach((color, i) => {
    const own = describeFrom(color, tolerance)
    const isEqual = (pair: number[]): boolean =>
      [0, 1, 2].every((at) => Math.abs(pair[Pair.Encoded + at] - own[Pair.Encoded + at]) < Match.HalfByte)
    if (isGap(color) || pairs.some(isEqual)) return
    const goal = isGap(to[i]) ? color : to[i]
    const { lightness, a, b } = goal.to('Oklaba')
    const { red, green, blue } = goal.toLinear()
    pairs.push([...own, lightness, a, b, Math.max(red, green, blue, 1) - 1])
  })
  return Float32Array.from(pairs.flat())
}
