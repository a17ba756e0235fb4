import { checkFinite, describe } from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import { isColor } from '../color-value.ts'
import { ALPHA } from '../spaces/space.ts'
import { channelsIn, edit, type SameSpace } from './edit.ts'
import { type RgbOptions, rgbSpaceOf } from './rgb-space.ts'

/** What a channel that should be 0 may hold after a conversion in float64. */
const CONVERSION_NOISE = 1e-12

function combine<C extends ColorInput>(
  color: C,
  other: ColorInput,
  options: RgbOptions | undefined,
  operate: (own: number, theirs: number) => number,
): SameSpace<C> {
  const space = rgbSpaceOf(options)
  const theirs =
    typeof other === 'number' ? [checkFinite('operand', other), other, other] : channelsIn(other, space)
  return edit(color, space, (own) => {
    for (let i = 0; i < 3; i++) own[i] = operate(own[i], theirs[i])
  })
}

/** Adds a color, or a plain number (not `0xrrggbb`), to red, green and blue. Alpha stays; nothing is clamped. */
export function add<C extends ColorInput>(color: C, other: ColorInput, options?: RgbOptions): SameSpace<C> {
  return combine(color, other, options, (own, theirs) => own + theirs)
}

/** Takes a color, or a plain number (not `0xrrggbb`), from red, green and blue. Alpha stays; nothing is clamped. */
export function subtract<C extends ColorInput>(
  color: C,
  other: ColorInput,
  options?: RgbOptions,
): SameSpace<C> {
  return combine(color, other, options, (own, theirs) => own - theirs)
}

/**
 * Multiplies red, green and blue by a color or a plain number (not `0xrrggbb`). Alpha stays; nothing is clamped.
 * @example multiply('tomato', 4) // four times the light, for bloom
 */
export function multiply<C extends ColorInput>(
  color: C,
  other: ColorInput,
  options?: RgbOptions,
): SameSpace<C> {
  return combine(color, other, options, (own, theirs) => own * theirs)
}

/** Divides red, green and blue by a color or a plain number (not `0xrrggbb`). Refuses to divide by 0. */
export function divide<C extends ColorInput>(
  color: C,
  other: ColorInput,
  options?: RgbOptions,
): SameSpace<C> {
  const noise = typeof other === 'number' ? 0 : CONVERSION_NOISE
  return combine(color, other, options, (own, theirs) => {
    if (Math.abs(theirs) > noise) return own / theirs
    const divisor = isColor(other) ? other.toCss() : describe(other)
    throw new RangeError(`A divisor must not be 0 in red, green or blue, but got ${divisor}`)
  })
}

/** Multiplies red, green and blue by alpha. Everything else in this library expects straight alpha. */
export function premultiply<C extends ColorInput>(color: C, options?: RgbOptions): SameSpace<C> {
  return edit(color, rgbSpaceOf(options), (channels) => {
    for (let i = 0; i < 3; i++) channels[i] *= channels[ALPHA]
  })
}

/** Undoes `premultiply`. At alpha 0 there is nothing to recover, and the color stays as it is. */
export function unpremultiply<C extends ColorInput>(color: C, options?: RgbOptions): SameSpace<C> {
  return edit(color, rgbSpaceOf(options), (channels) => {
    if (channels[ALPHA] !== 0) for (let i = 0; i < 3; i++) channels[i] /= channels[ALPHA]
  })
}
