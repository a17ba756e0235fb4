import { describe } from '../../../src/checks.ts'
import { Gradient } from '../../../src/gradient/gradient.ts'
import type { ColorLayerOptions, LayerBlend } from '../../../src/layer/layer-types.ts'
import { INPUT_KEYS, type Settings } from '../../../src/layer/read-layer.ts'
import { listColorRows, listPairRows } from './color-rows.ts'
import {
  type Changes,
  checkControl,
  choiceControl,
  type Control,
  type FormRow,
  numberControl,
  optional,
  type Scale,
  textControl,
} from './controls.ts'
import { type EaseMemory, listEaseControls } from './ease-controls.ts'

/** What a menu would lose as the arrow keys pass through it. */
export interface Memory {
  /** The last options for each kind of blend. */
  readonly inputs: Map<string, Changes>
  readonly eases: EaseMemory
}

/** What a layer starts with when it gets a blend of another kind. */
const STARTS: Record<LayerBlend, Changes> = {
  mix: { color: 'white' },
  multiply: { color: 'white' },
  rim: { color: 'white' },
  add: { color: 'white' },
  fill: { color: 'white' },
  gray: {},
  hue: { amount: 90 },
  luminance: { amount: 0.1 },
  swap: { from: 'transparent', to: 'transparent' },
}

const SECONDS: Scale = [0.05, 's']
const SHARE: Scale = [0.05, '']

const kindOf = (blend: LayerBlend): string => (STARTS[blend].color ? 'color' : blend)

/** Only a swap may be given a tolerance. */
export const optionsOf = (settings: Settings): ColorLayerOptions => ({
  ...settings,
  tolerance: settings.from && settings.tolerance,
})

function amountRow(amount: NonNullable<Settings['amount']>, scale: Scale): FormRow {
  const [from, to] = typeof amount === 'number' ? [amount] : amount
  const end = numberControl('amount to', to, scale, (value) => ({ amount: [from, value] }))
  return [
    'amount',
    numberControl('amount', from, scale, (value) => ({ amount: to === undefined ? value : [value, to] })),
    optional(end, 'to', { amount: from }),
  ]
}

function parseRepeat(text: string): number {
  if (/^\s*(infinity|forever|∞)\s*$/i.test(text)) return Infinity
  if (text.trim() !== '' && !Number.isNaN(Number(text))) return Number(text)
  throw new RangeError(`repeat must be a whole number or Infinity, but got ${describe(text)}`)
}

/** The rows for all of a layer's options, in three groups, of which the second may be long. It updates `memory`. */
export function listOptionRows(settings: Settings, memory: Memory): FormRow[][] {
  const { blend, color, amount, from, to, ease, repeat, name } = settings
  memory.inputs.set(kindOf(blend), optionsOf(settings))

  function changeBlend(next: LayerBlend): Changes {
    const inputs = memory.inputs.get(kindOf(next)) ?? STARTS[next]
    // What moves cannot do without a duration, so it brings its own back.
    const moves = inputs.color instanceof Gradient || Array.isArray(inputs.amount)
    const duration = settings.duration ?? (moves ? inputs.duration : undefined)
    return { ...Object.fromEntries(INPUT_KEYS.map((key) => [key, inputs[key]])), blend: next, duration }
  }
  const number = (key: 'tolerance' | 'strength' | 'duration' | 'fadeIn' | 'fadeOut', scale: Scale): Control =>
    numberControl(key, settings[key], scale, (value) => ({ [key]: value }))
  const check = (key: 'yoyo' | 'hold' | 'holdStart' | 'ignoreTimeScale'): Control =>
    checkControl(key, settings[key], (isOn) => ({ [key]: isOn }))

  const inputs: FormRow[] = []
  if (color) inputs.push(...listColorRows(color, memory.eases))
  if (amount !== undefined) inputs.push(amountRow(amount, blend === 'hue' ? [5, '°'] : [0.02, '']))
  if (from && to) inputs.push(['tolerance', number('tolerance', SHARE)], ...listPairRows(from, to))
  return [
    [['blend', choiceControl('blend', blend, Object.keys(STARTS) as LayerBlend[], changeBlend)]],
    inputs,
    [
      ['strength', number('strength', SHARE)],
      ['duration', optional(number('duration', SECONDS), 'none', { duration: undefined })],
      ['fadeIn', number('fadeIn', SECONDS)],
      ['fadeOut', number('fadeOut', SECONDS)],
      [
        'repeat',
        textControl('repeat', String(repeat), '0 to Infinity', (text) => ({ repeat: parseRepeat(text) })),
      ],
      ['name', textControl('name', name, 'none', (text) => ({ name: text }))],
      ['ease', ...listEaseControls('ease', ease, (value) => ({ ease: value }), memory.eases)],
      ['', check('yoyo'), check('hold'), check('holdStart'), check('ignoreTimeScale')],
    ],
  ]
}
