import type { ColorInput, ColorJson, ColorModel } from '../color-types.ts'
import type { Easing } from '../easing/easing.ts'
import type { HueArc } from '../operations/mix.ts'
import type { ColorSpaceName } from '../spaces/space.ts'

/**
 * A color, `[position, color]`, or an object whose `ease` shapes the way to the next stop.
 * Either every stop of a gradient has a position or none has.
 */
export type GradientStop =
  | ColorInput
  | readonly [position: number, color: ColorInput]
  | { readonly color: ColorInput; readonly position?: number; readonly ease?: Easing }

export type Interpolation = 'linear' | 'stepped' | 'smooth'

/** How a gradient gets from one stop to the next. */
export interface GradientOptions {
  /** Where to interpolate. Default: `'Oklaba'`. */
  space?: ColorSpaceName | ColorModel
  /** The way around the hue circle. Default: `'shorter'`. */
  hue?: HueArc
  /** Weigh each color by its alpha, as CSS does, so that a transparent stop adds no tint. Default: `true`. */
  premultiplied?: boolean
  /**
   * `'linear'` (default) goes straight from stop to stop. `'stepped'` holds each color until the next stop.
   * `'smooth'` is a spline through the stops that never overshoots them.
   */
  interpolation?: Interpolation
  /** The easing from each stop to the next, unless the stop has its own. Default: `'linear'`. */
  ease?: Easing
}

/** The saved form of a gradient. Every later release reads it. */
export interface GradientJson {
  version: 1
  space: ColorSpaceName
  hue: HueArc
  premultiplied: boolean
  interpolation: Interpolation
  /** Whether easing, steps and the hue arc run from each stop to the one before it, as after `reversed()`. */
  backward: boolean
  domain: [start: number, end: number]
  stops: { position: number; color: ColorJson; ease?: Exclude<Easing, (progress: number) => number> }[]
}
