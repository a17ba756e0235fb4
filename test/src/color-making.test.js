import { Color, ColorSpace } from 'bitecs-color'
import fc from 'fast-check'
import { Color as ThreeColor } from 'three'
import { describe, expect, test } from 'vitest'
import { expectSameColor, hueGap, inGamut, SPACE_NAMES, SPACES } from './color-helpers.js'

describe.each(SPACE_NAMES)('%s', (space) => {
  const { channels, make } = SPACES[space]
  const fields = { [channels[0]]: 0.1, [channels[1]]: 0.2, [channels[2]]: 0.3 }

  test('the constructors fill the named channels', () => {
    expect(Color[make](0.1, 0.2, 0.3)).toMatchObject({ space, ...fields, alpha: 1 })
    expect(Color[`${make}a`](0.1, 0.2, 0.3, 0.4)).toMatchObject({ space, ...fields, alpha: 0.4 })
  })

  test('fromArray takes the name or the tag, with or without alpha', () => {
    expect(Color.fromArray(space, [0.1, 0.2, 0.3])).toEqual(Color[make](0.1, 0.2, 0.3))
    const color = Color.fromArray(ColorSpace[space], Float64Array.of(0.1, 0.2, 0.3, 0))
    expect([color.space, ...color.toArray()]).toEqual([space, 0.1, 0.2, 0.3, 0])
  })

  test('a channel that is not a finite number is refused by name', () => {
    for (const [i, name] of [...channels, 'alpha'].entries()) {
      for (const bad of [NaN, Infinity, -Infinity, '1', null, undefined, 1n]) {
        const values = [0.1, 0.2, 0.3, 0.4].with(i, bad)
        const message = `${space} ${name} must be a finite number`
        expect(() => Color[`${make}a`](...values)).toThrow(message)
        expect(() => Color.from({ [space]: { ...fields, alpha: 1, [name]: bad } })).toThrow(message)
      }
    }
  })

  test("the JSON form is Bevy's, and reads back exactly", () => {
    const text = JSON.stringify(Color[`${make}a`](0.1, 0.2, 0.3, 0.4))
    expect(text).toBe(
      `{"${space}":{"${channels[0]}":0.1,"${channels[1]}":0.2,"${channels[2]}":0.3,"alpha":0.4}}`,
    )
    fc.assert(
      fc.property(inGamut, (seed) => {
        const color = seed.to(space)
        expect(Color.from(JSON.parse(JSON.stringify(color)))).toEqual(color)
      }),
    )
  })

  test('no channel can be assigned', () => {
    const color = Color[make](0.1, 0.2, 0.3)
    for (const name of [...channels, 'alpha', 'space', 'luminance']) {
      expect(() => (color[name] = 0.9)).toThrow(TypeError)
    }
    color.toArray().fill(9)
    color.toJSON()[space].alpha = 9
    expect(color.toArray()).toEqual([0.1, 0.2, 0.3, 1])
  })
})

test('bytes are whole numbers from 0 to 255', () => {
  expect(Color.srgbU8(255, 51, 0)).toEqual(Color.srgb(1, 0.2, 0))
  expect(Color.srgbaU8(0, 51, 255, 102)).toEqual(Color.srgba(0, 0.2, 1, 0.4))
  expect(() => Color.srgbU8(256, 0, 0)).toThrow('red must be a whole number from 0 to 255, but got 256')
  expect(() => Color.srgbU8(0, -1, 0)).toThrow(/green .* -1/)
  expect(() => Color.srgbaU8(0, 0, 0, 0.5)).toThrow(/alpha .* 0.5/)
})

test('the constants are linear and frozen', () => {
  expect(Color.WHITE).toEqual(Color.linearRgba(1, 1, 1, 1))
  expect(Color.BLACK).toEqual(Color.linearRgba(0, 0, 0, 1))
  expect(Color.NONE).toEqual(Color.linearRgba(0, 0, 0, 0))
  expect([Color.WHITE, Color.BLACK, Color.NONE].every(Object.isFrozen)).toBe(true)
})

test('negative zero becomes zero, as it would in JSON', () => {
  expect(Color.oklcha(-0, -0, -0, -0).toArray()).toEqual([0, 0, 0, 0])
})

test('fromArray refuses other lengths and unknown spaces', () => {
  expect(() => Color.fromArray('Srgba', [1, 0])).toThrow('an array of 3 or 4 numbers, but got an array of 2')
  expect(() => Color.fromArray('Srgba', new Float32Array(5))).toThrow('but got a typed array of 5')
  expect(() => Color.fromArray('Srgba')).toThrow('but got undefined')
  expect(() => Color.fromArray(10, [0, 0, 0])).toThrow(/A color space .* but got 10/)
})

test('instanceof knows colors', () => {
  expect(Color.hsl(1, 1, 1) instanceof Color).toBe(true)
  expect(new ThreeColor() instanceof Color).toBe(false)
})

describe('dispersed', () => {
  test.each([
    ['Hsla', (hue) => Color.hsl(hue, 1, 0.5)],
    ['Lcha', (hue) => Color.lch(0.75, 0.35, hue)],
    ['Oklcha', (hue) => Color.oklch(0.75, 0.1, hue)],
  ])('steps by the golden angle in %s', (space, withHue) => {
    for (let index = 0; index < 20; index++) {
      const color = Color.dispersed(index, space)
      expect(color.space).toBe(space)
      expectSameColor(color, withHue((index * 360) / ((1 + Math.sqrt(5)) / 2)), 1e-6)
    }
  })

  test('keeps neighbors apart at any index, in Oklcha by default', () => {
    expect(Color.dispersed(3).space).toBe('Oklcha')
    expect(hueGap(Color.dispersed(2 ** 32 - 1).hue, Color.dispersed(2 ** 32 - 2).hue)).toBeCloseTo(137.508, 3)
  })

  test('refuses a bad index or space', () => {
    for (const index of [-1, 0.5, NaN, 2 ** 32]) expect(() => Color.dispersed(index)).toThrow(/index must be/)
    expect(() => Color.dispersed(0, 'Srgba')).toThrow('one of Hsla, Lcha, Oklcha, but got "Srgba"')
  })
})

describe('inputs', () => {
  const tomato = Color.srgbU8(255, 99, 71)
  const inputs = [
    tomato,
    tomato.to('Lcha'),
    'tomato',
    '#ff6347',
    0xff6347,
    new ThreeColor('tomato'),
    tomato.toJSON(),
  ]

  test.each(inputs.map((input) => [input]))('%o goes wherever a color is taken', (input) => {
    expectSameColor(Color.from(input), tomato, 1e-9)
    expect(Color.tryFrom(input)).toEqual(Color.from(input))
    expect(tomato.equals(input)).toBe(true)
    expect(tomato.distance(input)).toBeLessThan(1e-9)
    expectSameColor(Color.BLACK.mix(input, 0.5), Color.BLACK.mix(tomato, 0.5))
  })

  test('a Color is passed through', () => {
    expect(Color.from(tomato)).toBe(tomato)
  })

  test('gray is decoded once, however it is written', () => {
    for (const gray of [0x808080, '#808080', Color.hsl(0, 0, 128 / 255), new ThreeColor(0x808080)]) {
      expect(Color.from(gray).toLinear().red).toBeCloseTo(0.21586, 5)
    }
  })

  test('a THREE.Color is copied as linear light, HDR too', () => {
    const source = new ThreeColor(4, 0.5, 0)
    const color = Color.from(source)
    source.set('blue')
    expect(color).toEqual(Color.linearRgb(4, 0.5, 0))
  })

  test.each([
    [undefined, 'undefined is not a color: give a Color, a CSS string, 0xrrggbb, a THREE.Color or'],
    [null, 'null is not a color'],
    [true, 'true is not a color'],
    [{}, '{} is not a color'],
    [[1, 0, 0], 'an array of 3 is not a color'],
    [{ r: 1, g: 0, b: 0 }, '{ r, g, b } is not a color'],
    [{ constructor: {} }, '{ constructor } is not a color'],
    [{ ...Color.WHITE.toJSON(), Hsla: {} }, '{ LinearRgba, Hsla } is not a color'],
    [{ Hsla: null }, 'Hsla must be { hue, saturation, lightness, alpha }, but got null'],
    [{ isColor: true, r: 1, g: NaN, b: 0 }, 'THREE.Color g must be a finite number, but got NaN'],
    [0x1000000, 'from 0x000000 to 0xffffff, but got 16777216'],
    [2 ** 32, 'but got 4294967296'],
    [-1, 'but got -1'],
    [0.5, 'but got 0.5'],
    [NaN, 'but got NaN'],
    ['tomatoe', '"tomatoe"'],
    ['#12345', '"#12345"'],
  ])('%o is refused by from, and undefined from tryFrom', (input, message) => {
    expect(() => Color.from(input)).toThrow(message)
    expect(Color.tryFrom(input)).toBeUndefined()
  })
})
