import {
  checkBoolean,
  checkChoice,
  checkOptions,
  checkRepeat,
  checkSeconds,
  checkShare,
  refuse,
} from '../checks.ts'
import type { ColorInput, ColorJson } from '../color-types.ts'
import { toColor } from '../color-value.ts'
import type { Color } from '../color.ts'
import { decodeEasing, type Easing, encodeEasing } from '../easing/easing.ts'
import { Gradient } from '../gradient/gradient.ts'
import type { ColorLayerJson, ColorLayerOptions } from './layer-types.ts'
import { checkTolerance, naming, readNamedColor } from './pairs.ts'
import { BLENDS } from './record.ts'
import { readSwap } from './swap.ts'

/** A layer's options, checked and complete. */
export interface Settings extends Required<Omit<ColorLayerOptions, 'color' | 'from' | 'to' | 'duration'>> {
  color: Color | Gradient | undefined
  from?: Color[]
  to?: Color[]
  duration: number | undefined
}

/** In the order of the JSON, whose hash is the layer's id in saves. So a key keeps its default and its order. */
const DEFAULTS = {
  blend: undefined,
  color: undefined,
  from: undefined,
  to: undefined,
  tolerance: 1,
  strength: 1,
  duration: undefined,
  ease: 'linear',
  repeat: 0,
  yoyo: false,
  fadeIn: 0,
  fadeOut: 0,
  hold: false,
  ignoreTimeScale: false,
  name: '',
} as const

export const KEYS = /* @__PURE__ */ Object.keys(DEFAULTS) as (keyof Settings)[]

export const SWAP_KEYS = ['from', 'to', 'tolerance'] as const

const COLOR_FIELD = 'The color of a layer'

function readColorField(color: ColorInput | Gradient): Color | Gradient {
  if (color instanceof Gradient) return color
  if (Array.isArray(color))
    throw new TypeError(`${COLOR_FIELD}: A list of stops is for fromJSON: here, give new Gradient(stops)`)
  return readNamedColor(COLOR_FIELD, color)
}

/** A copy in one form, so that equal easings give equal JSON. */
function readEase(ease: Easing | undefined): Easing {
  const { kind, parameters, custom } = encodeEasing(ease)
  return custom ?? decodeEasing(kind, parameters)
}

export function readSettings(options: ColorLayerOptions): Settings {
  checkOptions('the layer options', options, KEYS)
  const { blend, color, strength = 1, duration, repeat = 0, fadeIn = 0, fadeOut = 0, name = '' } = options
  const { yoyo = false, hold = false, ignoreTimeScale = false } = options
  checkChoice('blend', blend, BLENDS)
  const isSwap = blend === 'swap'
  const hasColor = !isSwap && blend !== 'gray'
  const cure = isSwap ? ', which takes from and to' : ''
  for (const key of isSwap ? [] : SWAP_KEYS)
    if (options[key] !== undefined) refuse(key, 'left out unless the blend is "swap"', options[key])
  if (hasColor === (color === undefined))
    refuse('color', `${hasColor ? 'given' : 'left out'} for the blend "${blend}"${cure}`, color)
  if (duration === undefined && (color instanceof Gradient || checkRepeat(repeat) > 0))
    refuse('duration', 'given for a layer that has a gradient or repeats', duration)
  if (duration !== undefined && Math.fround(checkSeconds('duration', duration)) === 0 && repeat === Infinity)
    refuse('The duration of an endless layer', 'above 0', duration)
  return {
    blend,
    color: color === undefined ? color : readColorField(color),
    ...(isSwap && readSwap(options.from, options.to)),
    tolerance: checkTolerance(options.tolerance),
    strength: checkShare('strength', strength),
    duration,
    ease: readEase(options.ease),
    repeat: checkRepeat(repeat),
    yoyo: checkBoolean('yoyo', yoyo),
    fadeIn: checkSeconds('fadeIn', fadeIn),
    fadeOut: checkSeconds('fadeOut', fadeOut),
    hold: checkBoolean('hold', hold),
    ignoreTimeScale: checkBoolean('ignoreTimeScale', ignoreTimeScale),
    name: typeof name === 'string' ? name : refuse('name', 'a string', name),
  }
}

export function optionsFromJson(json: unknown): ColorLayerOptions {
  const { color, repeat, ...others } = checkOptions('a saved layer', json as ColorLayerJson, KEYS)
  if (typeof repeat === 'string' && repeat !== 'forever') refuse('repeat', 'a number or "forever"', repeat)
  const isGradientJson = typeof color === 'object' && color !== null && 'stops' in color
  return {
    ...others,
    repeat: repeat === 'forever' ? Infinity : repeat,
    color: naming(COLOR_FIELD, () =>
      Array.isArray(color) ? new Gradient(color) : isGradientJson ? Gradient.fromJSON(color) : color,
    ),
  }
}

/** Hex where that is the very same color, since people read and edit these files. */
function colorToJson(color: Color): string | ColorJson {
  const hex = color.toHex()
  return JSON.stringify(toColor(hex)) === JSON.stringify(color) ? hex : color.toJSON()
}

export function settingsToJson(settings: Settings): ColorLayerJson {
  const { color, from, to, ease, repeat } = settings
  if (typeof ease === 'function') {
    throw new TypeError(
      'A layer with an easing function has no JSON form: give it a named easing, { steps } or { bezier }',
    )
  }
  const json = {
    ...settings,
    color: color instanceof Gradient ? color.toJSON() : color && colorToJson(color),
    from: from?.map(colorToJson),
    to: to?.map(colorToJson),
    ease: readEase(ease),
    repeat: repeat === Infinity ? 'forever' : repeat,
  }
  const changed = KEYS.filter((key) => json[key] !== DEFAULTS[key])
  return Object.fromEntries(changed.map((key) => [key, json[key]])) as unknown as ColorLayerJson
}
