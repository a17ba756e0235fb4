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
import type { ColorInput, ColorJson } from '../color-types.ts'
import { toColor } from '../color-value.ts'
import type { Color } from '../color.ts'
import { decodeEasing, type Easing, encodeEasing } from '../easing/easing.ts'
import type { GradientJson, GradientOptions } from '../gradient/gradient-types.ts'
import { Gradient } from '../gradient/gradient.ts'
import type { ColorLayerJson, ColorLayerOptions, LayerBlend } from './layer-types.ts'
import { checkTolerance, naming, readNamedColor } from './pairs.ts'
import { readSwap } from './swap.ts'

type Amount = NonNullable<ColorLayerOptions['amount']>

/** A layer's options, checked and complete. */
export interface Settings extends Required<
  Omit<ColorLayerOptions, 'color' | 'amount' | 'from' | 'to' | 'duration'>
> {
  color: Color | Gradient | undefined
  amount: Amount | undefined
  from?: Color[]
  to?: Color[]
  duration: number | undefined
}

/** In the order of the JSON, whose hash is the layer's id in saves. So a key keeps its default and its order. */
const DEFAULTS = {
  blend: undefined,
  color: undefined,
  amount: undefined,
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
  holdStart: false,
  ignoreTimeScale: false,
  name: '',
  key: '',
} as const

export const KEYS = /* @__PURE__ */ Object.keys(DEFAULTS) as (keyof Settings)[]

/** The options that say what a blend works with. */
export const INPUT_KEYS = ['color', 'amount', 'from', 'to', 'tolerance'] as const

const INPUTS: Record<LayerBlend, readonly (typeof INPUT_KEYS)[number][]> = {
  mix: ['color'],
  gray: [],
  multiply: ['color'],
  add: ['color'],
  fill: ['color'],
  swap: ['from', 'to', 'tolerance'],
  hue: ['amount'],
  luminance: ['amount'],
  rim: ['color'],
}

/** Bounds the work and the memory: a table grows with each turn. */
const MAX_DEGREES = 36_000

const COLOR_FIELD = 'The color of a layer'

function readColorField(color: ColorInput | Gradient): Color | Gradient {
  if (color instanceof Gradient) return color
  if (Array.isArray(color))
    throw new TypeError(`${COLOR_FIELD}: A list of stops is for fromJSON: here, give new Gradient(stops)`)
  return readNamedColor(COLOR_FIELD, color)
}

function readAmount(amount: unknown, blend: LayerBlend): Amount {
  if (typeof amount === 'number') return checkFloat32('amount', amount)
  if (!Array.isArray(amount) || amount.length !== 2) refuse('amount', 'a number or [from, to]', amount)
  const [from, to] = Array.from(amount, (end) => checkFloat32('Each end of amount', end))
  if (blend === 'hue' && Math.abs(to - from) > MAX_DEGREES)
    refuse('The turn in one pass', `at most ${MAX_DEGREES} degrees (repeat gives more)`, to - from)
  return Object.freeze([from, to] as const)
}

function checkInputs(options: ColorLayerOptions): void {
  const { blend } = options
  checkChoice('blend', blend, Object.keys(INPUTS))
  const inputs = INPUTS[blend]
  const cure = inputs.length > 0 ? `, which takes ${inputs.slice(0, 2).join(' and ')}` : ''
  for (const key of INPUT_KEYS) {
    if (options[key] === undefined || inputs.includes(key)) continue
    const isOfSwap = INPUTS.swap.includes(key)
    const hint = key === 'amount' ? ' (strength says how much of it shows)' : ''
    refuse(
      key,
      `left out ${isOfSwap ? 'unless the blend is "swap"' : `for the blend "${blend}"${cure}${hint}`}`,
      options[key],
    )
  }
  if (inputs.length === 1 && options[inputs[0]] === undefined)
    refuse(inputs[0], `given for the blend "${blend}"`, undefined)
}

const checkText = (name: string, text: unknown): string =>
  typeof text === 'string' ? text : refuse(name, 'a string', text)

/** A copy in one form, so that equal easings give equal JSON. */
function readEase(ease: Easing | undefined): Easing {
  const { kind, parameters, custom } = encodeEasing(ease)
  return custom ?? decodeEasing(kind, parameters)
}

export function checkLayerOptions<Options extends object>(
  name: string,
  options: Options,
  keys: readonly string[] = KEYS,
): Options {
  const { delay } = Object(options) as { delay?: unknown }
  if (delay !== undefined) refuse('delay', 'given to playLayer, and not to the layer', delay)
  return checkOptions(name, options, keys)
}

export function readSettings(options: ColorLayerOptions): Settings {
  checkLayerOptions('the layer options', options)
  const { blend, color, strength = 1, duration, repeat = 0, fadeIn = 0, fadeOut = 0, name = '' } = options
  const { yoyo = false, hold = false, holdStart = false, ignoreTimeScale = false, key = '' } = options
  checkInputs(options)
  const amount = options.amount === undefined ? undefined : readAmount(options.amount, blend)
  if (duration === undefined && (color instanceof Gradient || checkRepeat(repeat) > 0))
    refuse('duration', 'given for a layer that has a gradient or repeats', duration)
  if (duration === undefined && typeof amount === 'object')
    refuse('duration', 'given for a layer whose amount is [from, to]', duration)
  if (duration !== undefined && Math.fround(checkSeconds('duration', duration)) === 0 && repeat === Infinity)
    refuse('The duration of an endless layer', 'above 0', duration)
  return {
    blend,
    color: color === undefined ? color : readColorField(color),
    amount,
    ...(blend === 'swap' && readSwap(options.from, options.to)),
    tolerance: checkTolerance(options.tolerance),
    strength: checkShare('strength', strength),
    duration,
    ease: readEase(options.ease),
    repeat: checkRepeat(repeat),
    yoyo: checkBoolean('yoyo', yoyo),
    fadeIn: checkSeconds('fadeIn', fadeIn),
    fadeOut: checkSeconds('fadeOut', fadeOut),
    hold: checkBoolean('hold', hold),
    holdStart: checkBoolean('holdStart', holdStart),
    ignoreTimeScale: checkBoolean('ignoreTimeScale', ignoreTimeScale),
    name: checkText('name', name),
    key: checkText('key', key),
  }
}

/** People write a gradient's `stops` and some of its options, without a version. */
function gradientFromJson(json: Partial<GradientJson>): Gradient {
  const { version, stops, domain, backward = false, ...options } = json
  if (version !== undefined) return Gradient.fromJSON(json)
  const gradient = new Gradient(stops!, options as GradientOptions)
  if (domain === undefined && backward === false) return gradient
  return Gradient.fromJSON({ ...gradient.toJSON(), domain: domain ?? gradient.domain, backward })
}

export function optionsFromJson(json: unknown, name = 'a saved layer'): ColorLayerOptions {
  const { color, repeat, ...others } = checkLayerOptions(name, json as ColorLayerJson)
  if (typeof repeat === 'string' && repeat !== 'forever') refuse('repeat', 'a number or "forever"', repeat)
  const isGradientJson = typeof color === 'object' && color !== null && 'stops' in color
  return {
    ...others,
    repeat: repeat === 'forever' ? Infinity : repeat,
    color: naming(COLOR_FIELD, () =>
      Array.isArray(color) ? new Gradient(color) : isGradientJson ? gradientFromJson(color) : color,
    ),
  }
}

/** Hex where that is the very same color, since people read and edit these files. */
function colorToJson(color: Color): string | ColorJson {
  const hex = color.toHex()
  return JSON.stringify(toColor(hex)) === JSON.stringify(color) ? hex : color.toJSON()
}

export function settingsToJson(settings: Settings): ColorLayerJson {
  const { color, amount, from, to, ease, repeat } = settings
  if (typeof ease === 'function') {
    throw new TypeError(
      'A layer with an easing function has no JSON form: give it a named easing, { steps } or { bezier }',
    )
  }
  const json = {
    ...settings,
    color: color instanceof Gradient ? color.toJSON() : color && colorToJson(color),
    amount: typeof amount === 'object' ? [...amount] : amount,
    from: from?.map(colorToJson),
    to: to?.map(colorToJson),
    ease: readEase(ease),
    repeat: repeat === Infinity ? 'forever' : repeat,
  }
  const changed = KEYS.filter((key) => json[key] !== DEFAULTS[key])
  return Object.fromEntries(changed.map((key) => [key, json[key]])) as unknown as ColorLayerJson
}
