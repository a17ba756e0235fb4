import { Color } from 'bitecs-color'
import Oracle from 'colorjs.io'
import fc from 'fast-check'
import { expect } from 'vitest'

/** The contract, in the order of the tags: channel names, and the constructor without alpha. */
export const SPACES = {
  Srgba: { channels: ['red', 'green', 'blue'], make: 'srgb' },
  LinearRgba: { channels: ['red', 'green', 'blue'], make: 'linearRgb' },
  Hsla: { channels: ['hue', 'saturation', 'lightness'], make: 'hsl' },
  Hsva: { channels: ['hue', 'saturation', 'value'], make: 'hsv' },
  Hwba: { channels: ['hue', 'whiteness', 'blackness'], make: 'hwb' },
  Laba: { channels: ['lightness', 'a', 'b'], make: 'lab' },
  Lcha: { channels: ['lightness', 'chroma', 'hue'], make: 'lch' },
  Oklaba: { channels: ['lightness', 'a', 'b'], make: 'oklab' },
  Oklcha: { channels: ['lightness', 'chroma', 'hue'], make: 'oklch' },
  Xyza: { channels: ['x', 'y', 'z'], make: 'xyz' },
}
export const SPACE_NAMES = Object.keys(SPACES)
export const HEXAGON_SPACES = ['Hsla', 'Hsva', 'Hwba']
export const POLAR_SPACES = [...HEXAGON_SPACES, 'Lcha', 'Oklcha']

/** Evenly spread, unlike `fc.double`, which crowds around 0. */
export const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 9973 })).map((step) => min + ((max - min) * step) / 9973)

const srgbBetween = (min, max, alpha) =>
  fc.tuple(between(min, max), between(min, max), between(min, max), alpha).map((c) => Color.srgba(...c))

export const inGamut = srgbBetween(0, 1, between(0, 1))
export const visible = srgbBetween(0.01, 0.99, between(0.05, 1))
export const beyondGamut = srgbBetween(-0.5, 2.5, between(0, 1))

export const hueGap = (a, b) => Math.abs(((((a - b) % 360) + 540) % 360) - 180)

/** Compares four channels; a hue counts in turns. */
export function expectChannels(color, wanted, tolerance = 1e-9) {
  const hue = SPACES[color.space].channels.indexOf('hue')
  const gaps = color
    .toArray()
    .map((c, i) => (i === hue ? hueGap(c, wanted[i]) / 360 : Math.abs(c - wanted[i])))
  const message = `${color.space} ${color.toArray().join(' ')} against ${wanted.join(' ')}`
  expect(Math.max(...gaps), message).toBeLessThanOrEqual(tolerance)
}

/** Compares what two colors look like, whatever their spaces. */
export const expectSameColor = (color, wanted, tolerance) =>
  expectChannels(color.toLinear(), Color.from(wanted).toLinear().toArray(), tolerance)

// colorjs.io has CIELCh for D50 only, so its polar form is laid over its Lab for D65.
const { lch, 'lab-d65': labD65 } = Oracle.Space.registry
const lchD65 = new Oracle.Space({
  id: 'lch-d65',
  coords: lch.coords,
  base: labD65,
  fromBase: (coords) => lch.fromBase(coords),
  toBase: (coords) => lch.toBase(coords),
})

const ORACLE_SPACES = {
  Srgba: ['srgb', [1, 1, 1]],
  LinearRgba: ['srgb-linear', [1, 1, 1]],
  Hsla: ['hsl', [1, 100, 100]],
  Hsva: ['hsv', [1, 100, 100]],
  Hwba: ['hwb', [1, 100, 100]],
  Laba: ['lab-d65', [100, 100, 100]],
  Lcha: [lchD65, [100, 100, 1]],
  Oklaba: ['oklab', [1, 1, 1]],
  Oklcha: ['oklch', [1, 1, 1]],
  Xyza: ['xyz-d65', [1, 1, 1]],
}

export const oracleSpace = (space) => ORACLE_SPACES[space][0]

export function toOracle(color) {
  const [space, scales] = ORACLE_SPACES[color.space]
  const channels = color.toArray()
  const coords = scales.map((scale, i) => channels[i] * scale)
  return new Oracle(space, coords, color.alpha)
}

/** The four channels of a colorjs.io color in one of our spaces and its units. */
export function fromOracle(color, space) {
  const [id, scales] = ORACLE_SPACES[space]
  return [...color.to(id).coords.map((c, i) => (c ?? 0) / scales[i]), color.alpha]
}
