import { Color } from 'bitecs-color'
import { defineModel } from 'bitecs-color/models'
import ColorJs from 'colorjs.io'
import { expect, test } from 'vitest'
import { COLORFUL, expectClose, expectSameColor, GRAYS, rgbOf } from './support.js'

const same = (tuple) => [...tuple]

test('a model gets and gives XYZ under D65', () => {
  const Ictcp = defineModel({
    fromXyz: (xyz) => new ColorJs('xyz-d65', xyz).to('ictcp').coords,
    toXyz: (tuple) => new ColorJs('ictcp', tuple).to('xyz-d65').coords,
  })
  for (const color of [...COLORFUL.slice(0, 50), ...GRAYS]) {
    const tuple = Ictcp.fromColor(color)
    expectClose(tuple, new ColorJs('srgb', rgbOf(color)).to('ictcp').coords, 1e-9)
    expectSameColor(Ictcp.toColor(tuple, 0.5), color.withAlpha(0.5))
  }
})

test('its hue wraps and mixes as that of a space does, even if it calls the library itself', () => {
  const space = defineModel({
    fromXyz(xyz) {
      const { lightness, chroma, hue } = Color.xyz(...xyz).to('Oklcha')
      return [hue - 360, chroma, lightness]
    },
    toXyz: ([hue, chroma, lightness]) => Color.oklch(lightness, chroma, hue).to('Xyza').toArray().slice(0, 3),
    hueIndex: 0,
    isGray: ([, chroma]) => chroma < 1e-5,
  })
  expect(space.fromColor('blue')[0]).toBeCloseTo(264.052, 3)
  for (const from of [Color.WHITE, Color.from('red')]) {
    expectSameColor(from.mix('blue', 0.5, { space }), from.mix('blue', 0.5, { space: 'Oklcha' }))
  }
})

test('a model may have any number of channels', () => {
  const Padded = defineModel({ fromXyz: (xyz) => [0, ...xyz], toXyz: (tuple) => tuple.slice(1) })
  expectSameColor(Padded.toColor(Padded.fromColor('teal')), 'teal')
})

test.each([
  [{ fromXyz: same }, 'toXyz must be a function, but got undefined'],
  [{ fromXyz: () => 1, toXyz: same }, 'The result of fromXyz must be an array of numbers, but got 1'],
  [{ fromXyz: same, toXyz: same, hueIndex: 3 }, 'hueIndex must be a whole number from 0 to 2'],
  [{ fromXyz: same, toXyz: same, isGray: true }, 'isGray must be a function'],
  [{ fromXYZ: same, toXyz: same }, 'but got "fromXYZ"'],
])('a faulty definition is refused: %#', (definition, message) => {
  expect(() => defineModel(definition)).toThrow(message)
})

test('a faulty result names the function that gave it', () => {
  const model = defineModel({ fromXyz: ([x, y]) => [x / y, y], toXyz: same })
  expect(() => model.fromColor('black')).toThrow('The result of fromXyz: channel 0 must be a finite number')
  expect(() => model.toColor([1, 1])).toThrow('The result of toXyz must be [x, y, z], but got an array of 2')
})
