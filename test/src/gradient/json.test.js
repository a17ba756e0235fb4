import { Color, Gradient } from 'bitecs-color'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { gradients, hexes, positionIn } from './gradient-helpers.js'

// Users have this in their files. Never edit it: a new format gets a new version beside it.
const VERSION_1 =
  '{"version":1,"space":"Hsla","hue":"increasing","premultiplied":false,"interpolation":"linear",' +
  '"backward":true,"domain":[0,8],"stops":[' +
  '{"position":-2,"color":{"LinearRgba":{"red":1,"green":1,"blue":1,"alpha":1}}},' +
  '{"position":2,"color":{"Hsla":{"hue":240,"saturation":1,"lightness":0.5,"alpha":0.5}},"ease":{"bezier":[0.4,0,0.2,1]}},' +
  '{"position":4,"color":{"Srgba":{"red":0,"green":1,"blue":0,"alpha":1}},"ease":{"steps":2,"jump":"end"}},' +
  '{"position":8,"color":{"Srgba":{"red":1,"green":0,"blue":0,"alpha":1}},"ease":"quadIn"}]}'

const reloaded = (gradient) => Gradient.fromJSON(JSON.parse(JSON.stringify(gradient)))

test('version 1 is written as it always was', () => {
  const stops = [
    { position: 0, color: 0xff0000, ease: 'quadIn' },
    { position: 4, color: 0x00ff00, ease: { steps: 2 } },
    { position: 6, color: Color.hsla(240, 1, 0.5, 0.5), ease: { bezier: [0.4, 0, 0.2, 1] } },
    [10, Color.WHITE],
  ]
  const gradient = new Gradient(stops, { space: 'Hsla', hue: 'increasing', premultiplied: false })
  expect(JSON.stringify(gradient.slice(0, 8).reversed())).toBe(VERSION_1)
})

test('version 1 is read as it always was', () => {
  const gradient = Gradient.fromJSON(JSON.parse(VERSION_1))
  const colors = [2, 2.5, 3.5, 6, 9].map((position) => gradient.at(position))
  expect(hexes(colors)).toEqual(['#0000ff80', '#00ffffbf', '#00ff00', '#ff8000', '#ff0000'])
})

test('a round trip keeps every color and the text, for views too', () => {
  fc.assert(
    fc.property(gradients, (whole) => {
      const slice = whole.slice(positionIn(whole, 0.2), positionIn(whole, 0.7))
      for (const gradient of [whole, slice, whole.reversed(), slice.reversed()]) {
        expect(reloaded(gradient).take(9)).toEqual(gradient.take(9))
        expect(JSON.stringify(reloaded(gradient))).toBe(JSON.stringify(gradient))
      }
    }),
  )
  expect(reloaded(new Gradient(['red'])).domain).toEqual([0, 1])
})

test('one gradient written in different ways gives one text', () => {
  const texts = [
    new Gradient(['red', 'blue'], { ease: { steps: 2 } }),
    new Gradient(
      [
        [-0, 0xff0000],
        [1, '#00f'],
      ],
      { ease: { jump: 'end', steps: 2 }, hue: 'shorter', space: 'Oklaba' },
    ),
    new Gradient([
      { color: 'red', ease: { steps: 2 } },
      { color: 'blue', ease: 'quadIn' },
    ]).slice(0, 1),
  ].map((gradient) => JSON.stringify(gradient))
  expect(new Set(texts).size).toBe(1)
})

test('an easing function and a color model have no JSON form', () => {
  const eased = new Gradient(['red', { color: 'lime', ease: Math.sqrt }, 'blue'])
  expect(() => JSON.stringify(eased)).toThrow('A gradient with an easing function (stop 1) has no JSON form')
  const space = {
    fromColor: (color) => [Color.from(color).luminance],
    toColor: ([y]) => Color.linearRgb(y, y, y),
  }
  expect(() => new Gradient(['red'], { space }).toJSON()).toThrow(
    'A gradient in a color model has no JSON form',
  )
})

test.each([
  [{ version: 2, more: 1 }, 'The version of a saved gradient must be 1, but got 2'],
  [{ space: undefined }, 'The field space of a saved gradient must be present'],
  [{ colour: 1 }, 'but got "colour"'],
  [{ backward: 'yes' }, 'backward must be true or false'],
  [{ domain: [1] }, 'domain must be [start, end]'],
  [{ domain: [null, 1] }, "The domain's start must be a finite number, but got null"],
  [{ domain: [2, 1] }, "The domain's end must be 2 or more, but got 1"],
  [{ stops: [] }, 'but got an array of 0'],
  [{ stops: [{ position: 0, color: { Hsla: {} } }] }, 'Gradient stop 0: Hsla hue must be a finite number'],
])('a save with %j is refused', (damage, message) => {
  expect(() => Gradient.fromJSON({ ...JSON.parse(VERSION_1), ...damage })).toThrow(message)
})

test('text that was not parsed is refused', () => {
  expect(() => Gradient.fromJSON(VERSION_1)).toThrow('must be an object, as toJSON() or JSON.parse gives it')
})
