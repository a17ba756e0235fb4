import { checkFinite, checkFunction, checkNonNegative, refuse } from '../checks.ts'
import type { ColorInput, ColorModel } from '../color-types.ts'
import { toColor } from '../color-value.ts'
import { createOperand } from '../math.ts'
import { hueSpaceOf } from '../operations/hue.ts'
import { readLuminance } from '../operations/luminance.ts'
import { checkModel } from '../operations/mix-in-model.ts'
import { linearRgb, spaceOf, srgb } from '../spaces/index.ts'
import { ALPHA, type ColorSpaceName } from '../spaces/space.ts'
import { edit, type SameSpace } from './edit.ts'

/**
 * Replaces the hue, in degrees: the space's own, or else that of `Oklcha`.
 * @example mapHue('tomato', (hue) => Math.round(hue / 30) * 30)
 */
export function mapHue<C extends ColorInput>(color: C, map: (degrees: number) => number): SameSpace<C> {
  checkFunction('map', map)
  return edit(color, hueSpaceOf, (channels, { hue }) => {
    channels[hue] = checkFinite('The mapped hue', map(channels[hue])) % 360
  })
}

/**
 * Edits a color's channels in another space. `map` gets three channels and alpha; if it returns three, alpha stays.
 * @example mapIn('tomato', 'Oklcha', ([, chroma, hue]) => [0.9, chroma / 4, hue])
 */
export function mapIn<C extends ColorInput>(
  color: C,
  space: ColorSpaceName,
  map: (channels: [number, number, number, number]) => readonly number[],
): SameSpace<C>
/** Edits a color's channels in a model. Alpha stays. */
export function mapIn<C extends ColorInput, Tuple extends readonly number[]>(
  color: C,
  model: ColorModel<Tuple>,
  map: (channels: Tuple) => readonly number[],
): SameSpace<C>
export function mapIn<C extends ColorInput>(
  color: C,
  where: ColorSpaceName | ColorModel,
  callback: (channels: never) => readonly number[],
): SameSpace<C> {
  checkFunction('map', callback)
  const map = callback as MapTuple
  if (typeof where === 'object') return mapInModel(color, where, map)
  return edit(color, spaceOf(where), (channels) => {
    const mapped = map([channels[0], channels[1], channels[2], channels[ALPHA]])
    if (mapped?.length !== 3 && mapped?.length !== 4) refuse('The mapped channels', '3 or 4 numbers', mapped)
    for (let i = 0; i < mapped.length; i++) channels[i] = checkFinite(`Mapped channel ${i}`, mapped[i])
  })
}

type MapTuple = (channels: readonly number[]) => readonly number[]

function mapInModel<C extends ColorInput>(input: C, model: ColorModel, map: MapTuple): SameSpace<C> {
  checkModel(model)
  const color = toColor(input)
  return model.toColor(map(model.fromColor(color)), color.alpha).to(color.space) as SameSpace<C>
}

/** Scales alpha, and nothing else. */
export function multiplyAlpha<C extends ColorInput>(input: C, factor: number): SameSpace<C> {
  const color = toColor(input)
  return color.withAlpha(color.alpha * checkNonNegative('factor', factor)) as SameSpace<C>
}

/** The color half a turn around the hue circle of its space, or else that of `Oklcha`. */
export function complementary<C extends ColorInput>(color: C): SameSpace<C> {
  return toColor(color).rotateHue(180) as SameSpace<C>
}

/** The negative: each encoded sRGB channel taken from 1, as by the CSS filter `invert()`. */
export function invert<C extends ColorInput>(color: C): SameSpace<C> {
  return edit(color, srgb, (channels) => {
    for (let i = 0; i < 3; i++) channels[i] = 1 - channels[i]
  })
}

/** The gray that gives off as much light, which is also the one of the same CIE lightness. */
export function toGray<C extends ColorInput>(color: C): SameSpace<C> {
  return edit(color, linearRgb, (channels) => {
    const luminance = createOperand()
    readLuminance(channels, linearRgb, luminance)
    channels.fill(luminance.value, 0, ALPHA)
  })
}
