import { Color } from 'bitecs-color'
import {
  Cam16Jmh,
  DisplayP3,
  Hsi,
  Hsluv,
  Lchuv,
  LinearLuma,
  Lms,
  Luma,
  Luv,
  Okhsl,
  Okhsv,
  Okhwb,
  Rgi,
  Yxy,
} from 'bitecs-color/models'
import ColorJs from 'colorjs.io'
import { converter } from 'culori'
import { describe, expect, test } from 'vitest'
import { COLORFUL, expectClose, expectSameColor, GRAYS, rgbOf } from './support.js'

const colorJs = (color, space) => new ColorJs('srgb', rgbOf(color)).to(space).coords
const culori = (color, mode) => converter(mode)({ mode: 'rgb', r: color.red, g: color.green, b: color.blue })

describe('colorjs.io', () => {
  test.each([
    ['luv', Luv, 1e-9],
    ['lchuv', Lchuv, 1e-9],
    ['hsluv', Hsluv, 1e-8],
    // It has another sign than the original in one fitted coefficient; culori, below, is the closer check.
    ['okhsl', Okhsl, 2e-3],
    ['okhsv', Okhsv, 2e-3],
    ['p3', DisplayP3, 1e-12],
    ['cam16-jmh', Cam16Jmh.with({ adaptingLuminance: 64 / Math.PI / 5 }), 1e-9],
  ])('agrees on %s, both ways', (space, model, tolerance) => {
    for (const color of COLORFUL) {
      const expected = colorJs(color, space)
      expectClose(model.fromColor(color), expected, tolerance, model.hueIndex)
      expectSameColor(model.toColor(expected), color, tolerance)
    }
  })

  test('agrees with Yxy and the lumas', () => {
    for (const color of [...COLORFUL, ...GRAYS.slice(1)]) {
      const oracle = new ColorJs('srgb', rgbOf(color))
      const { luminance } = oracle
      const [encoded] = new ColorJs('srgb-linear', [luminance, luminance, luminance]).to('srgb').coords
      expectClose(Yxy.fromColor(color), [...oracle.xy, luminance], 1e-12)
      expectClose(LinearLuma.fromColor(color), [luminance], 1e-12)
      expectClose(Luma.fromColor(color), [encoded], 1e-7)
    }
  })
})

describe('culori', () => {
  test('agrees with Okhsl, Okhsv and Okhwb', () => {
    for (const color of COLORFUL) {
      const hsl = culori(color, 'okhsl')
      const { h, s, v } = culori(color, 'okhsv')
      // Where the fitted gamut falls short of the real one, saturation above 1 goes on straight here.
      const slack = Math.max(0, hsl.s - 1, s - 1) / 5
      expectClose(Okhsl.fromColor(color), [hsl.h, hsl.s, hsl.l], 2e-6 + slack, 0)
      expectClose(Okhsv.fromColor(color), [h, s, v], 2e-6 + slack, 0)
      expectClose(Okhwb.fromColor(color), [h, (1 - s) * v, 1 - v], 2e-6 + slack, 0)
    }
  })

  test('agrees with DisplayP3', () => {
    for (const color of [...COLORFUL, ...GRAYS]) {
      const { r, g, b } = culori(color, 'p3')
      expectClose(DisplayP3.fromColor(color), [r, g, b], 1e-7)
    }
  })

  test('agrees with Hsi, but for the 1.12° between a hexagon and a circle', () => {
    for (const color of COLORFUL) {
      const { h, s, i } = culori(color, 'hsi')
      const [hue, ...rest] = Hsi.fromColor(color)
      expectClose(rest, [s, i], 1e-12)
      expectClose([hue], [h], 1.12, 0)
    }
  })
})

test('Rgi holds the shares of red and green, and the mean', () => {
  expectClose(Rgi.fromColor(Color.srgb(0.6, 0.4, 0.2)), [1 / 2, 1 / 3, 0.4], 1e-15)
})

test('black has the chromaticity of white', () => {
  expectClose(Rgi.fromColor('black'), [1 / 3, 1 / 3, 0], 1e-15)
  expectClose(Yxy.fromColor('black'), [0.3127, 0.329, 0], 1e-15)
})

test('Lms is the von Kries matrix of colorjs.io, scaled to the equal-energy white', () => {
  const cones = [
    [0.40024, 0.7076, -0.08081],
    [-0.2263, 1.16532, 0.0457],
    [0, 0, 0.91822],
  ]
  for (const color of COLORFUL) {
    const [x, y, z] = colorJs(color, 'xyz-d65')
    const expected = cones.map(([a, b, c]) => (a * x + b * y + c * z) / (a + b + c))
    expectClose(Lms.fromColor(color), expected, 3e-5)
  }
})

describe('the edge of the gamut', () => {
  test('is saturation 100 in Hsluv', () => {
    for (let hue = 0; hue < 360; hue += 5) {
      for (const lightness of [1, 30, 60, 99]) {
        const rgb = rgbOf(Hsluv.toColor([hue, 100, lightness]))
        expect(Math.min(...rgb, ...rgb.map((channel) => 1 - channel))).toBeCloseTo(0, 9)
      }
    }
  })

  test.each(['blue', 'navy', '#000010'])('is saturation 1 for %s, however it was stored', (name) => {
    for (const space of ['Srgba', 'Oklaba', 'Oklcha', 'Xyza', 'Lcha']) {
      const stored = Color.fromArray(space, Float32Array.from(Color.from(name).to(space).toArray()))
      expect(Okhsl.fromColor(stored)[1]).toBeCloseTo(1, 4)
      expect(Okhsv.fromColor(stored)[1]).toBeCloseTo(1, 4)
    }
  })

  test('is no pole: chroma keeps growing with saturation beyond it', () => {
    for (const model of [Okhsl, Okhsv]) {
      for (let hue = 0; hue < 360; hue += 15) {
        const ratios = [0, 0.5, 1, 1.1, 1.5, 3].map((saturation) => {
          const { lightness, chroma } = model.toColor([hue, saturation, 0.6])
          return chroma / lightness
        })
        expect(ratios).toEqual(ratios.toSorted((a, b) => a - b))
      }
    }
  })
})

test('Okhwb is gray where whiteness and blackness add up to more than 1', () => {
  expectSameColor(Okhwb.toColor([120, 0.9, 0.3]), Okhsv.toColor([0, 0, 0.75]))
})
