import { Color } from 'bitecs-color'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  between,
  expectChannels,
  expectSameColor,
  fromOracle,
  oracleSpace,
  POLAR_SPACES,
  SPACE_NAMES,
  SPACES,
  toOracle,
  visible,
} from './color-helpers.js'

const RELATIVE_LUMINANCE_SPACES = ['Srgba', 'LinearRgba', 'Xyza']
const OPERATIONS = [
  'withAlpha',
  'withHue',
  'rotateHue',
  'withSaturation',
  'withLuminance',
  'lighter',
  'darker',
]

/** The color with one channel changed in the space `via`, converted by colorjs.io. */
function changed(color, via, channel, change) {
  const channels = fromOracle(toOracle(color), via)
  const i = SPACES[via].channels.indexOf(channel)
  const result = Color.fromArray(via, channels.with(i, change(channels[i])))
  return Color.fromArray('LinearRgba', fromOracle(toOracle(result), 'LinearRgba'))
}

describe.each(SPACE_NAMES)('%s', (space) => {
  const colors = visible.map((seed) => seed.to(space))
  const has = (channel) => SPACES[space].channels.includes(channel)
  const forAll = (values, check) => fc.assert(fc.property(colors, values, check))

  test('operations keep the space and leave the receiver alone', () => {
    const color = Color.srgba(0.8, 0.4, 0.2, 0.5).to(space)
    const before = color.toArray()
    for (const operation of OPERATIONS) {
      const alpha = operation === 'withAlpha' ? 0.25 : 0.5
      expect(color[operation](0.25)).toMatchObject({ space, alpha })
    }
    expect(color.mix('blue', 0.5, { space: 'Lcha' }).space).toBe(space)
    expect(color.withAlpha(0).toArray()).toEqual(before.with(3, 0))
    expect(color.toArray()).toEqual(before)
  })

  test('a change of nothing is exact', () => {
    const color = Color.from('tomato').to(space)
    for (const same of [color.rotateHue(0), color.rotateHue(-720), color.lighter(0), color.darker(0)]) {
      expect(same).toEqual(color)
    }
  })

  const hueSpace = has('hue') ? space : 'Oklcha'
  test(`hue is set and turned in ${hueSpace}`, () => {
    forAll(between(-800, 800), (color, degrees) => {
      expectSameColor(
        color.withHue(degrees),
        changed(color, hueSpace, 'hue', () => degrees),
      )
      expectSameColor(
        color.rotateHue(degrees),
        changed(color, hueSpace, 'hue', (hue) => hue + degrees),
      )
    })
  })

  const saturationSpace = has('saturation') ? space : 'Hsla'
  test(`saturation is set in ${saturationSpace}`, () => {
    forAll(between(0, 1), (color, value) => {
      expectSameColor(
        color.withSaturation(value),
        changed(color, saturationSpace, 'saturation', () => value),
      )
    })
  })

  if (RELATIVE_LUMINANCE_SPACES.includes(space)) {
    test('withLuminance scales linear RGB', () => {
      forAll(between(0, 2), (color, value) => {
        const { red, green, blue, alpha } = color.toLinear()
        const scale = value / toOracle(color).luminance
        expectSameColor(
          color.withLuminance(value),
          Color.linearRgba(red * scale, green * scale, blue * scale, alpha),
        )
      })
    })

    test('lighter and darker mix toward white and black until luminance has moved by the amount', () => {
      forAll(between(0, 1), (color, amount) => {
        const { luminance } = toOracle(color)
        const toward = (end, share) => color.toLinear().mix(end.withAlpha(color.alpha), Math.min(share, 1))
        expectSameColor(color.lighter(amount), toward(Color.WHITE, amount / (1 - luminance)))
        expectSameColor(color.darker(amount), toward(Color.BLACK, amount / luminance))
      })
    })
  } else {
    const via = has('lightness') ? space : 'Oklcha'
    test(`luminance is the lightness of ${via}, and shifts stop at 0 and 1`, () => {
      forAll(between(0, 1), (color, value) => {
        const withLightness = (change) => changed(color, via, 'lightness', change)
        expectSameColor(
          color.withLuminance(value),
          withLightness(() => value),
        )
        expectSameColor(
          color.lighter(value),
          withLightness((old) => Math.min(old + value, 1)),
        )
        expectSameColor(
          color.darker(value),
          withLightness((old) => Math.max(old - value, 0)),
        )
      })
    })
  }

  const distanceSpace = space === 'Srgba' || space === 'LinearRgba' ? space : 'Oklaba'
  test(`distance is Euclidean in ${distanceSpace}, without alpha`, () => {
    forAll(visible, (color, other) => {
      const distance = toOracle(color).distance(toOracle(other), oracleSpace(distanceSpace))
      expect(color.distance(other)).toBeCloseTo(distance, 9)
      expect(color.distanceSquared(other)).toBeCloseTo(distance ** 2, 9)
    })
  })

  test('mix gives exactly the two ends', () => {
    forAll(fc.tuple(visible, fc.constantFrom(...SPACE_NAMES)), (color, [seed, where]) => {
      const other = seed.to(space)
      for (const options of [undefined, { space: where, hue: 'longer', premultiplied: true }]) {
        expect(color.mix(other, 0, options)).toEqual(color)
        expect(color.mix(other, 1, options)).toEqual(other)
      }
    })
  })

  test('mix runs in this space with straight alpha and the shorter arc, as colorjs.io does', () => {
    forAll(fc.tuple(visible, between(0, 1)), (color, [other, factor]) => {
      const range = toOracle(color).range(toOracle(other), { space: oracleSpace(space) })
      expectChannels(color.mix(other, factor), fromOracle(range(factor), space))
    })
  })

  const arcs = POLAR_SPACES.includes(space) ? ['shorter', 'longer', 'increasing', 'decreasing'] : ['longer']
  test.each(arcs)('mix takes this space as an option, with the arc %s', (hue) => {
    fc.assert(
      fc.property(visible, visible, between(0, 1), (color, other, factor) => {
        const range = toOracle(color).range(toOracle(other), { space: oracleSpace(space), hue })
        const wanted = Color.fromArray(space, fromOracle(range(factor), space))
        expectSameColor(color.mix(other, factor, { space, hue }), wanted)
      }),
    )
  })

  test('a premultiplied mix weighs all but the hue by alpha', () => {
    forAll(fc.tuple(visible, between(0, 1)), (color, [other, factor]) => {
      const [from, to] = [color.toArray(), other.to(space).toArray()]
      const [fromWeight, toWeight] = [color.alpha * (1 - factor), other.alpha * factor]
      const alpha = fromWeight + toWeight
      const wanted = SPACES[space].channels.map((name, i) =>
        name === 'hue' ? color.mix(other, factor).hue : (from[i] * fromWeight + to[i] * toWeight) / alpha,
      )
      expectChannels(color.mix(other, factor, { premultiplied: true }), [...wanted, alpha])
    })
  })

  test('premultiplied, red stays red on its way to transparent black', () => {
    const red = Color.from('red').to(space)
    expectSameColor(red.mix(Color.NONE, 0.75, { premultiplied: true }), red.withAlpha(0.25))
  })
})

test('mix extrapolates beyond its ends', () => {
  const [from, to] = [Color.linearRgb(0.25, 0.5, 0), Color.linearRgb(0.5, 0.5, 1)]
  expect(from.mix(to, 2).toArray()).toEqual([0.75, 0.5, 2, 1])
  expect(from.mix(to, -1).toArray()).toEqual([0, 0.5, -1, 1])
})

test('a premultiplied mix stays finite where alpha is or passes 0', () => {
  const options = { premultiplied: true }
  expect(Color.NONE.mix(Color.WHITE.withAlpha(0), 0.5, options).toArray()).toEqual([0.5, 0.5, 0.5, 0])
  expect(Color.WHITE.mix(Color.BLACK.withAlpha(0.5), 2, options).toArray()).toEqual([-1, -1, -1, 0])
})

test.each([
  ['shorter', 0],
  ['longer', 180],
  ['increasing', 0],
  ['decreasing', 180],
])('halfway from hue 350 to 10, %s, is %d', (hue, wanted) => {
  expect(Color.hsl(350, 1, 0.5).mix(Color.hsl(10, 1, 0.5), 0.5, { hue }).hue).toBe(wanted)
})

test('between equal hues only the longer arc goes around', () => {
  const red = Color.hsl(0, 1, 0.5)
  const hues = ['shorter', 'longer', 'increasing', 'decreasing'].map((hue) => red.mix(red, 0.25, { hue }).hue)
  expect(hues).toEqual([0, 90, 0, 0])
})

test('hues that differ only by rounding count as equal', () => {
  for (const name of ['red', 'tomato', 'teal', 'gold', 'blue']) {
    for (const stored of SPACE_NAMES) {
      const color = Color.fromArray(stored, Float32Array.from(Color.from(name).to(stored).toArray()))
      for (const space of POLAR_SPACES) {
        const mixed = (hue) => color.mix(name, 0.25, { space, hue })
        expectSameColor(mixed('increasing'), name, 1e-5)
        expectSameColor(mixed('decreasing'), name, 1e-5)
        expectSameColor(mixed('longer'), Color.from(name).to(space).rotateHue(90), 1e-4)
      }
    }
  }
})

test('hue 0 to 359.999, increasing, still goes around', () => {
  expect(Color.hsl(0, 1, 0.5).mix(Color.hsl(359.999, 1, 0.5), 0.5, { hue: 'increasing' }).hue).toBeCloseTo(
    180,
  )
})

test.each(OPERATIONS)('%s refuses what is not a finite number', (operation) => {
  for (const bad of [NaN, Infinity, '0.5', undefined]) {
    expect(() => Color.WHITE[operation](bad)).toThrow(/must be a finite number, but got/)
  }
})

test.each([
  [['blue', NaN], 'factor must be a finite number, but got NaN'],
  [[undefined, 0], 'undefined is not a color'],
  [['blue', 0, { space: 'oklab' }], 'but got "oklab"'],
  [
    ['blue', 1, { hue: 'short' }],
    'hue must be one of shorter, longer, increasing, decreasing, but got "short"',
  ],
  [['blue', 0.5, { premultiplied: 1 }], 'premultiplied must be true or false, but got 1'],
  [['blue', 0.5, { spaces: 'Oklaba' }], 'one of space, hue, premultiplied, but got "spaces"'],
  [['blue', 0.5, 'Oklaba'], 'the mix options must be an object'],
  [['blue', 0.5, []], 'the mix options must be an object'],
])('mix refuses %j', (parameters, message) => {
  expect(() => Color.WHITE.mix(...parameters)).toThrow(message)
})
