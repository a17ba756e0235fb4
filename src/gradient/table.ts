// A gradient as straight pieces, which is all that a frame needs to evaluate, whatever its splines and easings.
import { checkFloat32 } from '../checks.ts'
import { loadChannels } from '../color-value.ts'
import type { Color } from '../color.ts'
import { clamp, createOperand, type Operand } from '../math.ts'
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
export const justBelow = (value: number): number =>
  Math.fround(value - Math.max(Math.abs(value) * 7.5e-8, 2 ** -149))

const justAbove = (value: number): number => -justBelow(-value)

/**
 * A position is a float32, so a piece covers those from its first to its last, and jumps fall between pieces.
 * Where the colors between two breakpoints lie on a line, `readLine` spares the search for bends and the `Color`s.
 */
export function buildTable(
  colorAt: (position: number) => Color,
  breakpoints: readonly number[],
  readLine?: (position: Operand, out: Channels) => void,
): Float32Array {
  const own = spaceOf(colorAt(breakpoints[0]).space)
  // Without a hue, nothing has to wrap.
  const space = own.hue === NO_CHANNEL ? own : own.parent!
  const [from, to, straight, actual] = Array.from({ length: 4 }, createChannels)
  let table = new Float32Array(TableHead.Size + 2 * breakpoints.length * Piece.Size)
  let length: number = TableHead.Size
  let splits = 0
  /** The breakpoint that begins the span at hand. The float32 nearest to it stands for it. */
  let stop = 0
  const exact = createOperand()

  function sample(position: number, out: Channels): Channels {
    exact.value = position === Math.fround(stop) ? stop : position
    if (readLine) readLine(exact, out)
    convert(out, readLine ? own : loadChannels(colorAt(exact.value), out), space)
    out[ALPHA] = clamp(out[ALPHA], 0, 1)
    return out
  }

  function addPiece(start: Channels, end: Channels, first: number, last: number): void {
    if (length === table.length) {
      const full = table
      table = new Float32Array(2 * length - TableHead.Size)
      table.set(full)
    }
    for (let i = 0; i <= ALPHA; i++) {
      table[length + Piece.From + i] = start[i]
      table[length + Piece.To + i] = end[i]
    }
    table[length + Piece.Start] = first
    table[length + Piece.Rate] = rateOf(first, last)
    length += Piece.Size
  }

  /** Whether the piece `from`..`to` has the gradient's color at `position`. */
  function fitsAt(position: number, first: number, last: number): boolean {
    const rate = rateOf(first, last)
    for (let i = 0; i <= ALPHA; i++) straight[i] = from[i] + (to[i] - from[i]) * (position - first) * rate
    return isNear(straight, sample(position, actual), space)
  }

  function cover(first: number, last: number, depth: number): void {
    sample(first, from)
    sample(last, to)
    let fits = true
    if (depth < MAX_DEPTH && splits < MAX_SPLITS) {
      for (let i = 0; fits && i < PROBES.length; i++)
        fits = fitsAt(Math.fround(first + (last - first) * PROBES[i]), first, last)
    }
    if (fits) return addPiece(from, to, first, last)
    splits++
    const middle = Math.fround((first + last) / 2)
    cover(first, justBelow(middle), depth + 1)
    cover(middle, last, depth + 1)
  }

  /** Only the stop can be off the line, by its rounding. In a span of few float32 values that shows. */
  function coverLine(first: number, last: number): void {
    sample(first, from)
    sample(last, to)
    const second = justAbove(first)
    if (second >= last || fitsAt(second, first, last)) return addPiece(from, to, first, last)
    addPiece(from, from, first, first)
    addPiece(sample(second, from), to, second, last)
  }

  for (const end of [0, -1]) checkFloat32('A gradient position', breakpoints.at(end))
  for (let i = 0; i < breakpoints.length; i++) {
    stop = breakpoints[i]
    const first = Math.fround(stop) + 0
    const next = i + 1 < breakpoints.length ? Math.fround(breakpoints[i + 1]) : undefined
    if (next === first) continue
    const last = next === undefined ? first : justBelow(next)
    if (readLine) coverLine(first, last)
    else cover(first, last, 0)
  }
  table[TableHead.Count] = (length - TableHead.Size) / Piece.Size
  table[TableHead.Space] = space.tag
  return table.subarray(0, length)
}

const rateOf = (first: number, last: number): number => (last > first ? 1 / (last - first) : 0)

function agree(a: Channels, b: Channels): boolean {
  for (let i = 0; i <= ALPHA; i++)
    if (!(Math.abs(a[i] - b[i]) <= TOLERANCE * Math.max(1, Math.abs(a[i])))) return false
  return true
}

/** Overwrites both colors. */
function isNear(a: Channels, b: Channels, space: Space): boolean {
  if (!agree(a, b)) return false
  convert(a, space, linearRgb)
  convert(b, space, linearRgb)
  return agree(a, b)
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
