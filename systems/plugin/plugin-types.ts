import type { BaseColor } from '../../components/base-color.ts'
import type { ColorClock } from '../../components/color-clock.ts'
import type { ColorGradient } from '../../components/color-gradient.ts'
import type { IgnoreTimeScale } from '../../components/ignore-time-scale.ts'
import type { LinearColor } from '../../components/linear-color.ts'
import type { Columns } from '../../components/storage/definition.ts'
import type { ColorTween } from '../../components/tweens.ts'
import type { Gradient } from '../../src/gradient/gradient.ts'
import type { BaseDriverCalls } from '../animation/base-drivers.ts'
import type { ClockCalls } from '../animation/clocks.ts'
import type { BaseCalls } from '../base/calls.ts'
import type { EFFECTS } from '../effects/index.ts'
import type { ListOptions } from '../options.ts'
import type { ColorLayer } from '../effects/layers/color-layer.ts'

/** What any one of the effects adds. */
type AnyApi = NonNullable<(typeof EFFECTS)[number]['api']>

/** The intersection of a union's members. */
type All<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer Merged) => void
  ? Merged
  : never

type AnyDefinition =
  | typeof BaseColor
  | typeof ColorTween
  | typeof ColorGradient
  | AnyApi['components'][number]
  | typeof ColorClock
  | typeof IgnoreTimeScale
  | typeof LinearColor

/** A plugin's bitECS components: objects of typed arrays, indexed by entity id. */
export type ColorComponents = { readonly [Each in AnyDefinition as Each['name']]: Columns<Each['columns']> }

type ComponentName = keyof ColorComponents

/** Any one of a plugin's components. */
export type ColorComponent = ColorComponents[ComponentName]

export type EffectCalls = All<AnyApi['calls']>

/** The steps of `update`, in its order: the effects' own, then these. Each takes seconds, and applies `timeScale`. */
export interface ColorSystems extends Readonly<Record<AnyApi['systems'], (dt: number) => void>> {
  readonly timeline: (dt: number) => void
  readonly tween: (dt: number) => void
  /** Writes base colors from gradients. */
  readonly gradient: (dt?: number) => void
  /** Writes `LinearColor`. */
  readonly resolve: (dt?: number) => void
}

export interface WorldCalls {
  /** Removes one of `components`, or every effect and layer. The base and `IgnoreTimeScale` stay as they are. */
  stop(eid: number, component?: ColorComponent): void
  /** Jumps to the end of one tween, or of all, and calls `onComplete`. An endless one ends with its present pass. */
  complete(eid: number, component?: ColorComponent): void
  /**
   * The entities whose `ColorTween`, or other tween, `Flash` or layer, ended in the last update. The array is reused.
   * @example for (const eid of colors.finished()) removeEntity(world, eid)
   */
  finished(component?: ColorComponent | ColorLayer): readonly number[]

  /** The components to hand to bitECS's serializers, for that version of the format. */
  saved(version: AnyApi['savedSince'] | 3): ColorComponent[]
  /** The gradients that this world knows. Save those `inUse` beside a snapshot. */
  gradients(options?: ListOptions): Gradient[]
  /** Makes a gradient known for good, as a loaded save needs. Returns its id for `ColorGradient.gradient`. */
  addGradient(gradient: Gradient): number

  /** Removes the plugin's observers, disposes its uploaders and overlay, and frees its memory. Later calls throw. */
  dispose(): void
}

/** The calls that change one entity. One that has no color yet gets white. Bad input throws and changes nothing. */
export interface ColorCalls extends BaseCalls, BaseDriverCalls, EffectCalls, ClockCalls {}

/** The colors of one bitECS world. */
export interface ColorPlugin extends ColorCalls, WorldCalls {
  readonly components: ColorComponents
  readonly systems: ColorSystems
  /** Which backend runs. */
  readonly backend: 'simd' | 'scalar'
  /** A factor on `dt` for the whole world, 0 or more. */
  timeScale: number

  /**
   * Advances every animation by `dt` seconds and writes `LinearColor`. A negative `dt` counts as 0.
   * What a callback throws is thrown at the end.
   */
  update(dt: number): void
}
