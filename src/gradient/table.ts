// A gradient as straight pieces, which is all that a frame needs to evaluate, whatever its splines and easings.
import { checkFloat32 } from '../checks.ts'
import { loadChannels } from '../color-value.ts'
import type { Color } from '../color.ts'
import { clamp, type Operand } from '../math.ts'
import { convert, linearRgb, spaceOf, SPACES } from '../spaces/index.ts'
import { ALPHA, type Channels, createChannels, NO_CHANNEL, type Space } from '../spaces/space.ts'

/** A gradient piece, in floats: its start color, its end color, its start and 1 ÷ its width. */
export const enum Piece {
  From = 0,
  To = 4,
  Start = 8,
  Rate = 9,
  Size = 10,
}

/** The floats before a gradient's pieces. */
export const enum TableHead {
  Count = 0,
  Space = 1,
  Size = 2,
}

/** How far a piece may stray from the gradient, both in the table's space and in linear RGB. */
const TOLERANCE = 3e-5
/** Where a piece is held against the gradient. No round numbers, or a regular staircase would slip between them. */
const PROBES = [0.472136, 0.236068, 0.854102, 0.09017, 0.618034]
/** Enough halvings to corner a jump between two float32 values. Only near 0 do those lie closer. */
const MAX_DEPTH = 32
/** Bounds the work for an easing function that is noise. */
const MAX_SPLITS = 2 ** 20

/** The float32 below this one: what is subtracted is always between 0.6 and 1.3 of the gap. */
const justBelow = (value: number): number =>
  Math.fround(value - Math.max(Math.abs(value) * 7.5e-8, 2 ** -149))

/** A position is a float32, so a piece covers those from its first to its last, and jumps fall between pieces. */
export function buildTable(
  colorAt: (position: number) => Color,
  breakpoints: readonly number[],
): Float32Array {
  const own = spaceOf(colorAt(breakpoints[0]).space)
  // Without a hue, nothing has to wrap.
  const space = own.hue === NO_CHANNEL ? own : own.parent!
  const values = [0, space.tag]
  // The float32 nearest to a stop stands for the stop.
  const stops = new Map(
    breakpoints.map((stop) => [Math.fround(checkFloat32('A gradient position', stop)), stop]),
  )
  let splits = 0

  const [from, to, straight, actual] = Array.from({ length: 4 }, createChannels)

  function sample(position: number, out: Channels): Channels {
    loadChannels(colorAt(stops.get(position) ?? position), out, space)
    out[ALPHA] = clamp(out[ALPHA], 0, 1)
    return out
  }

  function cover(first: number, last: number, depth: number): void {
    sample(first, from)
    sample(last, to)
    const rate = last > first ? 1 / (last - first) : 0
    function fitsAt(share: number): boolean {
      const position = Math.fround(first + (last - first) * share)
      for (let i = 0; i <= ALPHA; i++) straight[i] = from[i] + (to[i] - from[i]) * (position - first) * rate
      return isNear(straight, sample(position, actual), space)
    }
    if (depth === MAX_DEPTH || splits === MAX_SPLITS || PROBES.every(fitsAt)) {
      values.push(...from, ...to, first, rate)
      return
    }
    splits++
    const middle = Math.fround((first + last) / 2)
    cover(first, justBelow(middle), depth + 1)
    cover(middle, last, depth + 1)
  }

  const starts = [...stops.keys()]
  starts.forEach((start, i) => cover(start, i + 1 < starts.length ? justBelow(starts[i + 1]) : start, 0))
  values[TableHead.Count] = (values.length - TableHead.Size) / Piece.Size
  return Float32Array.from(values)
}

/** Overwrites both colors. */
function isNear(a: Channels, b: Channels, space: Space): boolean {
  const agree = (): boolean =>
    a.every((value, i) => Math.abs(value - b[i]) <= TOLERANCE * Math.max(1, Math.abs(value)))
  if (!agree()) return false
  convert(a, space, linearRgb)
  convert(b, space, linearRgb)
  return agree()
}

/** Writes the color at `position` to `out`, and returns its space. */
export function sampleTable(table: Float32Array, position: Operand, out: Channels): Space {
  let piece: number = TableHead.Size
  for (
    let count = table[TableHead.Count] | 0, half = count >> 1;
    half > 0;
    count -= half, half = count >> 1
  ) {
    if (table[piece + half * Piece.Size + Piece.Start] <= position.value) piece += half * Piece.Size
  }
  const offset = (position.value - table[piece + Piece.Start]) * table[piece + Piece.Rate]
  const share = offset > 0 ? Math.min(offset, 1) : 0
  for (let i = 0; i <= ALPHA; i++) {
    const from = table[piece + Piece.From + i]
    out[i] = from + (table[piece + Piece.To + i] - from) * share
  }
  return SPACES[table[TableHead.Space] | 0]
}
