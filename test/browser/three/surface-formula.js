// The formula of a surface, written with Color. An entity is the list of its calls, each `[name, ...arguments]`.
import { Color, mapToGamut } from 'bitecs-color'
import { recolor } from '../../support/recolor.js'
import { encode } from './renderers.js'

// prettier-ignore
export const TEXELS = [
  [0, 0, 0], [255, 255, 255], [128, 128, 128], [200, 30, 30], [255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 0],
  [0, 255, 255], [255, 0, 255], [70, 130, 180], [224, 172, 105], [40, 90, 30], [12, 6, 20], [250, 240, 230], [110, 60, 150],
]

/** The time between an entity's calls and its picture. */
export const SECONDS = 0.25

const rgbOf = (input) => Color.from(input).toLinear().toArray().slice(0, 3)
/** The bytes that a screen shows for a color. */
export const bytesOf = (color) => rgbOf(color).map((value) => encode(Math.min(Math.max(value, 0), 1)))
const times = (rgb, factors) => rgb.map((value, i) => value * factors[i])
const toward = (rgb, target, share) => rgb.map((value, i) => value + (target[i] - value) * share)

const labOf = (input) => Color.from(input).to('Oklaba').toArray().slice(0, 3)
const shareOf = (layers) => 1 - layers.reduce((rest, { strength }) => rest * (1 - strength), 1)

/** Moves `channels` toward the weighted mean of the layers' colors. */
function layOn(channels, layers, channelsOf) {
  const total = layers.reduce((sum, { strength }) => sum + strength, 0)
  const mean = [0, 1, 2].map((i) =>
    layers.reduce((sum, { color, strength }) => sum + (channelsOf(color)[i] * strength) / total, 0),
  )
  return toward(channels, mean, shareOf(layers))
}

/** A weak hue layer goes part of the way to the turned color. */
const turnBy = (lab, { amount, strength }) =>
  toward(lab, labOf(Color.oklab(...lab).rotateHue(amount)), strength)

/**
 * The bytes of an opaque texel under `light`, with `emissive` added. The base counts as far as `mask`, and goes to `paint`
 * if there is one. The pixel takes the share `edge` of a rim.
 */
export function shade(calls, texel, { light = 1, emissive = 'black', edge = 0.25, mask, paint, gamut } = {}) {
  const call = Object.fromEntries(calls.map(([name, ...parameters]) => [name, parameters]))
  const base = Color.from(call.set?.[0] ?? 'white')
  const layers = (blend) =>
    calls.filter(([name, layer]) => name === 'playLayer' && layer.blend === blend).map(([, layer]) => layer)
  const factors = layers('multiply').reduce(
    (rgb, { color, strength }) => times(rgb, toward([1, 1, 1], rgbOf(color), strength)),
    rgbOf(call.tint?.[0] ?? 'white'),
  )
  const chroma = 1 - shareOf(layers('gray'))
  const turn = (color) => layers('hue').reduce(turnBy, labOf(color.rotateHue(call.shiftHue?.[0] ?? 0)))
  const lift = layers('luminance').reduce((sum, { amount, strength }) => sum + amount * strength, 0)
  const fit = gamut === 'map' ? mapToGamut : (color) => color
  const finish = (lab) =>
    times(
      rgbOf(fit(Color.oklab(...times(lab, [1, chroma, chroma])))).map((value) => Math.max(value, 0)),
      factors,
    )

  const texelRgb = rgbOf(Color.srgb(...texel.map((byte) => byte / 255)))
  const matched = recolor(texelRgb, [...layers('swap'), ...(paint ? [{ from: paint, to: base, mask }] : [])])
  const based = times(matched, toward([1, 1, 1], rgbOf(base), paint ? 0 : (mask ?? 1)))
  let color = Color.linearRgba(...based, base.alpha).to('Oklaba')
  if (call.mix) color = color.mix(Color.from(call.mix[0]).withAlpha(1), call.mix[1], { space: 'Oklaba' })
  const shifted = Color.oklab(...turn(color)).lighter(call.shiftLuminance?.[0] ?? 0)
  const lab = layOn(labOf(shifted.lighter(lift)), layers('mix'), labOf)

  const glow = finish(turn(Color.from(emissive).to('Oklaba')))
  let rgb = finish(lab).map((value, i) => value * light + glow[i])
  for (const { blend, color, strength } of [...layers('rim'), ...layers('add')])
    rgb = rgb.map((value, i) => value + rgbOf(color)[i] * strength * (blend === 'rim' ? edge : 1))
  rgb = layOn(rgb, layers('fill'), rgbOf)
  if (call.flash) rgb = toward(rgb, rgbOf(call.flash[0]), 1 - SECONDS / call.flash[1].duration)
  return rgb.map((value) => Math.min(encode(value), 255))
}

const BLENDS = ['mix', 'gray', 'multiply', 'add', 'fill']

const layer = (blend, color, strength) => [
  'playLayer',
  { blend, strength, ...(blend !== 'gray' && { color }) },
]

export const EACH_EFFECT = [
  [],
  [['set', 'tomato']],
  [['set', 'oklch(0.7 0.3 150)']],
  [['shiftHue', 120]],
  [['shiftHue', -7245]],
  [['shiftLuminance', 0.3]],
  [['shiftLuminance', -0.4]],
  [['mix', 'lightblue', 1]],
  [['mix', 'limegreen', 0.4, { space: 'Hsla' }]],
  [['mix', '#0000ff40', 0.5, { keepAlpha: true }]],
  [['tint', 'orange']],
  ...BLENDS.flatMap((blend) => [0.5, 1].map((strength) => [layer(blend, 'teal', strength)])),
  [['flash', 'white', { duration: 1e6 }]],
  [['flash', 'red', { duration: 2 * SECONDS }]],
]

/** `count` entities with effects at random. */
export function createStacks(count, random) {
  const color = () => Color.srgb(random(), random(), random()).toHex()
  return Array.from({ length: count }, () =>
    [
      ['set', color()],
      ['mix', color(), random()],
      ['shiftHue', random() * 720 - 360],
      ['shiftLuminance', random() - 0.5],
      ['tint', color()],
      ['flash', color(), { duration: SECONDS / random() }],
      ...[...BLENDS, 'mix', 'fill'].map((blend) => layer(blend, color(), random() * 0.7)),
    ].filter(() => random() < 0.5),
  )
}
