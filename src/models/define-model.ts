import { checkFunction, checkInteger, checkOptions, refuse } from '../checks.ts'
import type { ColorModel } from '../color-types.ts'
import { D65, xyz } from '../spaces/xyz.ts'
import { createModel, readTuple, type Triple } from './model.ts'

/** What `defineModel` makes a color model of. */
export interface ModelDefinition<Tuple extends readonly number[]> {
  /** From CIE XYZ under D65, where white has y = 1. Gives the same number of channels for every color. */
  fromXyz: (xyz: [x: number, y: number, z: number]) => Tuple
  toXyz: (tuple: Readonly<Tuple>) => readonly [x: number, y: number, z: number]
  /** Which channel is a hue in degrees, if any. It is wrapped to 0..360, and a mix takes it around the circle. */
  hueIndex?: number
  /** Whether the hue has no effect on this color. In a mix it then takes the other color's hue. */
  isGray?: (tuple: Readonly<Tuple>) => boolean
}

/**
 * Makes a model of your own from its conversions to and from XYZ. Calls `fromXyz` once, with white, to count
 * the channels.
 * @example
 * const Roots = defineModel({
 *   fromXyz: ([x, y, z]) => [Math.cbrt(x), Math.cbrt(y), Math.cbrt(z)],
 *   toXyz: ([x, y, z]) => [x ** 3, y ** 3, z ** 3],
 * })
 */
export function defineModel<Tuple extends readonly number[] | [number]>(
  definition: ModelDefinition<Tuple>,
): ColorModel<Tuple> {
  checkOptions('the model definition', definition, ['fromXyz', 'toXyz', 'hueIndex', 'isGray'])
  const { fromXyz, toXyz, hueIndex, isGray } = definition
  checkFunction('fromXyz', fromXyz)
  checkFunction('toXyz', toXyz)
  if (isGray !== undefined) checkFunction('isGray', isGray)
  const white = fromXyz([...D65])
  if (typeof white !== 'object' || !(white?.length > 0))
    refuse('The result of fromXyz', 'an array of numbers', white)
  if (hueIndex !== undefined) checkInteger('hueIndex', hueIndex, 0, white.length - 1)
  const channels = Array.from(white, (_, i) => (i === hueIndex ? 'hue' : `channel ${i}`))
  return createModel<Tuple>({
    name: 'The tuple',
    channels,
    base: xyz,
    fromBase: (color) => readTuple('The result of fromXyz', channels, fromXyz(color)) as unknown as Tuple,
    toBase: (tuple) => readTuple('The result of toXyz', xyz.channels, toXyz(tuple)) as Triple,
    isGray,
  })
}
