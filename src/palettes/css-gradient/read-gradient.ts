import { describe, refuse } from '../../checks.ts'
import type { AnyColor, MixOptions } from '../../color-types.ts'
import { Gradient } from '../../gradient/gradient.ts'
import { type Piece, piecesOf } from './pieces.ts'
import { type CssGradient, parseGradient } from './syntax.ts'

const MAX_LENGTH = 65_536

/** How far the result may stray from CSS, in encoded sRGB: a quarter of a byte's step. */
const TOLERANCE = 1e-3
const PROBES = [0.5, 0.2, 0.8]
/** A piece becomes at most 256 stops. */
const MAX_DEPTH = 8

/**
 * Reads a CSS `linear-gradient()` as the colors that a browser shows along it, on the domain 0..1. The direction
 * is ignored, and positions must be percentages or zero. The text may be a whole block from a gradient generator,
 * with fallbacks and prefixed lines. The result can always be saved as JSON.
 * @example
 * const fire = readGradient('linear-gradient(90deg, gold, red 60%, transparent)')
 */
export function readGradient(text: string): Gradient {
  if (typeof text !== 'string') refuse('A CSS gradient', 'a string like "linear-gradient(red, blue)"', text)
  if (text.length > MAX_LENGTH) {
    throw new RangeError(`A CSS gradient has at most ${MAX_LENGTH} characters, but got ${text.length}`)
  }
  try {
    return toGradient(parseGradient(text))
  } catch (error) {
    throw new SyntaxError(`Cannot read the gradient ${describe(text)}: ${(error as Error).message}`, {
      cause: error,
    })
  }
}

/** Where our mixing is that of CSS, the stops are the written ones. Elsewhere more of them trace its way. */
function toGradient(css: CssGradient): Gradient {
  const pieces = piecesOf(css)
  const written: MixOptions = { space: css.space.nearest.name, hue: css.hue, premultiplied: true }
  // Added stops lie close together, so a forced arc would go around the circle between each two.
  const options: MixOptions = pieces.every((piece) => fits(piece, written))
    ? written
    : { ...written, hue: 'shorter' }

  const stops: [number, AnyColor][] = []
  for (const piece of pieces.flatMap((whole) => split(whole, options, 0))) {
    for (const [position, color] of [
      [piece.start, piece.colorAt(0)],
      [piece.end, piece.colorAt(1)],
    ] as const) {
      const last = stops.at(-1)
      if (last?.[0] !== position || !last[1].equals(color)) stops.push([position, color])
    }
  }
  // The saved form can have a domain that reaches past the stops, where the colors of the ends hold.
  return Gradient.fromJSON({ ...new Gradient(stops, options).toJSON(), domain: [0, 1] })
}

function split(piece: Piece, options: MixOptions, depth: number): Piece[] {
  if (depth === MAX_DEPTH || fits(piece, options)) return [piece]
  const middle = (piece.start + piece.end) / 2
  const halves: Piece[] = [
    { start: piece.start, end: middle, colorAt: (share) => piece.colorAt(share / 2) },
    { start: middle, end: piece.end, colorAt: (share) => piece.colorAt((1 + share) / 2) },
  ]
  return halves.flatMap((half) => split(half, options, depth + 1))
}

/** Whether mixing a piece's two ends gives the colors between them. */
function fits(piece: Piece, options: MixOptions): boolean {
  if (piece.start === piece.end) return true
  const from = piece.colorAt(0)
  const to = piece.colorAt(1)
  return PROBES.every((share) => {
    const wanted = piece.colorAt(share).toSrgba().toArray()
    const mixed = from.mix(to, share, options).toSrgba().toArray()
    return wanted.every((value, i) => Math.abs(mixed[i] - value) <= TOLERANCE * Math.max(1, Math.abs(value)))
  })
}
