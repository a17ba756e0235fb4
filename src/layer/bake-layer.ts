import { loadChannels } from '../color-value.ts'
import { hash } from '../gradient/baked.ts'
import { Gradient } from '../gradient/gradient.ts'
import { sampleTable } from '../gradient/table.ts'
import { clamp, RADIANS_PER_DEGREE } from '../math.ts'
import { convert, linearRgb, oklab } from '../spaces/index.ts'
import { ALPHA, createChannels } from '../spaces/space.ts'
import type { LayerBlend } from './layer-types.ts'
import { appendTable, tabulateAmounts, tabulateGradient } from './pass-table.ts'
import { type Settings, settingsToJson } from './read-layer.ts'
import { AT_ONCE, type BakedLayer, Blend, type Hashes, LayerField } from './record.ts'
import { bakePairs } from './swap.ts'

const BLENDS: Record<LayerBlend, Blend> = {
  swap: Blend.Swap,
  hue: Blend.Turn,
  luminance: Blend.Turn,
  mix: Blend.Mix,
  gray: Blend.Turn,
  multiply: Blend.Multiply,
  rim: Blend.Rim,
  add: Blend.Add,
  fill: Blend.Fill,
}

/** Converting a gradient beforehand takes dozens of pieces for each stop. With more stops, each sample is converted. */
const MAX_CONVERTED_STOPS = 64

/** A complex number for a + ib, a lift of the lightness, and a factor on chroma. */
function turnOf(blend: LayerBlend, amount: number): number[] {
  const angle = (amount % 360) * RADIANS_PER_DEGREE
  return blend === 'hue' ? [Math.cos(angle), Math.sin(angle), 0, 1] : [1, 0, amount, Number(blend !== 'gray')]
}

const hashesOf = (text: string): Hashes => ({ hash: hash(text), check: hash(text, text.length) })

/** Missing for a layer that holds code. */
function textOf(settings: Settings): string | undefined {
  try {
    return JSON.stringify(settingsToJson({ ...settings, key: '' }))
  } catch {
    return undefined
  }
}

/** What stands in for it then. Saves hold its hash, so the numbers of a layer never change. */
function describe(settings: Settings, head: Float32Array, rest: Float32Array | undefined): string {
  const fields = head.subarray(0, LayerField.HoldsStart + Number(settings.holdStart))
  const numbers = Array.from([...fields, ...(rest ?? [])], (value) => value.toPrecision(5))
  return [settings.name, settings.strength, settings.duration, ...numbers]
    .concat(settings.amount ?? [])
    .join()
}

export function bakeLayer(settings: Settings): BakedLayer {
  const { blend, color, amount = 0, from, to, tolerance, strength, duration = Infinity, ease, key } = settings
  const text = textOf(settings)
  const space = blend === 'mix' ? oklab : linearRgb
  const pairs = from && bakePairs(from, to!, tolerance)
  const channels = createChannels().fill(1)
  let table: Float32Array | undefined
  if (color instanceof Gradient)
    table = tabulateGradient(
      color,
      ease,
      text && color.breakpoints().length > MAX_CONVERTED_STOPS ? undefined : space,
    )
  else if (color) loadChannels(color, channels, space)
  else if (typeof amount === 'object') table = tabulateAmounts(amount, ease, (each) => turnOf(blend, each))
  channels[ALPHA] = clamp(channels[ALPHA], 0, 1)

  const head = new Float32Array(LayerField.Grid)
  head[LayerField.Blend] = BLENDS[blend]
  head[LayerField.Holds] = Number(settings.hold)
  head[LayerField.HoldsStart] = Number(settings.holdStart)
  head[LayerField.IgnoresTimeScale] = Number(settings.ignoreTimeScale)
  head[LayerField.Yoyo] = Number(settings.yoyo)
  head[LayerField.Repeat] = settings.repeat
  head[LayerField.Rise] = Math.min(1 / Math.abs(settings.fadeIn), AT_ONCE)
  head[LayerField.Fall] = Math.min(1 / Math.abs(settings.fadeOut), AT_ONCE)
  head[LayerField.HasGradient] = Number(table !== undefined)
  head[LayerField.Strength] = key ? strength : 0
  head[LayerField.Duration] = duration
  head[LayerField.HasKey] = Number(key !== '')
  head.set(channels, LayerField.Color)

  const content = hashesOf(text ?? describe(settings, head, table ?? pairs))
  if (BLENDS[blend] === Blend.Turn && typeof amount === 'number') channels.set(turnOf(blend, amount))
  head.set(channels, LayerField.Color)
  return {
    ...(key ? hashesOf(JSON.stringify({ key })) : content),
    content,
    strength,
    duration,
    record: table ? appendTable(head, table, space) : head,
    lifts: blend === 'luminance',
    pairs,
    sample(share, out) {
      if (table) convert(out, sampleTable(table, share, out), space)
      else for (let i = 0; i <= ALPHA; i++) out[i] = channels[i]
    },
  }
}
