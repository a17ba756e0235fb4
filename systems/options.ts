import type { Relation } from 'bitecs'
import { checkBoolean, checkOptions } from '../src/checks.ts'
import type { Easing } from '../src/easing/easing.ts'
import type { HueArc } from '../src/operations/mix.ts'
import type { ColorSpaceName } from '../src/spaces/space.ts'

/** The options of `createColorPlugin`. */
export interface ColorPluginOptions {
  /** Entity ids below this never make the stores grow, so their arrays stay the same. Default: 1,024. */
  capacity?: number
  /**
   * What becomes of colors outside sRGB. `'hdr'` (default) raises negative channels to 0 and keeps those above 1;
   * `'clip'` clamps to 0..1; `'map'` lowers the chroma and keeps hue and lightness. Neither leaves HDR values.
   */
  gamut?: 'hdr' | 'clip' | 'map'
  /** `'auto'` (default) is `'simd'` wherever WebAssembly is allowed. */
  backend?: 'auto' | 'simd' | 'scalar'
  /** The game's own `ChildOf` relation: children then inherit from its target, with no call to `inherit`. */
  childOf?: Relation<unknown>
}

/** One entity, or several, such as the result of a query. */
export type Entities = number | ArrayLike<number>

/** How two colors are blended. The defaults are those of CSS. */
export interface InterpolationOptions {
  /** Default: `'Oklaba'`. */
  space?: ColorSpaceName
  /** The way around the hue circle, in a space that has one. Default: `'shorter'`. */
  hue?: HueArc
  /** Weigh each color by its alpha, so that a transparent one adds no tint. Default: `true`. */
  premultiplied?: boolean
}

/** @internal */
export const INTERPOLATION_OPTIONS = ['space', 'hue', 'premultiplied']

/** How a tween runs in time. Times are seconds. */
export interface PlaybackOptions {
  /** The length of one pass. */
  duration: number
  /** Default: `'linear'`. */
  ease?: Easing
  /** The wait before the first pass. */
  delay?: number
  /** Passes after the first; may be `Infinity`. */
  repeat?: number
  /** The wait between passes. */
  repeatDelay?: number
  /** Run every second pass backward. */
  yoyo?: boolean
  /** Called once, when the last pass has ended and the tween is gone. Not called for a canceled tween. */
  onComplete?: (eid: number) => void
  /** Called instead, in the next update, if the tween was replaced, stopped or removed. The entity may be gone. */
  onCancel?: (eid: number) => void
}

/** How a tween of a color runs and blends. */
export interface TweenOptions extends PlaybackOptions, InterpolationOptions {}

/**
 * `checkOptions` for an animation of one entity. A layer takes `ignoreTimeScale`, so people try it here too.
 * @internal
 */
export function checkTimedOptions<T extends object>(name: string, options: T, keys: readonly string[]): T {
  if ((options as { ignoreTimeScale?: unknown } | undefined)?.ignoreTimeScale === undefined)
    return checkOptions(name, options, keys)
  throw new RangeError(
    `ignoreTimeScale is not one of ${name}: call colors.ignoreTimeScale(eid), or give it to createTimeline for a timeline`,
  )
}

/** How `pulse` swings the luminance. */
export interface PulseOptions {
  /** The luminance added at the peak; negative darkens. */
  amount: number
  /** Seconds from one low to the next. */
  period: number
  /** Where to start, in periods: 0.5 is the peak. Default: 0. */
  phase?: number
  /** Default: `'sine'`. */
  wave?: 'sine' | 'triangle' | 'square' | 'saw'
}

/** How a flash runs. */
export interface FlashOptions {
  /** Seconds until the flash has faded. */
  duration: number
}

/** What `gradients` and `layers` list. */
export interface ListOptions {
  /** Only those on an entity or a prefab, which is all that a snapshot needs. Otherwise the added ones too. */
  inUse?: boolean
}

/** @internal */
export const wantsInUse = (options: ListOptions = {}): boolean =>
  checkBoolean('inUse', checkOptions('the list options', options, ['inUse']).inUse ?? false)
