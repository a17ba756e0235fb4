// The rules for each space follow the Rust crate palette, except that nothing moves against the amount's sign.
import { checkFinite, checkFunction, checkNonNegative } from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import { FULL_OKLCH_CHROMA } from '../css/notations.ts'
import { clamp } from '../math.ts'
import { hsv, hwb, lch, oklch } from '../spaces/index.ts'
import { NO_CHANNEL, type Space } from '../spaces/space.ts'
import { edit, type SameSpace } from './edit.ts'

const FULL_LCH_CHROMA = 1.28

/** Where saturation or chroma is, in every space that has one. */
const CHROMA = 1

/** Where the channel that goes from dark to light is, or `NO_CHANNEL`. */
const lightnessIndexOf = (space: Space): number => (space === hsv ? 2 : space.lightness)
const lightnessSpaceOf = (space: Space): Space => (lightnessIndexOf(space) === NO_CHANNEL ? oklch : space)
const chromaSpaceOf = (space: Space): Space =>
  space.saturation !== NO_CHANNEL || space === lch ? space : oklch

/** Moves a value of the range 0..`full`. One that lies outside, as in HDR, is never pulled the wrong way. */
type Move = (value: number, amount: number, full: number) => number

const byAmount: Move = (value, amount, full) =>
  clamp(value + amount * full, Math.min(value, 0), Math.max(value, full))

const byShare: Move = (value, amount, full) =>
  value + clamp(amount, -1, 1) * Math.max(amount > 0 ? full - value : value, 0)

function moveLightness<C extends ColorInput>(color: C, move: Move, amount: number): SameSpace<C> {
  const where = (own: Space): Space => (own === hwb ? hwb : lightnessSpaceOf(own))
  return edit(color, where, (channels, space) => {
    if (space === hwb) {
      channels[1] = move(channels[1], amount, 1)
      channels[2] = move(channels[2], -amount, 1)
    } else {
      const index = lightnessIndexOf(space)
      channels[index] = move(channels[index], amount, 1)
    }
  })
}

function moveChroma<C extends ColorInput>(color: C, move: Move, amount: number): SameSpace<C> {
  return edit(color, chromaSpaceOf, (channels, space, own) => {
    // A gray converts with hue 0, so giving it chroma would turn it pink.
    if (space !== own && space.isGray(channels)) return
    const full = space === oklch ? FULL_OKLCH_CHROMA : space === lch ? FULL_LCH_CHROMA : 1
    channels[CHROMA] = move(channels[CHROMA], amount, full)
  })
}

/**
 * Raises lightness by a share of the room left: 0 changes nothing, 1 goes all the way. Negative amounts darken.
 * @example lighten(Color.hsl(0, 1, 0.5), 0.5).lightness // 0.75
 */
export function lighten<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveLightness(color, byShare, checkFinite('amount', amount))
}

/** Lowers lightness by a share of what it has. */
export function darken<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveLightness(color, byShare, -checkFinite('amount', amount))
}

/**
 * Adds to lightness, stopping at 1.
 * @example lightenFixed(Color.hsl(0, 1, 0.5), 0.5).lightness // 1
 */
export function lightenFixed<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveLightness(color, byAmount, checkFinite('amount', amount))
}

/** Takes from lightness, stopping at 0. */
export function darkenFixed<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveLightness(color, byAmount, -checkFinite('amount', amount))
}

/** Raises saturation or chroma by a share of the room left. Full is 1 in `Hsla` and `Hsva`, 1.28 in `Lcha`, 0.4 in `Oklcha`. */
export function saturate<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveChroma(color, byShare, checkFinite('amount', amount))
}

/** Lowers saturation or chroma by a share of what it has: 1 gives a gray. */
export function desaturate<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveChroma(color, byShare, -checkFinite('amount', amount))
}

/** Adds `amount` times the full saturation or chroma (see `saturate`), stopping at full. */
export function saturateFixed<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveChroma(color, byAmount, checkFinite('amount', amount))
}

/** Takes away `amount` times the full saturation or chroma (see `saturate`), stopping at gray. */
export function desaturateFixed<C extends ColorInput>(color: C, amount: number): SameSpace<C> {
  return moveChroma(color, byAmount, -checkFinite('amount', amount))
}

/** Multiplies the channel that `saturate` moves, with no upper limit. */
export function scaleChroma<C extends ColorInput>(color: C, factor: number): SameSpace<C> {
  checkNonNegative('factor', factor)
  return edit(color, chromaSpaceOf, (channels) => {
    channels[CHROMA] *= factor
  })
}

/**
 * Replaces the lightness (the value in `Hsva`; that of `Oklcha` where the space has none). Not clamped.
 * @example mapLightness('tomato', (lightness) => 1 - lightness)
 */
export function mapLightness<C extends ColorInput>(
  color: C,
  map: (lightness: number) => number,
): SameSpace<C> {
  checkFunction('map', map)
  return edit(color, lightnessSpaceOf, (channels, space) => {
    const index = lightnessIndexOf(space)
    channels[index] = checkFinite('The mapped lightness', map(channels[index]))
  })
}
