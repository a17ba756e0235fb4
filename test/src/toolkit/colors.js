import { Color, ColorSpace } from 'bitecs-color'
import fc from 'fast-check'
import { expect } from 'vitest'

export const SPACE_NAMES = Object.keys(ColorSpace)

const byte = fc.integer({ min: 0, max: 255 })
const anySpace = fc.constantFrom(...SPACE_NAMES)

export const share = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000)

/** 8-bit sRGB colors, with plenty of grays and corners of the cube. */
export const opaqueSrgb = fc.oneof(
  { arbitrary: fc.tuple(byte, byte, byte).map((bytes) => Color.srgbU8(...bytes)), weight: 8 },
  byte.map((level) => Color.srgbU8(level, level, level)),
  fc.constantFrom('#000', '#fff', '#f00', '#0f0', '#00f', '#ff0', '#0ff', '#f0f').map(Color.from),
)

export const translucentSrgb = fc.tuple(opaqueSrgb, share).map(([color, alpha]) => color.withAlpha(alpha))

/** Colors inside the sRGB gamut, in any of the ten spaces. */
export const anyColor = fc.tuple(translucentSrgb, anySpace).map(([color, space]) => color.to(space))

/** Colors of which most lie outside the sRGB gamut. */
export const vividOklch = fc
  .tuple(share, share, share)
  .map(([lightness, chroma, hue]) => Color.oklch(0.02 + lightness * 0.96, chroma * 0.4, hue * 360))

export function expectNear(actual, expected, tolerance = 1e-9) {
  expect(actual).toHaveLength(expected.length)
  const worst = Math.max(...expected.map((value, i) => Math.abs(actual[i] - value)))
  expect(worst, `${actual.join(' ')} against ${expected.join(' ')}`).toBeLessThanOrEqual(tolerance)
}

export function expectSameColor(actual, expected, tolerance) {
  expectNear(actual.toLinear().toArray(), Color.from(expected).toLinear().toArray(), tolerance)
}

export function toCulori(color) {
  const [r, g, b, alpha] = color.toSrgba().toArray()
  return { mode: 'rgb', r, g, b, alpha }
}
