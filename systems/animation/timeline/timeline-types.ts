import type { ColorInput } from '../../../src/color-types.ts'
import type { Color } from '../../../src/color.ts'
import type { Easing } from '../../../src/easing/easing.ts'
import type { Entities, InterpolationOptions } from '../../options.ts'

/** The options of `createTimeline`. */
export interface TimelineOptions {
  /** Passes after the first; `Infinity` loops. */
  repeat?: number
  /** Run every second pass backward. */
  yoyo?: boolean
  /** Run on while `colors.timeScale` slows the world. */
  ignoreTimeScale?: boolean
  /** Called when playing reaches the end or, in reverse, the start. */
  onComplete?: () => void
}

/** Where a step goes on its timeline. Times are seconds. By default it starts where the timeline ends so far. */
export interface StepPlacement {
  /** Start at this time. */
  at?: number
  /** Start this long before the end so far. */
  overlap?: number
  /** Start each entity this long after the one before it. */
  stagger?: number
}

/** Where a step goes on its timeline, and how it runs. */
export interface TimelineStepOptions extends StepPlacement {
  duration: number
  /** Default: `'linear'`. */
  ease?: Easing
}

/** A color, or a function from the color that the step starts at to the one it ends at. */
export type StepTarget = ColorInput | ((start: Color, eid: number) => ColorInput)

/**
 * Steps that move base colors, in sequence or overlapping. The colors depend on `time` alone. Where two steps
 * overlap on one entity, the later takes over from the color that the earlier has reached.
 * @example createTimeline(colors, { repeat: Infinity }).to(sun, 'orange', { duration: 5 }).wait(2).to(sun, 'navy', { duration: 5 }).play()
 */
export interface Timeline {
  /** The length of one pass, in seconds. */
  readonly duration: number
  /** Seconds from the start of the first pass. */
  readonly time: number
  readonly isPlaying: boolean
  /** A factor on the passing of time, 0 or more. */
  speed: number

  /** Adds a jump to a color. */
  set(entities: Entities, target: StepTarget, placement?: StepPlacement): this
  /** Adds a blend to a color. */
  to(entities: Entities, target: StepTarget, options: TimelineStepOptions & InterpolationOptions): this
  /** Adds a turn of the hue by any angle, also a full one or more. */
  rotateHue(entities: Entities, degrees: number, options: TimelineStepOptions): this
  /** Adds time in which nothing changes. */
  wait(seconds: number): this

  /** Plays forward from `time`, or from the start if it has ended. */
  play(): this
  /** Plays backward from `time`, or from the end if it is at the start. */
  reverse(): this
  /** Stops, and leaves the colors as they are. */
  pause(): this
  /** Sets the base colors of that moment at once. A playing timeline goes on from there. */
  seek(time: number): this
}
