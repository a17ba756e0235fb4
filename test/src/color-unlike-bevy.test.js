// One test for each row of the table in docs/from-bevy.md.
import { Color } from 'bitecs-color'
import { expect, test } from 'vitest'
import {
  expectChannels,
  expectSameColor,
  fromOracle,
  POLAR_SPACES,
  SPACE_NAMES,
  toOracle,
} from './color-helpers.js'

const tomato = Color.from('tomato')

test('withLuminance(v).luminance is v in every space, and not clamped', () => {
  for (const space of SPACE_NAMES) {
    for (const value of [0, 0.5, 1, 2.5]) {
      expect(tomato.to(space).withLuminance(value).luminance).toBeCloseTo(value, 9)
    }
  }
})

test('withLuminance on black gives the gray of that luminance', () => {
  for (const space of SPACE_NAMES) {
    const gray = Color.BLACK.to(space).withLuminance(0.4)
    expect(gray.luminance).toBeCloseTo(0.4, 9)
    expect(gray.to('Oklcha').chroma).toBeLessThan(1e-9)
  }
})

test('lighter never darkens an HDR color, and a negative amount means darker', () => {
  for (const space of SPACE_NAMES) {
    const bright = Color.linearRgb(4, 3, 2).to(space)
    expectSameColor(bright.lighter(0.1), bright)
    expect(bright.darker(0.1).luminance).toBeCloseTo(bright.luminance - 0.1, 9)
    expect(tomato.to(space).lighter(-0.1)).toEqual(tomato.to(space).darker(0.1))
    expect(tomato.to(space).darker(-0.1)).toEqual(tomato.to(space).lighter(0.1))
  }
})

test('luminance operations in Xyza work as in LinearRgba, so gray stays gray', () => {
  for (const operation of ['lighter', 'darker', 'withLuminance']) {
    expectSameColor(tomato.to('Xyza')[operation](0.1), tomato.toLinear()[operation](0.1))
    expect(Color.from('gray').to('Xyza')[operation](0.1).saturation).toBe(0)
  }
})

test('hue 359 is close to hue 1', () => {
  expect(Color.oklch(0.7, 0.1, 359).distance(Color.oklch(0.7, 0.1, 1))).toBeCloseTo(0.0035, 4)
})

test('any angle wraps', () => {
  expect(Color.hsl(-30, 1, 0.5).toHex()).toBe('#ff0080')
  for (const space of POLAR_SPACES) {
    const hues = [-30, 360, 750, -720, -1e-20].map((degrees) => tomato.to(space).withHue(degrees).hue)
    expect(hues).toEqual([330, 0, 30, 0, 0])
  }
  expect(Color.oklch(0.7, 0.1, -30).toArray()).toEqual([0.7, 0.1, 330, 1])
})

test('whiteness and blackness above 1 together are gray', () => {
  expectChannels(Color.hwb(120, 0.9, 0.6).toSrgba(), [0.6, 0.6, 0.6, 1])
})

test('white mixed with blue is pale blue: a gray takes the hue of the other color', () => {
  for (const space of POLAR_SPACES) {
    const [white, blue] = [Color.WHITE.to(space), Color.from('blue').to(space)]
    expect(white.hue).toBe(0)
    expect(white.mix(blue, 0.5).hue).toBeCloseTo(blue.hue, 9)
    expect(blue.mix(white, 0.5).hue).toBeCloseTo(blue.hue, 9)
  }
})

test('negative sRGB channels follow the mirrored curve', () => {
  const { red, green } = Color.srgb(-0.5, 0.5, 0).toLinear()
  expect(red).toBe(-green)
  expect(red).toBeCloseTo(-0.214041, 6)
})

test('conversions never clamp', () => {
  const bright = Color.linearRgb(4, 3, 2)
  expectSameColor(bright.to('Hsla'), bright)
  expectChannels(Color.lab(0.5, 1.2, 1.6).to('Lcha'), [0.5, 2, 53.130102354, 1])
})

test('the matrices and the white point are those of CSS Color 4', () => {
  expectChannels(Color.WHITE.to('Xyza'), [0.3127 / 0.329, 1, (1 - 0.3127 - 0.329) / 0.329, 1], 1e-15)
  for (const primary of ['red', 'lime', 'blue'].map(Color.from)) {
    for (const space of ['Xyza', 'Oklaba']) {
      expectChannels(primary.to(space), fromOracle(toOracle(primary), space), 1e-14)
    }
  }
})
