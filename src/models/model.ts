import { checkFinite, refuse } from '../checks.ts'
import type { ColorModel } from '../color-types.ts'
import { createColor, loadChannels, toColor } from '../color-value.ts'
import { wrapHue } from '../math.ts'
import { createChannels, NO_CHANNEL, type Space } from '../spaces/space.ts'

export type Triple = [number, number, number]

/** A model, told as two conversions between its tuple and the channels of one of the ten spaces. */
export interface Recipe<Tuple extends readonly number[]> {
  name: string
  /** What errors call each channel. The one named `hue` is taken around the circle. */
  channels: readonly string[]
  /** The space that the conversions work from, and that `toColor` answers in. */
  base: Space
  fromBase: (channels: Triple) => Tuple
  toBase: (tuple: Readonly<Tuple>) => Readonly<Triple>
  isGray?: (tuple: Readonly<Tuple>) => boolean
}

/** A checked copy of an array or typed array that should hold one finite number for each of `channels`. */
export function readTuple(name: string, channels: readonly string[], tuple: unknown): number[] {
  const values = tuple as ArrayLike<unknown> | null
  if (typeof values !== 'object' || values?.length !== channels.length) {
    refuse(name, `[${channels.join(', ')}]`, tuple)
  }
  return channels.map((channel, i) => checkFinite(`${name}: ${channel}`, values[i]))
}

const loaded = /* @__PURE__ */ createChannels()

/** Adds what all models share: any color input, checked tuples, a wrapped hue, and alpha. */
export function createModel<Tuple extends readonly number[]>(recipe: Recipe<Tuple>): ColorModel<Tuple> {
  const { name, channels, base, fromBase, toBase, isGray } = recipe
  const hueIndex = channels.indexOf('hue')

  function normalize(tuple: unknown): Tuple {
    const values = readTuple(name, channels, tuple)
    return values.map((value, i) => (i === hueIndex ? wrapHue(value) : value + 0)) as unknown as Tuple
  }

  return {
    fromColor(color) {
      loadChannels(toColor(color), loaded, base)
      return normalize(fromBase([loaded[0], loaded[1], loaded[2]]))
    },
    toColor(tuple, alpha = 1) {
      const [c0, c1, c2] = toBase(normalize(tuple))
      return createColor(base, c0, c1, c2, checkFinite('alpha', alpha))
    },
    ...(hueIndex === NO_CHANNEL ? {} : { hueIndex, isGray }),
  }
}
