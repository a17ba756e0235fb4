import { Color, Gradient } from 'bitecs-color'
import { Cam16, Cam16Jch, defineModel, Lchuv, Okhsl } from 'bitecs-color/models'
import { describe, expect, test } from 'vitest'
import { COLORFUL, expectClose, expectSameColor, FULL_MODELS, MODELS } from './support.js'

const Roots = defineModel({
  fromXyz: (xyz) => xyz.map(Math.cbrt),
  toXyz: (roots) => roots.map((root) => root ** 3),
})

function mixTuples(model, from, to, factor) {
  const end = model.fromColor(to)
  return model.fromColor(from).map((start, i) => {
    const turn = i === model.hueIndex ? ((end[i] - start + 540) % 360) - 180 : end[i] - start
    return start + turn * factor
  })
}

const PAIRS = COLORFUL.slice(0, 30).map((color, i) => [color, COLORFUL[i + 30]])

describe.each([...MODELS, ['a model of the game', Roots], ['a dim Cam16', Cam16.with({ surround: 'dim' })]])(
  'in %s',
  (_, space) => {
    test('a mix and a gradient go straight through the tuples', () => {
      for (const [from, to] of PAIRS) {
        const expected = space.toColor(mixTuples(space, from, to, 0.3))
        const mixed = from.mix(to, 0.3, { space })
        expect(mixed.space).toBe('Srgba')
        expectSameColor(mixed, expected)
        expectSameColor(new Gradient([from, to], { space }).at(0.3), expected)
      }
    })

    test('alpha mixes, and a transparent end adds no tint to a premultiplied mix', () => {
      const expected = space.toColor(space.fromColor('tomato'), 0.75)
      const clear = Color.from('tomato').withLuminance(0).withAlpha(0)
      expectSameColor(Color.from('tomato').mix(clear, 0.25, { space, premultiplied: true }), expected)
      expectSameColor(new Gradient(['tomato', clear], { space }).at(0.25), expected)
    })

    test('a smooth, reversed gradient bakes the colors that it gives', () => {
      const gradient = new Gradient(['gray', 'tan', 'teal'], { space, interpolation: 'smooth' }).reversed()
      const expected = gradient.take(9).flatMap((color) => color.toLinear().toArray())
      expectClose(
        [...gradient.bakeLinear(9)],
        expected.map((value) => Math.max(value, 0)),
        1e-6,
      )
      expectSameColor(gradient.at(0), space.toColor(space.fromColor('teal')))
    })

    test('a mix overshoots without an error', () => {
      for (const [from, to] of PAIRS) {
        for (const factor of [-0.5, 1.5]) expect(from.mix(to, factor, { space }).alpha).toBe(1)
      }
    })
  },
)

describe.each(FULL_MODELS)('in %s', (_, space) => {
  test('white reaches red by way of pink', () => {
    const { red, green, blue } = Color.from('white').mix('red', 0.5, { space })
    expect(red - Math.max(green, blue)).toBeGreaterThan(0.1)
    expect(Math.abs(green - blue)).toBeLessThan(0.1)
  })

  test('a mix leaves white without a visible step', () => {
    for (const to of ['red', 'yellow', 'lime', 'blue']) {
      expect(Color.oklab(1, 0, 0).mix(to, 1e-6, { space }).distance('white')).toBeLessThan(0.02)
    }
  })

  test('black and white mix to gray', () => {
    expect(Color.BLACK.mix('white', 0.5, { space }).to('Oklcha').chroma).toBeLessThan(0.002)
  })
})

test.each([Okhsl, Lchuv, Cam16])('the longer arc passes the opposite hue', (space) => {
  const hueOf = (hue) => space.fromColor(Color.from('#a77').mix('#997', 0.5, { space, hue }))[space.hueIndex]
  expectClose([hueOf('longer')], [hueOf('shorter') + 180], 1e-6, 0)
})

test('a model with four channels mixes each of them, and alpha apart', () => {
  const Cmyk = {
    fromColor(color) {
      const rgb = Color.from(color).toSrgba().toArray().slice(0, 3)
      const brightest = Math.max(...rgb)
      return [...rgb.map((value) => 1 - value / brightest), 1 - brightest]
    },
    toColor: ([c, m, y, k], alpha = 1) => Color.srgba(...[c, m, y].map((ink) => (1 - ink) * (1 - k)), alpha),
  }
  const [from, to] = [Color.srgba(1, 0, 0, 0.2), Color.srgba(0, 0, 0.5, 0.6)]
  // Halfway the inks are 0.5, 1, 0.5 and 0.25.
  const expected = [0.375, 0, 0.375, 0.4]
  expectClose(from.mix(to, 0.5, { space: Cmyk }).toArray(), expected, 1e-12)
  for (const interpolation of ['linear', 'smooth']) {
    const gradient = new Gradient([from, to], { space: Cmyk, premultiplied: false, interpolation })
    expectClose(gradient.at(0.5).toArray(), expected, 1e-12)
    expectClose(
      gradient.reversed().bakeLinear(3).slice(4, 8),
      Color.srgba(...expected)
        .toLinear()
        .toArray(),
      1e-6,
    )
  }
})

test('the full Cam16 mixes as its J, C and h do', () => {
  const mix = (space) => Color.from('gold').mix('navy', 0.4, { space })
  expectSameColor(mix(Cam16), mix(Cam16Jch), 0)
})

test.each([
  [{ fromColor: () => [0, 0, 0, 0, 0, 0, 0, 0] }, 'tuple must be a whole number from 1 to 7, but got 8'],
  [{ fromColor: () => undefined }, 'from 1 to 7, but got undefined'],
  [{ fromColor: () => [NaN] }, 'must be a finite number, but got NaN'],
  [{ fromColor: () => [0, 0], hueIndex: 2 }, 'hueIndex must be a whole number from 0 to 1'],
  [{ fromColor: undefined }, 'a model with fromColor and toColor'],
])('a model that cannot be mixed in is refused: %#', (fields, message) => {
  const space = { toColor: () => Color.BLACK, ...fields }
  expect(() => Color.WHITE.mix('red', 0.5, { space })).toThrow(message)
  expect(() => new Gradient(['white', 'red'], { space })).toThrow(message)
})
