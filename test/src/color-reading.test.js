import { inspect } from 'node:util'
import { Color } from 'bitecs-color'
import { formatHex8 } from 'culori'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectSameColor, fromOracle, hueGap, inGamut, SPACE_NAMES, toOracle } from './color-helpers.js'

// For each space: the space and the channel that answer for hue, saturation and luminance.
const SOURCES = {
  Srgba: [
    ['Oklcha', 2],
    ['Hsla', 1],
    ['Xyza', 1],
  ],
  LinearRgba: [
    ['Oklcha', 2],
    ['Hsla', 1],
    ['Xyza', 1],
  ],
  Hsla: [
    ['Hsla', 0],
    ['Hsla', 1],
    ['Hsla', 2],
  ],
  Hsva: [
    ['Hsva', 0],
    ['Hsva', 1],
    ['Oklcha', 0],
  ],
  Hwba: [
    ['Hwba', 0],
    ['Hsla', 1],
    ['Oklcha', 0],
  ],
  Laba: [
    ['Oklcha', 2],
    ['Hsla', 1],
    ['Laba', 0],
  ],
  Lcha: [
    ['Lcha', 2],
    ['Hsla', 1],
    ['Lcha', 0],
  ],
  Oklaba: [
    ['Oklcha', 2],
    ['Hsla', 1],
    ['Oklaba', 0],
  ],
  Oklcha: [
    ['Oklcha', 2],
    ['Hsla', 1],
    ['Oklcha', 0],
  ],
  Xyza: [
    ['Oklcha', 2],
    ['Hsla', 1],
    ['Xyza', 1],
  ],
}

describe.each(SPACE_NAMES)('%s', (space) => {
  const colors = inGamut.map((seed) => seed.to(space))

  test('hue, saturation and luminance agree with colorjs.io', () => {
    fc.assert(
      fc.property(colors, (color) => {
        const [hue, saturation, luminance] = SOURCES[space].map(
          ([from, i]) => fromOracle(toOracle(color), from)[i],
        )
        expect(hueGap(color.hue, hue)).toBeLessThan(1e-7)
        expect(color.saturation).toBeCloseTo(saturation, 9)
        expect(color.luminance).toBeCloseTo(luminance, 9)
      }),
    )
  })

  test('toLinear and toSrgba are conversions, and toCss reads back', () => {
    fc.assert(
      fc.property(colors, (color) => {
        expect(color.toLinear()).toEqual(color.to('LinearRgba'))
        expect(color.toSrgba()).toEqual(color.to('Srgba'))
        expectSameColor(Color.from(color.toCss()), color, 1e-4)
        expect(color.toString()).toBe(color.toCss())
      }),
    )
  })

  test('equals looks through the space and float32 storage', () => {
    fc.assert(
      fc.property(inGamut, (seed) => {
        const color = seed.to(space)
        expect(color.equals(seed)).toBe(true)
        expect(color.equals(Color.fromArray(space, Float32Array.from(color.toArray())))).toBe(true)
      }),
    )
  })

  test('equals sees a change in any channel, unless epsilon covers it', () => {
    const color = Color.srgba(0.8, 0.4, 0.2, 0.5).to(space)
    for (const [i, value] of color.toArray().entries()) {
      const other = Color.fromArray(space, color.toArray().with(i, value + 0.001))
      expect([color.equals(other), color.equals(other, 0.002)]).toEqual([false, true])
    }
  })
})

test('toHex agrees with culori', () => {
  fc.assert(
    fc.property(inGamut, (color) => {
      const hex = formatHex8({ mode: 'rgb', r: color.red, g: color.green, b: color.blue, alpha: color.alpha })
      expect(color.to('Oklcha').toHex().padEnd(9, 'f')).toBe(hex)
    }),
  )
})

test('toHex is lower case, clips, and shows alpha only when not opaque', () => {
  expect(Color.from('#ABCDEF').toHex()).toBe('#abcdef')
  expect(Color.linearRgba(4, -1, 0, 2).toHex()).toBe('#ff0000')
  expect(Color.NONE.toHex()).toBe('#00000000')
})

test('equals measures hue around the circle, and not between grays', () => {
  expect(Color.hsl(359.9999, 1, 0.5).equals(Color.hsl(0.0001, 1, 0.5))).toBe(true)
  expect(Color.oklch(0.5, 0, 10).equals(Color.oklch(0.5, 0, 200))).toBe(true)
  expect(Color.oklch(0.5, 0, 10).equals(Color.oklch(0.5, 0.1, 10))).toBe(false)
})

test('equals refuses a bad epsilon', () => {
  expect(() => Color.WHITE.equals('white', -1)).toThrow('epsilon must be 0 or more, but got -1')
  expect(() => Color.WHITE.equals('white', NaN)).toThrow('epsilon must be a finite number')
})

test.each([
  [-0.1, true, false],
  [0, true, false],
  [0.5, false, false],
  [1, false, true],
  [1.1, false, true],
])('alpha %d: fully transparent is %s, fully opaque is %s', (alpha, isFullyTransparent, isFullyOpaque) => {
  expect(Color.WHITE.withAlpha(alpha)).toMatchObject({ isFullyTransparent, isFullyOpaque })
})

test("another space's channel is undefined", () => {
  expect(Color.hsl(10, 1, 0.5).red).toBeUndefined()
  expect(Color.WHITE.chroma).toBeUndefined()
})

test('Node prints the space and the channels', () => {
  expect(inspect(Color.hsla(10, 1, 0.5, 0.25))).toBe('Hsla(10, 1, 0.5, 0.25)')
})
