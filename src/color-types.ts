import type { HueArc } from './operations/mix.ts'
import type { ColorSpaceName } from './spaces/space.ts'

export interface RgbChannels {
  readonly red: number
  readonly green: number
  readonly blue: number
}

export interface LabChannels {
  /** 0 for black, 1 for white. */
  readonly lightness: number
  /** Green (negative) to red (positive). */
  readonly a: number
  /** Blue (negative) to yellow (positive). */
  readonly b: number
}

export interface LchChannels {
  /** 0 for black, 1 for white. */
  readonly lightness: number
  /** 0 for gray; sRGB reaches 1.34 in `Lcha` and 0.32 in `Oklcha`. */
  readonly chroma: number
  /** Degrees, 0 to 360. */
  readonly hue: number
}

export interface ChannelsBySpace {
  Srgba: RgbChannels
  LinearRgba: RgbChannels
  Hsla: { readonly hue: number; readonly saturation: number; readonly lightness: number }
  Hsva: { readonly hue: number; readonly saturation: number; readonly value: number }
  Hwba: { readonly hue: number; readonly whiteness: number; readonly blackness: number }
  Laba: LabChannels
  Lcha: LchChannels
  Oklaba: LabChannels
  Oklcha: LchChannels
  Xyza: { readonly x: number; readonly y: number; readonly z: number }
}

/** A color in the space `S`, with that space's named channels. */
export type ColorIn<S extends ColorSpaceName> = { [K in S]: ColorMethods<K> & ChannelsBySpace[K] }[S]

/** An immutable color in one of ten spaces. `switch (color.space)` narrows it to the named channels. */
export type AnyColor = ColorIn<ColorSpaceName>

/** The JSON form, the same as Bevy's: `{ "Hsla": { "hue": 9, "saturation": 1, "lightness": 0.64, "alpha": 1 } }`. */
export type ColorJson<S extends ColorSpaceName = ColorSpaceName> = {
  [K in S]: Record<K, ChannelsBySpace[K] & { readonly alpha: number }>
}[S]

/** What is read of a `THREE.Color`: its linear channels. */
export interface ThreeColorLike {
  readonly isColor: boolean
  readonly r: number
  readonly g: number
  readonly b: number
}

/** A `Color`, a CSS string, `0xrrggbb` (sRGB), a `THREE.Color` (linear) or the JSON form. */
export type ColorInput = AnyColor | string | number | ThreeColorLike | ColorJson

/** A way to describe colors beyond the ten spaces. It can be the `space` of a mix or a gradient. */
export interface ColorModel<Tuple extends readonly number[] = readonly number[]> {
  /** The color's channels in this model, without alpha. */
  fromColor(color: ColorInput): Tuple
  toColor(tuple: Readonly<Tuple>, alpha?: number): AnyColor
  /** Which channel is a hue in degrees, if any. A mix takes it around the circle. */
  readonly hueIndex?: number
  /** Whether the hue has no effect on this color. In a mix it then takes the other color's hue. */
  isGray?(tuple: Readonly<Tuple>): boolean
}

/** How `Color.mix` blends. */
export interface MixOptions {
  /** Where to interpolate. Default: the color's own space. */
  space?: ColorSpaceName | ColorModel
  /** The way around the hue circle. Default: `'shorter'`. */
  hue?: HueArc
  /** Weigh each color by its alpha, as CSS does, so that a transparent color adds no tint. Default: `false`. */
  premultiplied?: boolean
}

/** What every color can do. Operations return a new color in the same space. */
export interface ColorMethods<S extends ColorSpaceName> {
  readonly space: S
  /** 0 is transparent, 1 opaque. Never premultiplied. */
  readonly alpha: number
  /** Degrees, 0 to 360: the space's own hue, or else that of `Oklcha`. */
  readonly hue: number
  /** The saturation of `Hsla` or `Hsva`; other spaces answer with that of `Hsla`. */
  readonly saturation: number
  /** The space's lightness; relative luminance in `Srgba`, `LinearRgba` and `Xyza`; Oklab's in `Hsva` and `Hwba`. */
  readonly luminance: number
  readonly isFullyTransparent: boolean
  readonly isFullyOpaque: boolean

  /** The same color in another space. Never clamps. */
  to<T extends ColorSpaceName>(space: T): ColorIn<T>
  toLinear(): ColorIn<'LinearRgba'>
  toSrgba(): ColorIn<'Srgba'>
  /** The three channels, then alpha. */
  toArray(): [number, number, number, number]
  /** `#rrggbb`, or `#rrggbbaa` when not opaque. Clips to the sRGB gamut. */
  toHex(): string
  /** A CSS color that reads back to this one. */
  toCss(): string
  toJSON(): ColorJson<S>
  /** The same as `toCss()`. */
  toString(): string
  /**
   * Whether `other`, converted to this color's space, is within `epsilon` in every channel and in alpha.
   * Hue is measured in turns, and not at all between grays. The default, 1e-6, forgives float32 storage
   * of channels up to 32.
   */
  equals(other: ColorInput, epsilon?: number): boolean

  withAlpha(alpha: number): ColorIn<S>
  withHue(degrees: number): ColorIn<S>
  rotateHue(degrees: number): ColorIn<S>
  withSaturation(saturation: number): ColorIn<S>
  withLuminance(luminance: number): ColorIn<S>
  /** Adds to `luminance`, stopping at 1. A negative amount means `darker`. */
  lighter(amount: number): ColorIn<S>
  /** Takes from `luminance`, stopping at 0. A negative amount means `lighter`. */
  darker(amount: number): ColorIn<S>
  /**
   * This color at factor 0, `other` at 1. Factors beyond extrapolate.
   * @example Color.from('red').mix('blue', 0.5, { space: 'Oklcha', hue: 'longer' })
   */
  mix(other: ColorInput, factor: number, options?: MixOptions): ColorIn<S>
  /** Euclidean, without alpha: in the color's own space for `Srgba` and `LinearRgba`, otherwise in `Oklaba`. */
  distance(other: ColorInput): number
  distanceSquared(other: ColorInput): number
}
