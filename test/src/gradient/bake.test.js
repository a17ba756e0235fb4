import { Color, Gradient } from 'bitecs-color'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fromOracle, toOracle } from '../color-helpers.js'
import { gradients } from './gradient-helpers.js'

test('baked texels are the colors of take, as colorjs.io converts them', () => {
  fc.assert(
    fc.property(gradients, fc.nat(9), (gradient, count) => {
      const channelsIn = (space) =>
        gradient.take(count).flatMap((color) => fromOracle(toOracle(color), space))
      const [floats, bytes] = [gradient.bakeLinear(count), gradient.bakeSrgb(count)]
      expect([floats.length, bytes.length]).toEqual([count * 4, count * 4])
      channelsIn('LinearRgba').forEach((value, i) => expect(floats[i]).toBeCloseTo(Math.max(value, 0), 5))
      channelsIn('Srgba').forEach((value, i) => {
        expect(Math.abs(bytes[i] - 255 * Math.min(Math.max(value, 0), 1))).toBeLessThan(0.5001)
      })
    }),
  )
})

test('floats keep HDR and drop negatives; bytes clip; alpha is straight, in 0..1', () => {
  const gradient = new Gradient([Color.linearRgba(4, -1, 1, 0.5), Color.linearRgba(0, 0, 0, 2)], {
    space: 'LinearRgba',
  })
  expect(gradient.bakeLinear(2)).toEqual(Float32Array.of(4, 0, 1, 0.5, 0, 0, 0, 1))
  expect(gradient.bakeSrgb(2)).toEqual(Uint8Array.of(255, 0, 255, 128, 0, 0, 0, 255))
})
