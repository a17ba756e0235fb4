import { Color } from 'bitecs-color'
import * as entry from 'bitecs-color/models'
import fc from 'fast-check'
import { expect } from 'vitest'

/** Every model that the entry exports, as `[name, model]`. */
export const MODELS = Object.entries(entry).filter(([, value]) => value.fromColor)

/** Those that keep more of a color than its luminance. */
export const FULL_MODELS = MODELS.filter(([name]) => !name.endsWith('Luma'))

const byte = fc.integer({ min: 0, max: 255 })
const seeded = (count) => fc.sample(fc.noBias(fc.tuple(byte, byte, byte)), count)

export const GRAYS = [0, 1, 10, 11, 64, 128, 200, 254, 255].map((level) => Color.srgbU8(level, level, level))

/** Seeded colors that have a hue. */
export const COLORFUL = seeded(400)
  .filter(([red, green, blue]) => red !== green || green !== blue)
  .map((bytes) => Color.srgbU8(...bytes))

/** Corners and edges of the sRGB cube, and colors one step from black and white. */
export const EDGES = [0, 1, 128, 254, 255]
  .flatMap((red, _, levels) => levels.flatMap((green) => levels.map((blue) => [red, green, blue])))
  .map((bytes) => Color.srgbU8(...bytes))

export const rgbOf = (color) => Color.from(color).toSrgba().toArray().slice(0, 3)

/** Compares two tuples; the channel at `hueIndex` around the circle. */
export function expectClose(actual, expected, tolerance, hueIndex) {
  expect(actual).toHaveLength(expected.length)
  const errors = expected.map((value, i) => {
    const error = Math.abs(actual[i] - value)
    return i === hueIndex ? Math.min(error % 360, 360 - (error % 360)) : error
  })
  expect(Math.max(...errors), `[${actual.join(', ')}] against [${expected.join(', ')}]`).toBeLessThanOrEqual(
    tolerance,
  )
}

export function expectSameColor(actual, expected, tolerance = 1e-9) {
  expectClose(actual.toLinear().toArray(), Color.from(expected).toLinear().toArray(), tolerance)
}
