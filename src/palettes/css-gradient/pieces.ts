// What a browser shows between the stops: CSS Images 4 for their positions, CSS Color 4 for the mixing.
import type { AnyColor } from '../../color-types.ts'
import { createOperand } from '../../math.ts'
import { alignHues, arcOf, type HueArc, interpolate } from '../../operations/mix.ts'
import { spaceOf } from '../../spaces/index.ts'
import { ALPHA, type Channels, NO_CHANNEL } from '../../spaces/space.ts'
import type { CssSpace } from './spaces.ts'
import type { CssGradient, CssStop } from './syntax.ts'

/** A stretch of a gradient without a kink. */
export interface Piece {
  readonly start: number
  readonly end: number
  /** The color at a share of the way from `start` to `end`. */
  colorAt(share: number): AnyColor
}

/** A position, and how much of the later color is in the mix there. */
type Knot = readonly [position: number, weight: number]

/** Channels with another name that CSS takes for the same. */
const ANALOGOUS: Readonly<Record<string, string>> = { x: 'red', y: 'green', z: 'blue', saturation: 'chroma' }

const factor = /* @__PURE__ */ createOperand()

export function piecesOf({ space, hue, stops: written }: CssGradient): Piece[] {
  const stops = written.length > 1 ? written : [written[0], { ...written[0] }]
  const positions = placeStops(stops)
  return stops.slice(1).flatMap((stop, i) => {
    const mix = createMix(stops[i], stop, space, written.length > 1 ? hue : 'shorter')
    const knots = knotsOf(positions[i], positions[i + 1], stop.hint)
    return knots.slice(1).map(([end, to], k): Piece => {
      const [start, from] = knots[k]
      return { start, end, colorAt: (share) => mix(from * (1 - share) + to * share) }
    })
  })
}

/** Raises each position and hint to the highest before it, and spreads the stops without one evenly. */
function placeStops(stops: readonly CssStop[]): number[] {
  const marks = stops.flatMap(({ hint, position }) => (hint === undefined ? [position] : [hint, position]))
  const placed = [marks[0] ?? 0]
  marks[marks.length - 1] ??= 1
  marks.forEach((mark, i) => {
    if (mark === undefined || i === 0) return
    const from = placed.at(-1)!
    const to = Math.max(mark, from)
    const steps = i + 1 - placed.length
    for (let step = 1; step < steps; step++) placed.push(from + ((to - from) * step) / steps)
    placed.push(to)
  })
  let next = 0
  return stops.map(({ hint }) => {
    if (hint !== undefined) next++
    return placed[next++]
  })
}

/** A hint asks for a power curve. Chromium draws it through nine points, and these are the same nine. */
function knotsOf(start: number, end: number, hint: number | undefined): Knot[] {
  const between = hint === undefined || start === end ? [] : hintKnots(start, end, hint)
  return [[start, 0], ...between, [end, 1]]
}

function hintKnots(start: number, end: number, hint: number): Knot[] {
  const middle = (hint - start) / (end - start)
  if (middle <= 0) return [[start, 1]]
  if (middle >= 1) return [[end, 0]]
  if (Math.abs(middle - 0.5) < 1e-9) return []
  const isLate = middle > 0.5
  const short = isLate ? 1 - middle : middle
  const thirds = [1, 2].map((n) => (short * n) / 3)
  const thirteenths = [0, 1, 2, 3, 4, 5, 6].map((n) => short + ((1 - short) * n) / 13)
  const early = [...thirds, ...thirteenths]
  const shares = isLate ? early.map((share) => 1 - share).toReversed() : early
  const exponent = Math.log(0.5) / Math.log(middle)
  return shares.map((share) => [Math.min(start + (end - start) * share, end), share ** exponent])
}

function createMix(
  first: CssStop,
  second: CssStop,
  space: CssSpace,
  arc: HueArc,
): (weight: number) => AnyColor {
  const { hue } = space.nearest
  const from = space.read(first.color)
  const to = space.read(second.color)
  const missingFrom = missingIn(space, first, from)
  const missingTo = missingIn(space, second, to)
  for (let i = 0; i <= ALPHA; i++) {
    if (missingFrom[i]) from[i] = missingTo[i] ? 0 : to[i]
    if (missingTo[i]) to[i] = from[i]
  }
  alignHues(from, to, { hue, isGray: () => false }, arcOf(arc))
  return (weight) => {
    const mixed = from.slice()
    factor.value = weight
    interpolate(mixed, to, factor, hue, true)
    return space.write(mixed)
  }
}

/** Which channels take the other color's value: those written as `none`, and the hue of a gray. */
function missingIn({ nearest }: CssSpace, stop: CssStop, channels: Channels): boolean[] {
  const meaningOf = (name: string): string => ANALOGOUS[name] ?? name
  const written = spaceOf(stop.color.space)
    .channels.filter((_, i) => stop.missing[i])
    .map(meaningOf)
  const missing = nearest.channels.map((name) => written.includes(meaningOf(name)))
  if (nearest.hue !== NO_CHANNEL && nearest.isGray(channels)) missing[nearest.hue] = true
  return [...missing, stop.missing[ALPHA]]
}
