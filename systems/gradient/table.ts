// A gradient as straight pieces, which is all that a frame needs to evaluate, whatever its splines and easings.
import { loadChannels } from '../../src/color-value.ts'
import type { Gradient } from '../../src/gradient/gradient.ts'
import type { Operand } from '../../src/math.ts'
import { convert, linearRgb, spaceOf, SPACES } from '../../src/spaces/index.ts'
import { ALPHA, type Channels, createChannels, NO_CHANNEL, type Space } from '../../src/spaces/space.ts'
import { Piece, TableHead } from '../modes.ts'

/** How far a piece may stray from the gradient, both in the table's space and in linear RGB. */
const TOLERANCE = 3e-5
/** Where a piece is held against the gradient. Uneven, so that no regular staircase slips between them. */
const PROBES = [0.5, 0.19, 0.83]
/** Enough halvings to corner a jump at float32 precision. */
const MAX_DEPTH = 24
/** Bounds the work for an easing function that is noise. */
const MAX_SPLITS = 2 ** 20
/** A span is sampled this share short of its end, where a hard stop already shows the next color. */
const JUST_BEFORE = 1e-9

export function buildTable(gradient: Gradient): Float32Array {
  const own = spaceOf(gradient.at(gradient.domain[0]).space)
  // Without a hue, nothing has to wrap.
  const space = own.hue === NO_CHANNEL ? own : own.parent!
  const values = [0, space.tag]
  let splits = 0

  function sample(position: number): Channels {
    const channels = createChannels()
    loadChannels(gradient.at(position), channels, space)
    channels[ALPHA] = Math.min(Math.max(channels[ALPHA], 0), 1)
    return channels
  }

  function cover(start: number, end: number, from: Channels, to: Channels, depth: number): void {
    const middle = (start + end) / 2
    const fitsAt = (share: number): boolean =>
      isNear(
        from.map((value, i) => value + (to[i] - value) * share),
        sample(start + (end - start) * share),
        space,
      )
    const canSplit = depth < MAX_DEPTH && splits < MAX_SPLITS && Math.fround(start) < Math.fround(end)
    if (!canSplit || PROBES.every(fitsAt)) {
      values.push(...from, ...to, start, end > start ? 1 / (end - start) : 0)
      return
    }
    splits++
    const between = sample(middle)
    cover(start, middle, from, sample(middle - (middle - start) * JUST_BEFORE), depth + 1)
    cover(middle, end, between, to, depth + 1)
  }

  const positions = gradient.breakpoints()
  positions.forEach((start, i) => {
    const end = positions[i + 1] ?? start
    cover(start, end, sample(start), sample(end - (end - start) * JUST_BEFORE), 0)
  })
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
