import { Color, Gradient } from 'bitecs-color'
import { expect, test } from 'vitest'

const LIMIT = 1_048_576
const gradient = new Gradient(['red', 'blue'])

test.each([
  [[], 'must be an array of 1 to 1048576 colors or stops, but got an array of 0'],
  ['red', 'but got "red"'],
  [
    [
      [0.5, 'red'],
      [0.2, 'blue'],
    ],
    'Gradient stop 1: position must be in ascending order, so 0.5 or more, but got 0.2',
  ],
  [['red', [1, 'blue']], 'Gradient stop 1: give every stop a position or none, but stop 0 has none'],
  [[[0, 'red'], 'blue'], 'Gradient stop 1: give every stop a position or none, but stop 0 has one'],
  [[['red', 0]], 'Gradient stop 0: position must be a finite number, but got "red"'],
  [[{ position: NaN, color: 'red' }], 'position must be a finite number, but got NaN'],
  [
    [
      [-1e308, 'red'],
      [1e308, 'blue'],
    ],
    'the distance from the first stop must be a finite number',
  ],
  [[[1, 0, 0]], 'must be [position, color], but got an array of 3'],
  [['red', undefined], 'Gradient stop 1: undefined is not a color'],
  [['red', 'bleu'], /Gradient stop 1: .*"bleu"/],
  [[{ offset: 0, color: 'red' }], 'one of color, position, ease, but got "offset"'],
  [[{ color: 'red', ease: 'fast' }], /Gradient stop 0: ease must be .* "fast"/],
  [[Color.srgb(1e200, 0, 0)], "Gradient stop 0 must be finite in the gradient's space"],
])('the stops %j are refused', (stops, message) => {
  expect(() => new Gradient(stops)).toThrow(message)
})

test.each([
  [null, 'the gradient options must be an object'],
  [{ easing: 'quadIn' }, 'one of space, hue, premultiplied, interpolation, ease, but got "easing"'],
  [{ space: 'oklab' }, 'but got "oklab"'],
  [{ space: {} }, 'a model with fromColor and toColor'],
  [{ hue: 'long' }, 'hue must be one of'],
  [{ premultiplied: 0 }, 'premultiplied must be true or false'],
  [{ interpolation: 'spline' }, 'interpolation must be one of linear, stepped, smooth, but got "spline"'],
  [{ ease: 'fast' }, 'ease must be'],
  [
    { interpolation: 'stepped', ease: 'quadIn' },
    'with an easing must be linear or smooth, but got "stepped"',
  ],
])('the options %j are refused', (options, message) => {
  expect(() => new Gradient(['red', 'blue'], options)).toThrow(message)
})

test('positions must be numbers, and a slice must ascend', () => {
  for (const bad of [NaN, '0.5', undefined]) {
    expect(() => gradient.at(bad)).toThrow('position must be a number')
    expect(() => gradient.slice(bad, 1)).toThrow('from must be a number')
    expect(() => gradient.slice(0, bad)).toThrow('to must be a number')
  }
  expect(() => gradient.slice(0.8, 0.2)).toThrow(/to must be 0.8 or more .* but got 0.2/)
})

test('an easing function must give a finite number', () => {
  expect(() => new Gradient(['red', 'blue'], { ease: () => NaN }).at(0.5)).toThrow(
    'an easing function must be',
  )
})

test.each(['take', 'bakeLinear', 'bakeSrgb'])('%s refuses a bad count', (method) => {
  for (const count of [-1, 1.5, NaN, undefined, LIMIT + 1]) {
    expect(() => gradient[method](count)).toThrow('count must be a whole number from 0 to 1048576')
  }
})

test('the most stops and samples work, and one more stop is refused', () => {
  const stops = Array.from({ length: LIMIT }).fill(Color.BLACK).with(-2, Color.WHITE)
  const texels = new Gradient(stops, { space: 'LinearRgba' }).bakeLinear(LIMIT)
  expect([...texels.subarray(-12)]).toEqual([0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 1])
  expect(() => new Gradient([...stops, 'red'])).toThrow('but got an array of 1048577')
})
