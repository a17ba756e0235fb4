import type { ColorInput, ColorJson } from '../color-types.ts'
import type { Easing } from '../easing/easing.ts'
import type { GradientJson, GradientStop } from '../gradient/gradient-types.ts'
import type { Gradient } from '../gradient/gradient.ts'

/**
 * What a layer does: `'swap'` replaces listed colors, `'hue'` turns the hue, `'luminance'` lightens or darkens, `'mix'`
 * blends toward its color in Oklab, `'gray'` takes chroma away, `'multiply'` scales linear RGB and alpha, `'rim'` lights
 * the edges of a lit surface, `'add'` adds light, and `'fill'` covers the color as a flash does.
 */
export type LayerBlend = 'mix' | 'gray' | 'multiply' | 'add' | 'fill' | 'swap' | 'hue' | 'luminance' | 'rim'

/** One color, a list of up to 256, or a palette from `readPalette`. */
export type SwapColors = ColorInput | readonly ColorInput[] | { readonly colors: readonly ColorInput[] }

/** What a layer is. Times are seconds. */
export interface ColorLayerOptions {
  blend: LayerBlend
  /** For `'mix'`, `'multiply'`, `'rim'`, `'add'` and `'fill'`. A gradient is played from end to end in `duration`, which it then needs. */
  color?: ColorInput | Gradient
  /** Degrees for `'hue'`, and Oklab lightness for `'luminance'`. `[from, to]` is played as a gradient is. */
  amount?: number | readonly [from: number, to: number]
  /** For `'swap'`: the colors to replace, with their shades. `'transparent'` matches nothing. */
  from?: SwapColors
  /** For `'swap'`: what each of those becomes. `'transparent'` leaves it as it is, and any other alpha is ignored. */
  to?: SwapColors
  /** For `'swap'`: scales how far from a listed color another may be. Default: 1. At 0, only the same 8-bit color counts. */
  tolerance?: number
  /** From 0 to 1, the default. */
  strength?: number
  /** The length of one pass. Without it the layer lasts until it is stopped. */
  duration?: number
  /** How a pass moves along the gradient or the amounts. Default: `'linear'`. */
  ease?: Easing
  /** Passes after the first; may be `Infinity`. */
  repeat?: number
  /** Run every second pass backward. */
  yoyo?: boolean
  /** The time from nothing to full strength. */
  fadeIn?: number
  /** The time from full strength to nothing: at the end of the last pass, or from `stopLayer` on. */
  fadeOut?: number
  /** Stay on, still, after the last pass, until stopped or played again. */
  hold?: boolean
  /** Show the first moment while a `delay` lasts, in place of nothing. */
  holdStart?: boolean
  /** Run on while `colors.timeScale` slows the world, as a hit flash must during a hit stop. */
  ignoreTimeScale?: boolean
  /** What the overlay calls it. Layers with different names are different layers. */
  name?: string
  /** Layers with one key are one layer, whatever else they say. `defineLayers` gives it, and decides what it stands for. */
  key?: string
}

/** What differs for one use of a layer. Times are seconds. */
export interface PlayLayerOptions {
  /** In place of the layer's own. It is clamped to 0..1. */
  strength?: number
  /** In place of the layer's own. */
  duration?: number
  /** Starts as if it had begun this long ago. */
  elapsed?: number
  /** The wait before it starts, or a function that is called once for each entity and gives its wait. */
  delay?: number | ((eid: number, index: number) => number)
}

/** The saved form of a layer: its options, without those that are at their defaults. Every later release reads it. */
export interface ColorLayerJson extends Omit<ColorLayerOptions, 'color' | 'from' | 'to' | 'ease' | 'repeat'> {
  /** A list of stops is read, also as `stops` beside a gradient's options. Both are written as a gradient's JSON. */
  color?: string | ColorJson | GradientJson | GradientStop[]
  /** One color is read, and written as a list. */
  from?: string | ColorJson | (string | ColorJson)[]
  to?: string | ColorJson | (string | ColorJson)[]
  ease?: Exclude<Easing, (progress: number) => number>
  repeat?: number | 'forever'
}
