import { checkChoice } from '../checks.ts'
import type { Operand } from '../math.ts'
import { ALPHA, type Channels, NO_CHANNEL, type Space } from '../spaces/space.ts'

/** Columns store an arc by its place here, so the order never changes. */
export const HUE_ARCS = ['shorter', 'longer', 'increasing', 'decreasing'] as const

/** Which way around the hue circle a mix goes, as in CSS. */
export type HueArc = (typeof HUE_ARCS)[number]

export const enum Arc {
  Shorter = 0,
  Longer = 1,
  Increasing = 2,
  Decreasing = 3,
}

/** The number that stands for a `hue` option. */
export const arcOf = (hue: HueArc = 'shorter'): number => checkChoice('hue', hue, HUE_ARCS)

/** Hues closer than this, in degrees, differ only by the rounding of a conversion or of float32 storage. */
const SAME_HUE_TOLERANCE = 5e-4

/** What mixing needs to know of a space or a color model. */
export type MixSpace = Pick<Space, 'hue' | 'isGray'>

/**
 * Rewrites the two hues so that a straight line between them takes the wanted arc (CSS Color 4, section 13.5).
 * A gray takes the other color's hue.
 */
export function alignHues(from: Channels, to: Channels, space: MixSpace, arc: number): void {
  const { hue } = space
  if (hue === NO_CHANNEL) return
  const fromIsGray = space.isGray(from)
  if (fromIsGray !== space.isGray(to)) {
    if (fromIsGray) from[hue] = to[hue]
    else to[hue] = from[hue]
  }
  from[hue] -= 360 * Math.floor(from[hue] / 360)
  to[hue] -= 360 * Math.floor(to[hue] / 360)
  // Between equal hues, rounding must not decide whether the mix goes around the whole circle, nor which way.
  const gap = Math.abs(to[hue] - from[hue])
  if (arc !== Arc.Shorter && Math.min(gap, 360 - gap) < SAME_HUE_TOLERANCE) to[hue] = from[hue]
  const turn = to[hue] - from[hue]
  if (arc === Arc.Longer) {
    if (Math.abs(turn) < 180) to[hue] += turn > 0 ? -360 : 360
  } else if (arc === Arc.Increasing) {
    if (turn < 0) to[hue] += 360
  } else if (arc === Arc.Decreasing) {
    if (turn > 0) to[hue] -= 360
  } else if (Math.abs(turn) > 180) {
    to[hue] += turn > 0 ? -360 : 360
  }
}

/** Moves `color` toward `to` in place. `hue` is the index of the hue channel, already aligned, or `NO_CHANNEL`. */
export function interpolate(
  color: Channels,
  to: Channels,
  factor: Operand,
  hue: number,
  premultiplied: boolean,
): void {
  const share = factor.value
  let weight = share
  if (premultiplied && color[ALPHA] !== to[ALPHA]) {
    // Premultiplying, mixing and dividing again comes down to this weight. Past the ends it goes on straight,
    // because the division would blow up where an overshooting alpha crosses 0.
    const inside = Math.min(Math.max(share, 0), 1)
    const toCoverage = to[ALPHA] * inside
    const coverage = color[ALPHA] * (1 - inside) + toCoverage
    if (coverage !== 0) weight = toCoverage / coverage + (share - inside)
  }
  // One read past an end would make the engine box every number here from then on.
  for (let i = 0; i < color.length && i < to.length; i++) {
    const step = i === hue || i === ALPHA ? share : weight
    color[i] = step === 1 ? to[i] : color[i] + (to[i] - color[i]) * step
  }
}
