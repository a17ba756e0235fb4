import { Color } from 'bitecs-color'
import { Hsi, LinearLuma, Luma, Luv, Okhsl } from 'bitecs-color/models'
import fc from 'fast-check'
import { Color as ThreeColor } from 'three'
import { describe, expect, test } from 'vitest'
import { COLORFUL, EDGES, expectClose, expectSameColor, FULL_MODELS, GRAYS, MODELS } from './support.js'

test('the entry has 21 models', () => {
  expect(MODELS).toHaveLength(21)
})

describe.each(FULL_MODELS)('%s', (name, model) => {
  test('round-trips seeded colors and the edges of the gamut', () => {
    for (const color of [...COLORFUL, ...EDGES]) expectSameColor(model.toColor(model.fromColor(color)), color)
  })

  test('round-trips the colors of Rec. 2020', () => {
    // These measure saturation against the room that sRGB leaves, and the brightest wide colors have none.
    const fitted = ['Okhsl', 'Hsluv'].includes(name)
    for (const source of [...COLORFUL, ...EDGES]) {
      const color = Color.from(`color(rec2020 ${source.red} ${source.green} ${source.blue})`)
      if (fitted && color.to('Oklaba').lightness > 0.999) continue
      // The darkest have a chroma below 1e-5, and so count as gray.
      expectSameColor(model.toColor(model.fromColor(color)), color, color.luminance < 1e-5 ? 1e-5 : 1e-9)
    }
  })
})

describe.each(MODELS)('%s', (name, model) => {
  test('round-trips black, white, grays and an HDR white', () => {
    for (const gray of [...GRAYS, Color.linearRgb(4, 4, 4)])
      expectSameColor(model.toColor(model.fromColor(gray)), gray)
  })

  test('reads every kind of color input', () => {
    const expected = model.fromColor(Color.srgbU8(255, 99, 71))
    const inputs = ['tomato', 0xff6347, new ThreeColor(0xff6347), Color.from('tomato').to('Oklcha').toJSON()]
    for (const input of inputs) expectClose(model.fromColor(input), expected, 1e-6)
  })

  test('takes alpha beside the tuple, and leaves the tuple alone', () => {
    const tuple = Object.freeze(model.fromColor('#ff634780'))
    expect(model.toColor(tuple).alpha).toBe(1)
    expect(model.toColor(Float64Array.from(tuple), 0.25).alpha).toBe(0.25)
  })

  test('gives a finite result for any color and any tuple of sane size', () => {
    const wild = fc.oneof(
      fc.constantFrom(0, 1, -1, 100),
      fc.integer({ min: -3000, max: 3000 }).map((n) => n / 1000),
    )
    const { length } = model.fromColor('red')
    fc.assert(
      fc.property(
        fc.array(wild, { minLength: 6, maxLength: 6 }),
        fc.constantFrom(1, 100),
        (values, scale) => {
          const tuple = model.fromColor(Color.linearRgb(...values.slice(0, 3)))
          const color = model.toColor(values.slice(0, length).map((value) => value * scale))
          expect([...tuple, ...color.toLinear().toArray()].every(Number.isFinite)).toBe(true)
        },
      ),
      { numRuns: 500 },
    )
  })

  test('refuses a bad tuple, naming the model', () => {
    const tuple = model.fromColor('red')
    expect(() => model.toColor([...tuple, 1])).toThrow(`${name} must be [`)
    expect(() => model.toColor(undefined)).toThrow(`${name} must be [`)
    expect(() => model.toColor(tuple.with(0, NaN))).toThrow(
      new RegExp(`^${name}: \\w+ must be a finite number`),
    )
    expect(() => model.toColor(tuple, NaN)).toThrow('alpha must be a finite number')
    expect(() => model.fromColor({})).toThrow('is not a color')
  })
})

describe.each(MODELS.filter(([, model]) => model.hueIndex !== undefined))('the hue of %s', (_, model) => {
  test('comes in 0..360 and wraps on the way back', () => {
    for (const color of COLORFUL.slice(0, 50)) {
      const tuple = model.fromColor(color)
      const hue = tuple[model.hueIndex]
      expect(hue >= 0 && hue < 360).toBe(true)
      expectSameColor(model.toColor(tuple.with(model.hueIndex, hue - 720)), color)
    }
  })

  test('is missing from grays, also after float32 storage, and from nothing else', () => {
    for (const gray of GRAYS) {
      const stored = Color.fromArray('Oklaba', Float32Array.from(gray.to('Oklaba').toArray()))
      expect(model.isGray(model.fromColor(gray))).toBe(true)
      expect(model.isGray(model.fromColor(stored))).toBe(true)
    }
    for (const color of [...COLORFUL, '#808081']) expect(model.isGray(model.fromColor(color))).toBe(false)
  })
})

test('the lumas come back as the gray of the same luminance', () => {
  for (const color of COLORFUL) {
    const { luminance } = color
    for (const model of [Luma, LinearLuma]) {
      expectSameColor(model.toColor(model.fromColor(color)), Color.linearRgb(luminance, luminance, luminance))
    }
  }
})

test('an error names the channels', () => {
  expect(() => Luv.toColor([50, 0])).toThrow('Luv must be [lightness, u, v], but got an array of 2')
  expect(() => Hsi.toColor('red')).toThrow('Hsi must be [hue, saturation, intensity], but got "red"')
  expect(() => Okhsl.toColor([0, '1', 0])).toThrow('Okhsl: saturation must be a finite number, but got "1"')
})
