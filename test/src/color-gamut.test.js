import { Color } from 'bitecs-color'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { clipChannels, isInsideGamut, reduceChroma } from '../../src/operations/gamut.ts'
import { between, fromOracle, hueGap, inGamut, toOracle } from './color-helpers.js'

function through(operation, color) {
  const channels = Float64Array.from(color.toLinear().toArray())
  operation(channels)
  return Color.fromArray('LinearRgba', channels)
}

test('a color inside the gamut is left alone', () => {
  fc.assert(
    fc.property(inGamut, (color) => {
      expect(through(reduceChroma, color)).toEqual(color.toLinear())
      expect(through(clipChannels, color)).toEqual(color.toLinear())
    }),
  )
})

test('the corners of the gamut count as inside after float32 storage', () => {
  for (const name of ['red', 'lime', 'blue', 'yellow', 'cyan', 'magenta', 'white', 'black']) {
    const stored = Color.fromArray('Oklcha', Float32Array.from(Color.from(name).to('Oklcha').toArray()))
    expect(isInsideGamut(stored.toLinear().toArray())).toBe(true)
  }
  expect([isInsideGamut([1.001, 0, 0]), isInsideGamut([0, 0, -0.001])]).toEqual([false, false])
})

test('clipping clamps the three channels', () => {
  expect(through(clipChannels, Color.linearRgba(2, -1, 0.5, 0.3)).toArray()).toEqual([1, 0, 0.5, 0.3])
})

test('reducing chroma ends on the edge of the gamut, with hue, lightness and alpha kept', () => {
  fc.assert(
    fc.property(between(0.1, 0.98), between(0.33, 0.6), between(0, 360), (lightness, chroma, hue) => {
      const mapped = through(reduceChroma, Color.oklcha(lightness, chroma, hue, 0.5))
      const rgb = mapped.toArray().slice(0, 3)
      expect(Math.min(Math.min(...rgb), 1 - Math.max(...rgb))).toBeCloseTo(0, 12)
      const result = fromOracle(toOracle(mapped), 'Oklcha')
      expect(result[0]).toBeCloseTo(lightness, 4)
      expect(hueGap(result[2], hue)).toBeLessThan(0.01)
      expect(result[3]).toBe(0.5)
    }),
    { numRuns: 1000 },
  )
})

test('beyond white and black, reducing chroma gives white and black', () => {
  expect(through(reduceChroma, Color.oklch(1.2, 0.2, 100)).toArray()).toEqual([1, 1, 1, 1])
  expect(through(reduceChroma, Color.oklch(-0.1, 0.2, 100)).toArray()).toEqual([0, 0, 0, 1])
})
