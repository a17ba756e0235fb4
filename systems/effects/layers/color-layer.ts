import { checkInteger } from '../../../src/checks.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { createColor } from '../../../src/color-value.ts'
import type { Color } from '../../../src/color.ts'
import { Gradient } from '../../../src/gradient/gradient.ts'
import { linearRgb } from '../../../src/spaces/index.ts'
import { bakeLayer } from '../../../src/layer/bake-layer.ts'
import type { ColorLayerJson, ColorLayerOptions, PlayLayerOptions } from '../../../src/layer/layer-types.ts'
import {
  checkLayerOptions,
  INPUT_KEYS,
  KEYS,
  optionsFromJson,
  readSettings,
  type Settings,
  settingsToJson,
} from '../../../src/layer/read-layer.ts'
import type { BakedLayer } from '../../../src/layer/record.ts'
import type { System } from '../../frame.ts'
import type { Entities, ListOptions } from '../../options.ts'
import type { Parts } from '../../parts.ts'
import { type Calls, createLayerCalls } from './calls.ts'
import { Endings } from './endings.ts'
import { LayerLibrary } from './library.ts'
import { createLayerSystem } from './run-layers.ts'
import { Slots } from './slots.ts'
import { Swaps } from './swap/swaps.ts'

export interface LayerCalls {
  /**
   * Lays a layer on one entity or on a list, such as a query's result. If it is there already, one with a duration
   * restarts; one without takes the new strength and fades back in from where it is. An entity holds up to 8,
   * of which 4 may be swaps.
   * @example colors.playLayer(crowd, hit, { delay: (eid) => distanceTo(eid) / 20 })
   */
  playLayer(entities: Entities, layer: ColorLayer, options?: PlayLayerOptions): void
  /** Fades a layer out. Nothing happens where it is absent. */
  stopLayer(entities: Entities, layer: ColorLayer): void
  /** True until the layer has ended or faded out, and so also while it waits. */
  hasLayer(eid: number, layer: ColorLayer): boolean
  /** Makes a layer known for good, as a loaded save needs. Returns its id in the columns of `ColorLayers`. */
  addLayer(layer: ColorLayer): number
  /** The layers that are in use or were added. Save those `inUse` beside a snapshot. */
  layers(options?: ListOptions): ColorLayer[]
}

/** @internal */
export interface LayerRuntime extends Omit<Calls, 'layers'>, Pick<LayerCalls, 'layers'> {
  readonly run: System
}

/** What a ready-made layer lets you change. */
type Adjustments = Omit<ColorLayerOptions, 'blend' | 'color' | 'amount' | 'from' | 'to' | 'tolerance'>

const ADJUSTMENTS = /* @__PURE__ */ KEYS.filter((key) => !['blend', ...INPUT_KEYS].includes(key))

const MAX_BLINKS = 2 ** 24

/** A flame's brightness at even steps. It ends as it starts, so that it loops. */
const FLAME = [1, 0.55, 0.9, 0.8, 0.15, 0.7, 1, 0.6, 0.75, 0, 0.5, 0.95, 0.4, 0.85, 0.65, 0.3, 1]

const gray = (level: number, alpha = 1): Color => createColor(linearRgb, level, level, level, alpha)

/** White all the way, so that it multiplies alpha alone. */
const alphaRamp = (from: number, to: number): Gradient =>
  new Gradient([gray(1, from), gray(1, to)], { space: 'LinearRgba', premultiplied: false })

/**
 * An effect that is described once, and lies on any number of entities beside their other layers. It is immutable,
 * and equal layers are one layer.
 * @example
 * const poison = new ColorLayer({ blend: 'mix', color: 'limegreen', strength: 0.4, fadeIn: 0.2, fadeOut: 0.5 })
 * colors.playLayer(enemy, poison)
 */
export class ColorLayer {
  /** What the overlay calls it; empty if it has none. */
  readonly name: string
  /** What it goes by in place of its content; empty if it has none. */
  readonly key: string
  readonly #settings: Settings
  readonly #baked: BakedLayer

  constructor(options: ColorLayerOptions) {
    this.#settings = readSettings(options)
    this.#baked = bakeLayer(this.#settings)
    this.name = this.#settings.name
    this.key = this.#settings.key
    Object.freeze(this)
  }

  /** Reads the options as JSON holds them: `color` may also be a list of stops or a gradient's JSON, and `repeat` `"forever"`. */
  static fromJSON(json: unknown): ColorLayer {
    return new ColorLayer(optionsFromJson(json))
  }

  /** A hit: it starts as `color` and fades out in `duration`, 0.15 s by default, also during a hit stop. */
  static flash(color: ColorInput = 'white', options: Adjustments = {}): ColorLayer {
    const {
      duration = 0.15,
      fadeOut = duration,
      ignoreTimeScale = true,
      name = 'flash',
    } = checkLayerOptions('the flash options', options, ADJUSTMENTS)
    return new ColorLayer({ ...options, blend: 'fill', color, duration, fadeOut, ignoreTimeScale, name })
  }

  /** Hard off and on again, 3 `times` by default, or `Infinity`. `duration` is that of one blink, 0.2 s by default. */
  static blink(options: Omit<Adjustments, 'repeat'> & { times?: number } = {}): ColorLayer {
    const {
      times = 3,
      duration = 0.2,
      name = 'blink',
      ...others
    } = checkLayerOptions('the blink options', options, [
      'times',
      ...ADJUSTMENTS.filter((key) => key !== 'repeat'),
    ])
    if (times !== Infinity) checkInteger('times, unless Infinity,', times, 1, MAX_BLINKS)
    const color = new Gradient([gray(1, 0), gray(1), gray(1)], {
      space: 'LinearRgba',
      interpolation: 'stepped',
    })
    return new ColorLayer({ ...others, blend: 'multiply', color, duration, repeat: times - 1, name })
  }

  /** A flame's endless unrest, which dims by up to `strength`, 0.4 by default. Give each entity its own `elapsed`. */
  static flicker(options: Adjustments = {}): ColorLayer {
    const {
      strength = 0.4,
      duration = 2,
      repeat = Infinity,
      name = 'flicker',
    } = checkLayerOptions('the flicker options', options, ADJUSTMENTS)
    const color = new Gradient(
      FLAME.map((level) => gray(level)),
      { space: 'LinearRgba' },
    )
    return new ColorLayer({ ...options, blend: 'multiply', color, strength, duration, repeat, name })
  }

  /** A death: takes alpha to 0 in `duration`, 0.5 s by default, and holds it there until it is stopped. */
  static vanish(options: Adjustments = {}): ColorLayer {
    const {
      duration = 0.5,
      hold = true,
      name = 'vanish',
    } = checkLayerOptions('the vanish options', options, ADJUSTMENTS)
    return new ColorLayer({ ...options, blend: 'multiply', color: alphaRamp(1, 0), duration, hold, name })
  }

  /** Takes alpha from 0 to the entity's own in `duration`, 0.5 s by default, and ends. It hides while a `delay` lasts. */
  static appear(options: Adjustments = {}): ColorLayer {
    const {
      duration = 0.5,
      holdStart = true,
      name = 'appear',
    } = checkLayerOptions('the appear options', options, ADJUSTMENTS)
    return new ColorLayer({
      ...options,
      blend: 'multiply',
      color: alphaRamp(0, 1),
      duration,
      holdStart,
      name,
    })
  }

  /** The saved form. Throws for a layer with an easing function, or a gradient that has no JSON. */
  toJSON(): ColorLayerJson {
    return settingsToJson(this.#settings)
  }

  /** @internal */
  settings(): Readonly<Settings> {
    return this.#settings
  }

  /** @internal */
  baked(): BakedLayer {
    return this.#baked
  }

  /**
   * Gives a plugin all that runs layers. Reached from here, that code stays out of games that use none.
   * @internal
   */
  install(parts: Parts): LayerRuntime {
    const library = new LayerLibrary(parts, new Slots(parts.store))
    const swaps = new Swaps(parts, library)
    const endings = new Endings(parts.ecs, library)
    return {
      ...createLayerCalls(parts, library, swaps, endings),
      run: createLayerSystem(parts, library, swaps, endings),
    } as LayerRuntime
  }
}
