import { Color, ColorSpace } from 'bitecs-color'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  beyondGamut,
  expectChannels,
  expectSameColor,
  fromOracle,
  HEXAGON_SPACES,
  inGamut,
  POLAR_SPACES,
  SPACE_NAMES,
  toOracle,
} from '../color-helpers.js'

const UNBOUNDED_SPACES = SPACE_NAMES.filter((space) => !HEXAGON_SPACES.includes(space))
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => Color.srgb(bits & 1, (bits >> 1) & 1, bits >> 2))
const GRAYS = [0, 1e-4, 0.04, 0.2, 0.5, 0.999, 1].map((level) => Color.srgb(level, level, level))

test('the tags are those that saved games hold', () => {
  expect(ColorSpace).toEqual(Object.fromEntries(SPACE_NAMES.map((space, tag) => [space, tag])))
})

describe.each(SPACE_NAMES)('from %s', (from) => {
  const agreesWithOracle = (spaces) => (seed) => {
    const color = Color.fromArray(from, fromOracle(toOracle(seed), from))
    for (const to of spaces) expectChannels(color.to(to), fromOracle(toOracle(color), to))
  }
  const returns = (spaces) => (seed) => {
    for (const via of spaces) expectSameColor(seed.to(from).to(via).to(from), seed, 1e-11)
  }

  test('every conversion agrees with colorjs.io', () => {
    fc.assert(fc.property(inGamut, agreesWithOracle(SPACE_NAMES)))
  })

  test('a round trip through every space returns the color', () => {
    fc.assert(fc.property(inGamut, returns(SPACE_NAMES)))
    for (const color of [...CORNERS, ...GRAYS]) returns(SPACE_NAMES)(color)
  })

  if (UNBOUNDED_SPACES.includes(from)) {
    test('HDR and negative colors agree with colorjs.io and return', () => {
      fc.assert(fc.property(beyondGamut, agreesWithOracle(UNBOUNDED_SPACES)))
      fc.assert(fc.property(beyondGamut, returns(UNBOUNDED_SPACES)))
    })
  }

  test('a gray gets hue 0 and no saturation, also after float32 storage', () => {
    for (const gray of GRAYS) {
      const stored = Color.fromArray(from, Float32Array.from(gray.to(from).toArray()))
      for (const to of POLAR_SPACES) expect(gray.to(from).to(to).hue).toBe(0)
      expect(stored.to('Oklcha').hue).toBe(0)
      expect(gray.to(from).saturation).toBe(0)
    }
  })

  test('alpha passes untouched', () => {
    const color = Color.srgba(0.2, 0.4, 0.9, 0.3).to(from)
    for (const to of SPACE_NAMES) expect(color.to(to).alpha).toBe(0.3)
  })
})

test('every byte survives every space in float32', () => {
  for (const space of SPACE_NAMES) {
    for (let byte = 0; byte < 256; byte++) {
      const color = Color.srgbU8(byte, 255 - byte, (byte * 7) % 256)
      const stored = Float32Array.from(color.to(space).toArray())
      expect(Color.fromArray(space, stored).toHex()).toBe(color.toHex())
    }
  }
})

test('black and white are exact between sRGB and linear', () => {
  expect(Color.WHITE.toSrgba().toArray()).toEqual([1, 1, 1, 1])
  expect(Color.from('white').toLinear().toArray()).toEqual([1, 1, 1, 1])
  expect(Color.BLACK.toSrgba().toArray()).toEqual([0, 0, 0, 1])
})

test('values at the knee of the sRGB curve return', () => {
  for (const value of [0.04044, 0.04044995, 0.04045, 0.0404501]) {
    expect(Color.srgb(value, 0, 0).toLinear().toSrgba().red).toBeCloseTo(value, 14)
  }
})

test('the two pieces of the sRGB curve miss each other by less than 3e-9 in linear light', () => {
  for (let value = 0.0031308; value < 0.00313081; value += 1e-10) {
    expect(Math.abs(Color.linearRgb(value, 0, 0).toSrgba().toLinear().red - value)).toBeLessThan(3e-9)
  }
})

test('HSL has no saturation at lightness 0 or 1, nor HSV at value 0', () => {
  expect(Color.srgb(1.5, 0.5, 1).to('Hsla')).toMatchObject({ saturation: 0, lightness: 1 })
  expect(Color.srgb(0.5, -0.5, 0).to('Hsla')).toMatchObject({ saturation: 0, lightness: 0 })
  expect(Color.srgb(0, -0.5, -0.2).to('Hsva')).toMatchObject({ saturation: 0, value: 0 })
})

test('an unknown space is refused with the list of spaces', () => {
  expect(() => Color.WHITE.to('oklch')).toThrow(/one of Srgba, LinearRgba, .*Xyza, but got "oklch"/)
  for (const space of [undefined, null, 10, -1, 0.5, 'length', 'constructor']) {
    expect(() => Color.WHITE.to(space)).toThrow(/A color space must be/)
  }
})
