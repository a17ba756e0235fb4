import { Gradient } from 'bitecs-color'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { between, expectChannels } from '../color-helpers.js'
import { gradients, hexes, positionIn } from './gradient-helpers.js'

const share = between(0.001, 0.999)
const flag = new Gradient([
  [0, 'red'],
  [3, 'red'],
  [3, 'blue'],
  [7, 'blue'],
  [10, 'white'],
])

describe('slice', () => {
  test('keeps its positions and clamps to its own ends', () => {
    fc.assert(
      fc.property(gradients, share, share, between(-0.5, 1.5), (gradient, a, b, t) => {
        const [from, to, position] = [Math.min(a, b), Math.max(a, b), t].map((x) => positionIn(gradient, x))
        const slice = gradient.slice(from, to)
        expect(slice.domain).toEqual([from, to])
        expect(slice.at(position)).toEqual(gradient.at(Math.min(Math.max(position, from), to)))
        expect(slice.take(2)).toEqual([gradient.at(from), gradient.at(to)])
      }),
    )
  })

  test('never reaches beyond what it was cut from', () => {
    expect(flag.slice(-5, Infinity).domain).toEqual([0, 10])
    expect(flag.slice(2, 8).slice(0, 5).domain).toEqual([2, 5])
    expect(flag.slice(20, 30).domain).toEqual([10, 10])
  })
})

describe('reversed', () => {
  test('is the mirror image, with any easing, arc and interpolation, of slices too', () => {
    fc.assert(
      fc.property(gradients, fc.boolean(), share, (whole, cut, t) => {
        const gradient = cut ? whole.slice(positionIn(whole, 0.21), positionIn(whole, 0.67)) : whole
        const reversed = gradient.reversed()
        expect(reversed.domain).toEqual(gradient.domain)
        reversed.take(2).forEach((end, i) => expectChannels(end, gradient.take(2)[1 - i].toArray(), 1e-12))
        expectChannels(
          reversed.at(positionIn(gradient, 1 - t)),
          gradient.at(positionIn(gradient, t)).toArray(),
          1e-6,
        )
      }),
      { numRuns: 500 },
    )
  })

  test('runs a full hue circle the other way', () => {
    const rainbow = new Gradient(['red', 'red'], { space: 'Hsla', hue: 'longer' })
    expect(hexes(rainbow.reversed().take(7))).toEqual(hexes(rainbow.take(7)).toReversed())
  })

  test('still gives the later color at a hard stop', () => {
    expect(hexes([7 - 1e-9, 7].map((t) => flag.reversed().at(t)))).toEqual(['#0000ff', '#ff0000'])
  })

  test('twice is the gradient itself', () => {
    expect(flag.reversed().reversed()).toBe(flag)
  })
})

test('breakpoints are the ends and the distinct stops between them', () => {
  expect(flag.breakpoints()).toEqual([0, 3, 7, 10])
  expect(flag.slice(3, 8).breakpoints()).toEqual([3, 7, 8])
  expect(flag.slice(2, 9).reversed().breakpoints()).toEqual([2, 4, 8, 9])
  expect(flag.slice(3, 3).breakpoints()).toEqual([3])
  expect(new Gradient(['red']).breakpoints()).toEqual([0, 1])
})
