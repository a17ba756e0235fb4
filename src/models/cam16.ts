import type { ColorModel } from '../color-types.ts'
import type { RedundantModel } from '../operations/mix-in-model.ts'
import { GRAY_THRESHOLD } from '../spaces/space.ts'
import { D65, xyz } from '../spaces/xyz.ts'
import {
  type Correlates,
  correlatesOf,
  type LightCorrelate,
  toCommonForm,
  type VividCorrelate,
  xyzOfCommonForm,
} from './cam16-correlates.ts'
import { createModel, type Triple } from './model.ts'
import { changeConditions, createScene, type Scene, type ViewingConditions } from './viewing-conditions.ts'

/** CAM16 under one set of viewing conditions. */
export interface Cam16Model<Tuple extends readonly number[]> extends ColorModel<Tuple> {
  /** The same model under other viewing conditions. Those left out stay as they are. */
  with(conditions: ViewingConditions): Cam16Model<Tuple>
}

const CORRELATES = ['lightness', 'chroma', 'hue', 'brightness', 'colorfulness', 'saturation']

/** A chroma below this has no hue to speak of. */
const GRAY_CHROMA = 1e-3
/** The most chroma that a gray owes to incomplete adaptation to a D65 screen; more is a colored light's doing. */
const MAX_GRAY_CAST = 5

/**
 * An eye that has not fully adapted sees the grays as faintly cyan. They still count as gray: white would
 * otherwise reach red by way of purple.
 */
function isGray(commonForm: Triple, scene: Scene): boolean {
  const [root, chroma] = commonForm
  if (chroma < GRAY_CHROMA) return true
  if (chroma > MAX_GRAY_CAST * Math.max(root, 1)) return false
  const color = xyzOfCommonForm(commonForm, scene)
  return color.every((value, i) => Math.abs(value - color[1] * D65[i]) <= GRAY_THRESHOLD * color[1])
}

/** A model of some correlates. The first three, one of each kind, decide the color. */
function createForm<Tuple extends readonly number[]>(
  name: string,
  channels: readonly [LightCorrelate, VividCorrelate, 'hue', ...string[]],
  conditions: ViewingConditions = {},
): Cam16Model<Tuple> & RedundantModel {
  const scene = createScene(conditions)
  const [light, vivid, hue, ...redundant] = channels
  const places = channels.map((channel) => CORRELATES.indexOf(channel))
  return {
    ...createModel<Tuple>({
      name,
      channels,
      base: xyz,
      fromBase(color) {
        const correlates = correlatesOf(color, scene)
        return places.map((place) => correlates[place]) as unknown as Tuple
      },
      toBase: (tuple) => xyzOfCommonForm(toCommonForm(tuple, light, vivid, scene), scene),
      isGray: (tuple) => isGray(toCommonForm(tuple, light, vivid, scene), scene),
    }),
    with: (changes) => createForm(name, channels, changeConditions(conditions, changes)),
    ...(redundant.length > 0 && { essentials: createForm(name, [light, vivid, hue], conditions) }),
  }
}

/**
 * `[J, C, h, Q, M, s]`: how a color looks under given viewing conditions. J is 0..100 and h is in degrees.
 * `toColor` goes by J, C and h.
 * @example Cam16.with({ surround: 'dim', adaptingLuminance: 16 }).fromColor('tomato')
 */
export const Cam16: Cam16Model<Correlates> = /* @__PURE__ */ createForm('Cam16', [
  'lightness',
  'chroma',
  'hue',
  'brightness',
  'colorfulness',
  'saturation',
])

/** `[J, C, h]`: the lightness, chroma and hue of `Cam16`. */
export const Cam16Jch: Cam16Model<[lightness: number, chroma: number, hue: number]> =
  /* @__PURE__ */ createForm('Cam16Jch', ['lightness', 'chroma', 'hue'])

/** `[J, M, h]`: the lightness, colorfulness and hue of `Cam16`. */
export const Cam16Jmh: Cam16Model<[lightness: number, colorfulness: number, hue: number]> =
  /* @__PURE__ */ createForm('Cam16Jmh', ['lightness', 'colorfulness', 'hue'])

/** `[J, s, h]`: the lightness, saturation and hue of `Cam16`. */
export const Cam16Jsh: Cam16Model<[lightness: number, saturation: number, hue: number]> =
  /* @__PURE__ */ createForm('Cam16Jsh', ['lightness', 'saturation', 'hue'])

/** `[Q, C, h]`: the brightness, chroma and hue of `Cam16`. */
export const Cam16Qch: Cam16Model<[brightness: number, chroma: number, hue: number]> =
  /* @__PURE__ */ createForm('Cam16Qch', ['brightness', 'chroma', 'hue'])

/** `[Q, M, h]`: the brightness, colorfulness and hue of `Cam16`. */
export const Cam16Qmh: Cam16Model<[brightness: number, colorfulness: number, hue: number]> =
  /* @__PURE__ */ createForm('Cam16Qmh', ['brightness', 'colorfulness', 'hue'])

/** `[Q, s, h]`: the brightness, saturation and hue of `Cam16`. */
export const Cam16Qsh: Cam16Model<[brightness: number, saturation: number, hue: number]> =
  /* @__PURE__ */ createForm('Cam16Qsh', ['brightness', 'saturation', 'hue'])
