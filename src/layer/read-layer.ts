import {
  checkBoolean,
  checkChoice,
  checkFloat32,
  checkOptions,
  checkRepeat,
  checkSeconds,
  checkShare,
  refuse,
} from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import { toColor } from '../color-value.ts'
import type { Color } from '../color.ts'
import { decodeEasing, type Easing, encodeEasing } from '../easing/easing.ts'
import { Gradient } from '../gradient/gradient.ts'
import type { ColorLayerJson, ColorLayerOptions } from './layer-types.ts'
import { BLENDS } from './record.ts'

/** A layer's options, checked and complete. */
export interface Settings extends Required<Omit<ColorLayerOptions, 'color' | 'duration'>> {
  color: Color | Gradient | undefined
  duration: number | undefined
}

/** In the order of the JSON, whose hash is the layer's id in saves. So neither ever changes. */
const DEFAULTS = {
  blend: undefined,
  color: undefined,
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

/** The errors of colors and gradients do not know where those stand. */
function asColorField<Value>(read: () => Value): Value {
  try {
    return read()
  } catch (error) {
    if (error instanceof Error) error.message = `The color of a layer: ${error.message}`
    throw error
  }
}

function readColorField(color: ColorInput | Gradient): Color | Gradient {
  if (color instanceof Gradient) return color
  if (Array.isArray(color))
    throw new TypeError('A list of stops is for fromJSON: here, give new Gradient(stops)')
  const value = toColor(color)
  for (const channel of value.toLinear().toArray()) checkFloat32('A color channel', channel)
  return value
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
  if (blend === 'gray' ? color !== undefined : color === undefined)
    refuse(
      'color',
      blend === 'gray' ? 'left out for the blend "gray"' : `given for the blend "${blend}"`,
      color,
    )
  if (duration === undefined && (color instanceof Gradient || checkRepeat(repeat) > 0))
    refuse('duration', 'given for a layer that has a gradient or repeats', duration)
  if (duration !== undefined && Math.fround(checkSeconds('duration', duration)) === 0 && repeat === Infinity)
    refuse('The duration of an endless layer', 'above 0', duration)
  return {
    blend,
    color: color === undefined ? color : asColorField(() => readColorField(color)),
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
    color: asColorField(() =>
      Array.isArray(color) ? new Gradient(color) : isGradientJson ? Gradient.fromJSON(color) : color,
    ),
  }
}

/** Hex where that is the very same color, since people read and edit these files. */
function colorToJson(color: Color | Gradient): ColorLayerJson['color'] {
  if (color instanceof Gradient) return color.toJSON()
  const hex = color.toHex()
  return JSON.stringify(toColor(hex)) === JSON.stringify(color) ? hex : color.toJSON()
}

export function settingsToJson(settings: Settings): ColorLayerJson {
  const { color, ease, repeat } = settings
  if (typeof ease === 'function') {
    throw new TypeError(
      'A layer with an easing function has no JSON form: give it a named easing, { steps } or { bezier }',
    )
  }
  const json = {
    ...settings,
    color: color && colorToJson(color),
    ease: readEase(ease),
    repeat: repeat === Infinity ? 'forever' : repeat,
  }
  const changed = KEYS.filter((key) => json[key] !== DEFAULTS[key])
  return Object.fromEntries(changed.map((key) => [key, json[key]])) as unknown as ColorLayerJson
}
