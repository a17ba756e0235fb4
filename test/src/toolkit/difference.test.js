import { Color, deltaE2000, deltaE76, deltaEOk, nearest } from 'bitecs-color'
import ColorJs from 'colorjs.io'
import { differenceCiede2000, nearest as culoriNearest, differenceEuclidean } from 'culori'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { anyColor, opaqueSrgb } from './colors.js'

const inColorJs = (color) => new ColorJs('srgb', color.toSrgba().toArray().slice(0, 3))

function inCuloriLab(color) {
  const [l, a, b] = inColorJs(color).to('lab-d65').coords
  return { mode: 'lab65', l, a, b }
}

describe('color difference', () => {
  it('agrees with colorjs.io and culori', () => {
    fc.assert(
      fc.property(anyColor, anyColor, (first, second) => {
        expect(deltaEOk(first, second)).toBeCloseTo(inColorJs(first).deltaEOK(inColorJs(second)), 9)
        expect(deltaE76(first, second)).toBeCloseTo(
          inColorJs(first).distance(inColorJs(second), 'lab-d65'),
          8,
        )
        expect(deltaE2000(first, second)).toBeCloseTo(
          differenceCiede2000()(inCuloriLab(first), inCuloriLab(second)),
          4,
        )
      }),
      { numRuns: 1000 },
    )
  })

  // From the test data of Sharma, Wu and Dalal (2005): blues, a gray, and hues on each side of opposite.
  it.each([
    [[50, 2.6772, -79.7751], [50, 0, -82.7485], 2.0425],
    [[50, 0, 0], [50, -1, 2], 2.3669],
    [[50, 2.49, -0.001], [50, -2.49, 0.0009], 7.1792],
    [[50, 2.49, -0.001], [50, -2.49, 0.001], 7.1792],
    [[50, 2.49, -0.001], [50, -2.49, 0.0011], 7.2195],
    [[50, -0.001, 2.49], [50, 0.001, -2.49], 4.8045],
    [[50, -0.001, 2.49], [50, 0.0011, -2.49], 4.7461],
    [[50, 2.5, 0], [73, 25, -18], 27.1492],
    [[2.0776, 0.0795, -1.135], [0.9033, -0.0636, -0.5514], 0.9082],
  ])('gives CIEDE2000 of %j and %j as %d', (first, second, expected) => {
    const colors = [first, second].map((lab) => Color.lab(...lab.map((value) => value / 100)))
    expect(deltaE2000(colors[0], colors[1])).toBeCloseTo(expected, 4)
    expect(deltaE2000(colors[1], colors[0])).toBeCloseTo(expected, 4)
  })
})

describe('nearest', () => {
  it('picks the entry that culori picks', () => {
    const hex = opaqueSrgb.map((color) => color.toHex())
    fc.assert(
      fc.property(hex, fc.array(hex, { minLength: 1 }), (color, palette) => {
        const distance = differenceEuclidean('oklab')
        const [expected] = culoriNearest(palette, distance)(color)
        expect(distance(color, nearest(color, palette))).toBeCloseTo(distance(color, expected), 7)
      }),
    )
  })

  it('gives the first of equals as it stands, by any measure', () => {
    expect(nearest('tomato', ['blue', 0xff0000, 'red'])).toBe(0xff0000)
    expect(nearest('tomato', ['red', 'blue'], (color, entry) => -deltaE76(color, entry))).toBe('blue')
  })

  it('refuses an empty palette and a broken measure', () => {
    expect(() => nearest('red', [])).toThrow('palette must be an array of one color or more')
    expect(() => nearest('red', ['red'], () => NaN)).toThrow('A difference must be a finite number')
  })
})
