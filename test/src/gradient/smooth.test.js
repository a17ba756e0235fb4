import { Color, Gradient } from 'bitecs-color'
import { fixupHueShorter, interpolatorSplineMonotone } from 'culori'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { between, expectChannels, visible } from '../color-helpers.js'
import { positionIn, unevenStops } from './gradient-helpers.js'

const smooth = (stops, options) => new Gradient(stops, { interpolation: 'smooth', ...options })

test.each(['Oklaba', 'Oklcha'])("agrees with culori's monotone spline in %s", (space) => {
  fc.assert(
    fc.property(fc.array(visible, { minLength: 2, maxLength: 7 }), between(0, 1), (colors, t) => {
      const columns = [0, 1, 2, 3].map((i) => colors.map((color) => color.to(space).toArray()[i]))
      if (space === 'Oklcha') columns[2] = fixupHueShorter(columns[2])
      const wanted = columns.map((column) => interpolatorSplineMonotone(column)(t))
      expectChannels(smooth(colors, { space, premultiplied: false }).at(t), wanted)
    }),
  )
})

test('no channel leaves the range of its two stops, also next to a transparent one', () => {
  fc.assert(
    fc.property(unevenStops, fc.nat(8), (opaqueStops, hidden) => {
      const stops = opaqueStops.map(([at, color], i) => [at, i === hidden ? color.withAlpha(0) : color])
      const gradient = smooth(stops, { space: 'Srgba' })
      for (let span = 1; span < stops.length; span++) {
        const samples = gradient.slice(stops[span - 1][0], stops[span][0]).take(20)
        for (let i = 0; i < 4; i++) {
          const ends = [stops[span - 1][1].toArray()[i], stops[span][1].toArray()[i]]
          const values = samples.map((color) => color.toArray()[i])
          expect(Math.min(...values)).toBeCloseTo(Math.min(...ends), 12)
          expect(Math.max(...values)).toBeCloseTo(Math.max(...ends), 12)
        }
      }
    }),
  )
})

test('has no kink at a stop, with uneven distances and premultiplied alpha', () => {
  const step = 1e-8
  fc.assert(
    fc.property(unevenStops, (stops) => {
      const gradient = smooth(stops)
      for (const [position] of stops.slice(1, -1)) {
        const [before, at, after] = [-step, 0, step].map((offset) => gradient.at(position + offset).toArray())
        for (let i = 0; i < 4; i++)
          expect((after[i] - at[i]) / step).toBeCloseTo((at[i] - before[i]) / step, 3)
      }
    }),
  )
})

test('stops on a straight line stay on it, however they are spaced', () => {
  const gradient = smooth([0, 0.1, 0.15, 0.7, 1].map((at) => [at, Color.oklab(at, 0, 0)]))
  for (let t = 0; t <= 1; t += 1 / 16)
    expect(gradient.at(positionIn(gradient, t)).lightness).toBeCloseTo(t, 12)
})

test('the hue keeps its speed through 0', () => {
  const gradient = smooth(
    [300, 340, 20, 60].map((hue) => Color.hsl(hue, 1, 0.5)),
    { space: 'Hsla' },
  )
  expectChannels(gradient.at(0.4), [348, 1, 0.5, 1])
})

test('what lies beyond a hard stop has no pull', () => {
  const left = [
    [0, 'red'],
    [1, 'gold'],
    [2, 'teal'],
  ]
  const whole = smooth([...left, [2, 'white'], [3, 'black']])
  for (const t of [0.5, 1.5, 1.99]) expect(whole.at(t)).toEqual(smooth(left).at(t))
})
