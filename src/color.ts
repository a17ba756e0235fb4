import { checkChoice, checkInteger, refuse } from './checks.ts'
import type { AnyColor, ColorIn, ColorInput } from './color-types.ts'
import { createColor, isColor, toColor } from './color-value.ts'
import { hsl, hsv, hwb, lab, lch, linearRgb, oklab, oklch, spaceOf, srgb, xyz } from './spaces/index.ts'
import type { ColorSpaceName } from './spaces/space.ts'

/** An immutable color in one of ten spaces. `switch (color.space)` narrows it to the named channels. */
export type Color = AnyColor

type DispersedSpace = 'Hsla' | 'Lcha' | 'Oklcha'

/** 2³² divided by the golden ratio: each step lands in the widest gap that the earlier ones left. */
export const GOLDEN_STEP = 0x9e3779b9

const fromByte = (name: string, byte: number): number => checkInteger(name, byte, 0, 255) / 255

function constant(level: number, alpha: number): ColorIn<'LinearRgba'> {
  return Object.freeze(createColor<'LinearRgba'>(linearRgb, level, level, level, alpha))
}

function fromArray<S extends ColorSpaceName>(space: S, channels: ArrayLike<number>): ColorIn<S>
function fromArray(space: number, channels: ArrayLike<number>): Color
function fromArray(space: ColorSpaceName | number, channels: ArrayLike<number>): Color {
  if (channels?.length !== 3 && channels?.length !== 4)
    refuse('channels', 'an array of 3 or 4 numbers', channels)
  const alpha = channels[3] === undefined ? 1 : channels[3]
  return createColor(spaceOf(space), channels[0], channels[1], channels[2], alpha)
}

/** Makes colors. Each channel must be finite; any hue wraps to 0..360. */
export const Color = {
  WHITE: constant(1, 1),
  BLACK: constant(0, 1),
  /** Transparent black. */
  NONE: constant(0, 0),

  /**
   * Reads a `Color`, a CSS string, `0xrrggbb`, a `THREE.Color` or the JSON form. Throws an error that names the
   * cause for anything else.
   */
  from: (input: ColorInput): Color => toColor(input),

  /** Like `from`, but gives `undefined` for what is not a color. */
  tryFrom(input: unknown): Color | undefined {
    try {
      return toColor(input as ColorInput)
    } catch {
      return undefined
    }
  },

  /** A color from the name or tag of a space, three channels and an optional alpha. */
  fromArray,

  /** The `index`th of an endless row of colors whose hues lie far apart: for teams, ids and debugging. */
  dispersed<S extends DispersedSpace = 'Oklcha'>(index: number, space: S = 'Oklcha' as S): ColorIn<S> {
    checkInteger('index', index, 0, 0xffffffff)
    checkChoice('space', space, ['Hsla', 'Lcha', 'Oklcha'])
    const hue = ((Math.imul(index, GOLDEN_STEP) >>> 0) / 2 ** 32) * 360
    return fromArray(space, space === 'Hsla' ? [hue, 1, 0.5] : [0.75, space === 'Lcha' ? 0.35 : 0.1, hue])
  },

  /** Encoded sRGB, as in CSS and image editors: 0..1. */
  srgb: (red: number, green: number, blue: number): ColorIn<'Srgba'> =>
    createColor<'Srgba'>(srgb, red, green, blue, 1),
  srgba: (red: number, green: number, blue: number, alpha: number): ColorIn<'Srgba'> =>
    createColor<'Srgba'>(srgb, red, green, blue, alpha),

  /** Encoded sRGB from bytes: whole numbers, 0..255. */
  srgbU8: (red: number, green: number, blue: number): ColorIn<'Srgba'> =>
    Color.srgbaU8(red, green, blue, 255),
  srgbaU8: (red: number, green: number, blue: number, alpha: number): ColorIn<'Srgba'> =>
    Color.srgba(
      fromByte('red', red),
      fromByte('green', green),
      fromByte('blue', blue),
      fromByte('alpha', alpha),
    ),

  /** Linear light, as in shaders: 0..1, more for HDR. */
  linearRgb: (red: number, green: number, blue: number): ColorIn<'LinearRgba'> =>
    createColor<'LinearRgba'>(linearRgb, red, green, blue, 1),
  linearRgba: (red: number, green: number, blue: number, alpha: number): ColorIn<'LinearRgba'> =>
    createColor<'LinearRgba'>(linearRgb, red, green, blue, alpha),

  /** Degrees, 0..1, 0..1. A hue cycle is vivid and stays in gamut. */
  hsl: (hue: number, saturation: number, lightness: number): ColorIn<'Hsla'> =>
    createColor<'Hsla'>(hsl, hue, saturation, lightness, 1),
  hsla: (hue: number, saturation: number, lightness: number, alpha: number): ColorIn<'Hsla'> =>
    createColor<'Hsla'>(hsl, hue, saturation, lightness, alpha),

  /** Degrees, 0..1, 0..1, as in most color pickers. */
  hsv: (hue: number, saturation: number, value: number): ColorIn<'Hsva'> =>
    createColor<'Hsva'>(hsv, hue, saturation, value, 1),
  hsva: (hue: number, saturation: number, value: number, alpha: number): ColorIn<'Hsva'> =>
    createColor<'Hsva'>(hsv, hue, saturation, value, alpha),

  /** Degrees, 0..1, 0..1. */
  hwb: (hue: number, whiteness: number, blackness: number): ColorIn<'Hwba'> =>
    createColor<'Hwba'>(hwb, hue, whiteness, blackness, 1),
  hwba: (hue: number, whiteness: number, blackness: number, alpha: number): ColorIn<'Hwba'> =>
    createColor<'Hwba'>(hwb, hue, whiteness, blackness, alpha),

  /** CIELAB ÷ 100 under D65 (CSS `lab()` is D50). */
  lab: (lightness: number, a: number, b: number): ColorIn<'Laba'> =>
    createColor<'Laba'>(lab, lightness, a, b, 1),
  laba: (lightness: number, a: number, b: number, alpha: number): ColorIn<'Laba'> =>
    createColor<'Laba'>(lab, lightness, a, b, alpha),

  /** CIELCh ÷ 100 under D65; hue in degrees. */
  lch: (lightness: number, chroma: number, hue: number): ColorIn<'Lcha'> =>
    createColor<'Lcha'>(lch, lightness, chroma, hue, 1),
  lcha: (lightness: number, chroma: number, hue: number, alpha: number): ColorIn<'Lcha'> =>
    createColor<'Lcha'>(lch, lightness, chroma, hue, alpha),

  /** Lightness 0..1; a and b within about ±0.4. Mixes look even. */
  oklab: (lightness: number, a: number, b: number): ColorIn<'Oklaba'> =>
    createColor<'Oklaba'>(oklab, lightness, a, b, 1),
  oklaba: (lightness: number, a: number, b: number, alpha: number): ColorIn<'Oklaba'> =>
    createColor<'Oklaba'>(oklab, lightness, a, b, alpha),

  /** 0..1, 0..0.4, degrees. A hue cycle keeps its perceived lightness. */
  oklch: (lightness: number, chroma: number, hue: number): ColorIn<'Oklcha'> =>
    createColor<'Oklcha'>(oklch, lightness, chroma, hue, 1),
  oklcha: (lightness: number, chroma: number, hue: number, alpha: number): ColorIn<'Oklcha'> =>
    createColor<'Oklcha'>(oklch, lightness, chroma, hue, alpha),

  /** CIE XYZ under D65; white has y = 1. */
  xyz: (x: number, y: number, z: number): ColorIn<'Xyza'> => createColor<'Xyza'>(xyz, x, y, z, 1),
  xyza: (x: number, y: number, z: number, alpha: number): ColorIn<'Xyza'> =>
    createColor<'Xyza'>(xyz, x, y, z, alpha),

  /** Makes `value instanceof Color` work. */
  [Symbol.hasInstance]: (value: unknown): value is Color => isColor(value),
} as const
