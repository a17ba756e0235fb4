import { Color, easing, Gradient } from 'bitecs-color'
import Oracle from 'colorjs.io'
import { interpolateWithPremultipliedAlpha } from 'culori'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  between,
  expectChannels,
  expectSameColor,
  fromOracle,
  oracleSpace,
  SPACE_NAMES,
  toOracle,
  visible,
} from '../color-helpers.js'
import { ARCS, hexes, positionIn, unevenStops } from './gradient-helpers.js'

const [RED, LIME, BLUE] = ['#ff0000', '#00ff00', '#0000ff']
const LINEAR = { space: 'LinearRgba' }

describe('stops', () => {
  test('spread evenly over 0..1, whatever kind of color input they are', () => {
    const gradient = new Gradient(['red', 0x00ff00, { color: Color.hsl(240, 1, 0.5) }, Color.WHITE.toJSON()])
    expect(gradient.domain).toEqual([0, 1])
    expect(hexes([0, 1 / 3, 2 / 3, 1].map((t) => gradient.at(t)))).toEqual([RED, LIME, BLUE, '#ffffff'])
  })

  test('lie on any domain, and at clamps to its ends', () => {
    const gradient = new Gradient([[-20, 'red'], { position: 0, color: 'lime' }, [100, 'blue']])
    expect(gradient.domain).toEqual([-20, 100])
    const colors = [-Infinity, -21, -20, 0, 100, 1e9].map((t) => gradient.at(t))
    expect(hexes(colors)).toEqual([RED, RED, RED, LIME, BLUE, BLUE])
  })

  test("give exactly their own color, in the gradient's space", () => {
    fc.assert(
      fc.property(unevenStops, fc.constantFrom(...SPACE_NAMES), (stops, space) => {
        const gradient = new Gradient(stops, {
          space,
          hue: 'longer',
          interpolation: 'smooth',
          ease: 'expoIn',
        })
        for (const [position, color] of stops) expect(gradient.at(position)).toEqual(color.to(space))
      }),
    )
  })

  test('may be a single one', () => {
    const even = new Gradient(['red'], { space: 'Hsla', hue: 'longer' })
    const placed = new Gradient([[5, 'red']])
    expect([even.domain, placed.domain]).toEqual([
      [0, 1],
      [5, 5],
    ])
    for (const gradient of [even, even.reversed(), placed])
      expect(hexes(gradient.take(3))).toEqual([RED, RED, RED])
  })

  test('make a hard stop at one position, where the later color counts', () => {
    const gradient = new Gradient([
      [0, 'red'],
      [0.5, 'red'],
      [0.5, 'lime'],
      [0.5, 'blue'],
      [1, 'blue'],
    ])
    expect(hexes([0.5 - 1e-12, 0.5, 0.75].map((t) => gradient.at(t)))).toEqual([RED, BLUE, BLUE])
    expect(
      hexes(
        new Gradient([
          [0, 'red'],
          [0, 'blue'],
        ]).take(2),
      ),
    ).toEqual([BLUE, BLUE])
  })
})

describe('between stops', () => {
  test('the default is premultiplied Oklab, as culori computes it', () => {
    fc.assert(
      fc.property(unevenStops, between(0, 1), (stops, share) => {
        const gradient = new Gradient(stops)
        const [start, end] = gradient.domain
        const theirs = stops.map(([position, { red, green, blue, alpha }]) => [
          { mode: 'rgb', r: red, g: green, b: blue, alpha },
          (position - start) / (end - start),
        ])
        const { l, a, b, alpha } = interpolateWithPremultipliedAlpha(theirs, 'oklab')(share)
        const color = gradient.at(positionIn(gradient, share))
        expect(color.space).toBe('Oklaba')
        expectChannels(color, [l, a, b, alpha], 1e-7)
      }),
    )
  })

  test.each(SPACE_NAMES)('each span in %s agrees with colorjs.io, for every arc', (space) => {
    const triples = fc.tuple(visible, visible, visible)
    fc.assert(
      fc.property(triples, fc.constantFrom(...ARCS), between(0, 1), (colors, hue, t) => {
        const gradient = new Gradient(colors, { space, hue, premultiplied: false })
        for (const span of [0, 1]) {
          const ends = colors.slice(span, span + 2).map(toOracle)
          const range = Oracle.range(...ends, { space: oracleSpace(space), hue })
          expectChannels(gradient.at((span + t) / 2), fromOracle(range(t), space))
        }
      }),
    )
  })

  test('red stays red while it fades to transparent black', () => {
    expectSameColor(new Gradient(['red', Color.NONE]).at(0.75), Color.srgba(1, 0, 0, 0.25))
  })

  test('a gray takes the hue of each neighbor in turn', () => {
    const gradient = new Gradient(['blue', 'white', 'red'], { space: 'Oklcha' })
    expect(gradient.at(0.4).hue).toBeCloseTo(Color.from('blue').hue, 9)
    expect(gradient.at(0.6).hue).toBeCloseTo(Color.from('red').hue, 9)
  })

  test('the longer arc between equal colors is a rainbow', () => {
    const rainbow = new Gradient(['red', 'red'], { space: 'Hsla', hue: 'longer' })
    expect(hexes(rainbow.take(4))).toEqual([RED, LIME, BLUE, RED])
  })

  test('stepped holds each color until the next stop', () => {
    const gradient = new Gradient(['red', 'lime', 'blue'], { interpolation: 'stepped' })
    expect(hexes([0, 0.499, 0.5, 0.999, 1].map((t) => gradient.at(t)))).toEqual([RED, RED, LIME, LIME, BLUE])
  })

  test("an easing shapes each span, and a stop's own wins", () => {
    const stops = ['black', { color: 'white', ease: Math.sqrt }, 'black', 'white']
    const gradient = new Gradient(stops, { ...LINEAR, ease: 'quadIn' })
    expect(gradient.at(0.25 / 3).red).toBeCloseTo(0.25 ** 2, 12)
    expect(gradient.at(1.25 / 3).red).toBeCloseTo(0.5, 12)
    expect(gradient.at(2.5 / 3).red).toBeCloseTo(0.25, 12)
  })

  test.each(['linear', 'smooth'])(
    'an overshooting easing passes the color but not alpha 0..1 (%s)',
    (interpolation) => {
      const options = { ...LINEAR, interpolation, ease: 'backOut' }
      expect(new Gradient(['black', 'white'], options).at(0.6).red).toBeCloseTo(easing('backOut')(0.6), 12)
      const fading = new Gradient([Color.NONE, 'red', Color.NONE], { ...options, ease: 'elasticInOut' })
      const alphas = fading.take(200).map((color) => color.alpha)
      expect([Math.min(...alphas), Math.max(...alphas)]).toEqual([0, 1])
    },
  )

  test('an easing function may itself read a gradient', () => {
    const curve = new Gradient(['black', 'white'], { ...LINEAR, ease: 'quadIn' })
    const gradient = new Gradient(['red', 'blue'], { ...LINEAR, ease: (t) => curve.at(t).red })
    expect(gradient.at(0.5).toArray()).toEqual([0.75, 0, 0.25, 1])
  })
})

describe('a color model as the space', () => {
  const hueLast = {
    hueIndex: 2,
    isGray: ([, saturation]) => saturation === 0,
    fromColor: (color) => Color.from(color).to('Hsva').toArray().slice(0, 3).toReversed(),
    toColor: ([value, saturation, hue], alpha) => Color.hsva(hue, saturation, value, alpha),
  }

  test.each(['linear', 'smooth', 'stepped'])(
    'gives the colors of the space it restates (%s)',
    (interpolation) => {
      const stops = ['crimson', '#ff800080', 'white', 'navy']
      const [model, space] = [hueLast, 'Hsva'].map((space) => new Gradient(stops, { space, interpolation }))
      for (let t = 0; t <= 1; t += 1 / 32) expectSameColor(model.reversed().at(t), space.reversed().at(t))
      expect(model.bakeSrgb(8)).toEqual(space.bakeSrgb(8))
    },
  )
})

describe('take', () => {
  const gradient = new Gradient(
    [
      [10, 'black'],
      [20, 'white'],
    ],
    LINEAR,
  )

  test('includes both ends; one is the first color, and none is empty', () => {
    expect(gradient.take(5).map((color) => color.red)).toEqual([0, 0.25, 0.5, 0.75, 1])
    expect(gradient.take(1)).toEqual([Color.BLACK])
    expect(gradient.take(0)).toEqual([])
  })

  test('of as many samples as even stops gives the stops, in either direction', () => {
    for (let count = 2; count < 60; count++) {
      const colors = Array.from({ length: count }, (_, i) => Color.dispersed(i))
      const stepped = new Gradient(colors, { space: 'Oklcha', interpolation: 'stepped' })
      expect(stepped.take(count)).toEqual(colors)
      expect(stepped.reversed().take(count)).toEqual(colors.toReversed())
    }
  })
})

test('a gradient is immutable, and keeps nothing that its maker can change', () => {
  const stops = [[0, 'red'], { position: 1, color: 'blue' }]
  const options = { space: 'Hsla' }
  const gradient = new Gradient(stops, options)
  const before = JSON.stringify(gradient)
  stops[0][0] = stops[1].position = 7
  options.space = 'Xyza'
  gradient.toJSON().domain[0] = 7
  gradient.breakpoints().fill(7)
  gradient.slice(0.2, 0.4).reversed()
  expect(() => (gradient.domain = [1, 2])).toThrow(TypeError)
  expect(() => (gradient.domain[0] = 1)).toThrow(TypeError)
  expect(JSON.stringify(gradient)).toBe(before)
})
