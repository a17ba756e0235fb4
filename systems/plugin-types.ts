import type { ColorComponent, ColorComponents } from '../components/index.ts'
import type { ColorIn, ColorInput } from '../src/color-types.ts'
import type { Color } from '../src/color.ts'
import type { Gradient } from '../src/gradient/gradient.ts'
import type {
  InterpolationOptions,
  FlashOptions,
  PlaybackOptions,
  PulseOptions,
  TweenOptions,
} from './options.ts'

/** The steps of `update`, in its order. Each takes the frame's seconds, and applies `timeScale` itself. */
export interface ColorSystems {
  readonly hue: (dt: number) => void
  readonly luminance: (dt: number) => void
  readonly flash: (dt: number) => void
  readonly timeline: (dt: number) => void
  readonly tween: (dt: number) => void
  /** Writes base colors from gradients. */
  readonly gradient: (dt?: number) => void
  /** Writes `LinearColor`. */
  readonly resolve: (dt?: number) => void
}

/** The calls that change one entity. One that has no color yet gets white. Bad input throws and changes nothing. */
export interface ColorCalls {
  /** Stores a color in its own space, and cancels the tween, gradient or timeline that drove the base. */
  set(eid: number, color: ColorInput): void
  /** The base color, without effects. */
  get(eid: number): Color
  /** The color after all effects, as of the last update. Before its first, the entity inherits nothing yet. */
  shown(eid: number): ColorIn<'LinearRgba'>

  /** Blends toward `target` by a factor that the game drives, here or in the `ColorMix.factor` column. */
  mix(eid: number, target: ColorInput, factor: number, options?: InterpolationOptions): void
  /** Sets the turn of the hue; it does not add up. A cycle goes on from there. */
  shiftHue(eid: number, degrees: number): void
  /** Keeps turning the hue; 0 holds it where it is. A gray has no hue to turn. */
  cycleHue(eid: number, degreesPerSecond: number): void
  /** Sets the amount for `lighter`; it does not add up. Negative darkens. */
  shiftLuminance(eid: number, amount: number): void
  /** Swings the luminance from the shift to `amount` beyond it, and back. White cannot get lighter. */
  pulse(eid: number, options: PulseOptions): void
  /** Multiplies each linear channel and alpha, after the mix, for this entity and all that inherit from it. */
  tint(eid: number, color: ColorInput): void
  /** Lets `child` take on the tints and base alphas of `parent` and its ancestors. Refuses a cycle or a prefab. */
  inherit(child: number, parent: number): void
  /** Lays a color over everything else, and fades it out. A second flash restarts it. */
  flash(eid: number, color: ColorInput, options: FlashOptions): void

  /** Moves the base from its present color to `target`. The base keeps its space. */
  tween(eid: number, target: ColorInput, options: TweenOptions): void
  /** Tweens the base's alpha alone, to a value in 0..1. It cancels a running tween or gradient. */
  fade(eid: number, alpha: number, options: PlaybackOptions): void
  /** Eases the hue shift to `degrees`, and stops a cycle. */
  tweenHue(eid: number, degrees: number, options: PlaybackOptions): void
  /** Eases the luminance shift to `amount`. */
  tweenLuminance(eid: number, amount: number, options: PlaybackOptions): void
  /** Eases the factor of the entity's mix, so call `mix` first. */
  tweenMix(eid: number, factor: number, options: PlaybackOptions): void
  /** Eases the tint, from white if there is none. It runs beside a tween or gradient of the base. */
  tweenTint(eid: number, color: ColorInput, options: TweenOptions): void

  /** Moves the base through a gradient, from the start of its domain to the end. */
  playGradient(eid: number, gradient: Gradient, options: PlaybackOptions): void
  /** Takes the base from a gradient, at a position that the game drives in the `ColorGradient.position` column. */
  followGradient(eid: number, gradient: Gradient, position?: number): void

  /** Holds the entity's tweens, cycle, pulse and flash. Timelines have their own pause. */
  pause(eid: number): void
  /** Ends a `pause`. */
  resume(eid: number): void
  /** A factor on the passing of time for this entity, 0 or more. */
  setSpeed(eid: number, speed: number): void
  /** Removes one of `components`, or every effect. The base stays as it is. */
  stop(eid: number, component?: ColorComponent): void
}

/** The colors of one bitECS world. */
export interface ColorPlugin extends ColorCalls {
  readonly components: ColorComponents
  readonly systems: ColorSystems
  /** Which backend runs. */
  readonly backend: 'simd' | 'scalar'
  /** A factor on `dt` for the whole world, 0 or more. */
  timeScale: number

  /** Advances every animation by `dt` seconds and writes `LinearColor`. What a callback throws is thrown at the end. */
  update(dt: number): void
  /**
   * The entities whose `ColorTween`, or other tween or `Flash`, ended in the last update. The array is reused.
   * @example for (const eid of colors.finished()) removeEntity(world, eid)
   */
  finished(component?: ColorComponent): readonly number[]

  /** The components to hand to bitECS's serializers, for that version of the format. */
  saved(version: 1): ColorComponent[]
  /** The gradients that this world knows, to save beside a snapshot. */
  gradients(): Gradient[]
  /** Makes a gradient known for good, as a loaded save needs. Returns its id for `ColorGradient.gradient`. */
  addGradient(gradient: Gradient): number

  /** Removes the plugin's observers and frees its memory. Later calls throw. */
  dispose(): void
}
