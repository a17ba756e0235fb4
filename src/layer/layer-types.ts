import type { ColorInput, ColorJson } from '../color-types.ts'
import type { Easing } from '../easing/easing.ts'
import type { GradientJson, GradientStop } from '../gradient/gradient-types.ts'
import type { Gradient } from '../gradient/gradient.ts'

/**
 * What a layer does: `'mix'` blends toward its color in Oklab, `'gray'` takes chroma away, `'multiply'` scales linear
 * RGB and alpha, `'add'` adds light, and `'fill'` covers the color as a flash does.
 */
export type LayerBlend = 'mix' | 'gray' | 'multiply' | 'add' | 'fill'

/** What a layer is. Times are seconds. */
export interface ColorLayerOptions {
  blend: LayerBlend
  /** Needed for every blend but `'gray'`. A gradient is played from end to end in `duration`, which it then needs. */
  color?: ColorInput | Gradient
  /** From 0 to 1, the default. */
  strength?: number
  /** The length of one pass. Without it the layer lasts until it is stopped. */
  duration?: number
  /** How a pass moves along the gradient. Default: `'linear'`. */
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
  /** Run on while `colors.timeScale` slows the world, as a hit flash must during a hit stop. */
  ignoreTimeScale?: boolean
  /** What the overlay calls it. Layers with different names are different layers. */
  name?: string
}

/** What differs for one use of a layer. Times are seconds. */
export interface PlayLayerOptions {
  /** In place of the layer's own, from 0 to 1. */
  strength?: number
  /** In place of the layer's own. */
  duration?: number
  /** Starts as if it had begun this long ago. */
  elapsed?: number
}

/** The saved form of a layer: its options, without those that are at their defaults. Every later release reads it. */
export interface ColorLayerJson extends Omit<ColorLayerOptions, 'color' | 'ease' | 'repeat'> {
  /** A list of stops is read, and written as a gradient's JSON. */
  color?: string | ColorJson | GradientJson | GradientStop[]
  ease?: Exclude<Easing, (progress: number) => number>
  repeat?: number | 'forever'
}
