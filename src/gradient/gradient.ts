import { checkInteger, refuse } from '../checks.ts'
import { loadChannels } from '../color-value.ts'
import type { Color } from '../color.ts'
import { toByte } from '../css/hex.ts'
import { clamp } from '../math.ts'
import { convert, linearRgb, srgb } from '../spaces/index.ts'
import { ALPHA, type Space } from '../spaces/space.ts'
import { BakedGradient } from './baked.ts'
import type { GradientJson, GradientOptions, GradientStop } from './gradient-types.ts'
import { rampFromJson, rampToJson } from './json.ts'
import { colorOf, createRamp, createSample, isStraight, mirrorRamp, type Ramp } from './ramp.ts'
import { MAX_GRADIENT_LENGTH } from './read-stops.ts'
import { samplePosition, sampleRamp } from './sample.ts'

/** Stands in for the stops where a gradient is made from a finished ramp. */
const FROM_RAMP = /* @__PURE__ */ Symbol('ramp')

const TEXEL_SIZE = 4

const sample = /* @__PURE__ */ createSample()

const checkCount = (count: number): number => checkInteger('count', count, 0, MAX_GRADIENT_LENGTH)

/**
 * An immutable run of colors over a range of positions.
 * @example
 * const fire = new Gradient(['yellow', 'red', 'transparent'])
 * const health = new Gradient([[0, 'red'], [30, 'gold'], [100, 'lime']], { space: 'Oklcha' })
 */
export class Gradient {
  /** The first and the last position. `at` clamps to them. */
  readonly domain: readonly [start: number, end: number]
  readonly #ramp: Ramp
  #reversed: Gradient | undefined
  #baked: BakedGradient | undefined

  /** Stops without positions spread evenly over 0..1. Two stops at one position make a hard stop. */
  constructor(stops: readonly GradientStop[], options?: GradientOptions)
  /** @internal */
  constructor(stops: typeof FROM_RAMP, ramp: Ramp)
  constructor(stops: readonly GradientStop[] | typeof FROM_RAMP, options: GradientOptions | Ramp = {}) {
    this.#ramp = stops === FROM_RAMP ? (options as Ramp) : createRamp(stops, options as GradientOptions)
    this.domain = Object.freeze(this.#ramp.domain)
    Object.freeze(this)
  }

  /** Reads what `toJSON` gave, in this release or an earlier one. */
  static fromJSON(json: unknown): Gradient {
    return new Gradient(FROM_RAMP, rampFromJson(json as GradientJson))
  }

  /** The color at a position, in the gradient's space. Clamps to the domain; a hard stop gives its later color. */
  at(position: number): Color {
    sampleRamp(this.#ramp, this.#clamp('position', position), sample)
    return colorOf(this.#ramp, sample)
  }

  /** `count` evenly spaced colors, both ends included. `take(1)` is the first color. */
  take(count: number): Color[] {
    return Array.from({ length: checkCount(count) }, (_, i) => this.at(samplePosition(this.#ramp, i, count)))
  }

  /** The part between two positions. Its colors keep their positions, and it clamps to its own ends. */
  slice(from: number, to: number): Gradient {
    const domain = [this.#clamp('from', from), this.#clamp('to', to)] as const
    if (to < from) refuse('to', `${from} or more (reversed() turns a gradient around)`, to)
    return new Gradient(FROM_RAMP, { ...this.#ramp, domain })
  }

  /** The mirror image on the same domain, with easings, steps and hue arcs mirrored too. */
  reversed(): Gradient {
    // Remembered both ways, because mirroring positions twice would leave rounding behind.
    this.#reversed ??= new Gradient(FROM_RAMP, mirrorRamp(this.#ramp))
    this.#reversed.#reversed = this
    return this.#reversed
  }

  /** The colors of `take(count)` as linear RGBA for a float texture. Negatives become 0; HDR stays. */
  bakeLinear(count: number): Float32Array<ArrayBuffer> {
    const texels = new Float32Array(checkCount(count) * TEXEL_SIZE)
    this.#bake(texels, linearRgb, (value, channel) => clamp(value, 0, channel === ALPHA ? 1 : Infinity))
    return texels
  }

  /** The colors of `take(count)` as sRGB bytes, four a color, clipped to the gamut. */
  bakeSrgb(count: number): Uint8Array<ArrayBuffer> {
    const texels = new Uint8Array(checkCount(count) * TEXEL_SIZE)
    this.#bake(texels, srgb, toByte)
    return texels
  }

  /** The saved form. Throws for a gradient with an easing function or in a color model, which are code. */
  toJSON(): GradientJson {
    return rampToJson(this.#ramp)
  }

  /**
   * The ascending, distinct positions from the domain's start to its end between which there is no stop.
   * @internal
   */
  breakpoints(): number[] {
    const [start, end] = this.domain
    const inside = this.#ramp.positions.filter(
      (position, i, all) => position > start && position < end && (i === 0 || position !== all[i - 1]),
    )
    return start === end ? [start] : [start].concat(inside, end)
  }

  /**
   * Whether the colors between two stops lie on a line in its space.
   * @internal
   */
  isStraight(): boolean {
    return isStraight(this.#ramp)
  }

  /**
   * The form that a frame evaluates. Reached from here, its code stays out of games that use no gradient.
   * @internal
   */
  baked(): BakedGradient {
    return (this.#baked ??= new BakedGradient(this, this.#ramp))
  }

  #clamp(name: string, position: number): number {
    if (typeof position !== 'number' || Number.isNaN(position)) refuse(name, 'a number', position)
    return clamp(position, this.domain[0], this.domain[1]) + 0
  }

  #bake(
    texels: Float32Array | Uint8Array,
    space: Space,
    encode: (value: number, channel: number) => number,
  ): void {
    const ramp = this.#ramp
    const count = texels.length / TEXEL_SIZE
    for (let i = 0; i < count; i++) {
      sampleRamp(ramp, samplePosition(ramp, i, count), sample)
      if ('write' in ramp.space) loadChannels(ramp.space.write(sample), sample, space)
      else convert(sample, ramp.space, space)
      for (let channel = 0; channel < TEXEL_SIZE; channel++) {
        texels[i * TEXEL_SIZE + channel] = encode(sample[channel], channel)
      }
    }
  }
}
