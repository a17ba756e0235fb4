import * as entry from 'bitecs-color'
import fc from 'fast-check'
import { Color as ThreeColor } from 'three'
import { describe, expect, it } from 'vitest'
import { anyColor, expectSameColor } from './colors.js'

const library = { ...entry }

const BY_NUMBER =
  'lighten darken lightenFixed darkenFixed saturate desaturate saturateFixed desaturateFixed scaleChroma multiplyAlpha add subtract multiply divide'.split(
    ' ',
  )
const ALONE = 'complementary invert toGray premultiply unpremultiply clipToGamut mapToGamut textColor'.split(
  ' ',
)

/** Each function that returns a color, with its arguments after the first. */
const CALLS = [
  ...BY_NUMBER.map((name) => [name, 0.25]),
  ...ALONE.map((name) => [name]),
  ['mapLightness', (lightness) => lightness / 2],
  ['mapHue', (hue) => hue + 10],
  ['mapIn', 'Laba', ([lightness, a, b]) => [lightness, b, a]],
  ['blend', 'teal', 'overlay'],
  ['composite', 'teal', 'xor'],
  ['simulateCvd', 'tritan'],
]

describe('every function that returns a color', () => {
  it.each(CALLS)('%s takes any input, and answers in its space', (name, ...rest) => {
    const call = (input) => library[name](input, ...rest)
    fc.assert(fc.property(anyColor, (color) => call(color).space === color.space))
    const tomato = library.Color.from('tomato')
    for (const input of ['tomato', 0xff6347, tomato.toJSON(), new ThreeColor('tomato')]) {
      // three.js decodes sRGB with rounded constants.
      expectSameColor(call(input), call(tomato), 1e-6)
    }
    expect(() => call('tomatoe')).toThrow('did you mean "tomato"?')
  })

  it.each(BY_NUMBER)('%s refuses a number that is missing or not finite', (name) => {
    for (const amount of [NaN, Infinity])
      expect(() => library[name]('red', amount)).toThrow('a finite number')
    expect(() => library[name]('red')).toThrow('undefined')
  })
})

describe('bad arguments', () => {
  it.each([
    ['scaleChroma', [-1], 'factor must be 0 or more'],
    ['multiplyAlpha', [-1], 'factor must be 0 or more'],
    ['blend', ['blue', 'colorDodge'], 'mode must be one of normal, multiply'],
    ['blend', ['blue', 'constructor'], 'mode must be one of'],
    ['blend', ['blue', 'normal', { space: 'Oklcha' }], 'space must be one of LinearRgba, Srgba'],
    ['composite', ['blue', 'over'], 'operator must be one of clear, copy'],
    ['add', ['blue', { spcae: 'Srgba' }], 'one of space, but got "spcae"'],
    ['meetsContrast', ['blue', 'AAA'], 'an object like { level, content }'],
    ['meetsContrast', ['blue', { level: 'A' }], 'level must be one of AA, AAA'],
    ['meetsContrast', ['blue', { content: 'large' }], 'content must be one of text, large-text, graphics'],
    ['simulateCvd', ['protanopia'], 'deficiency must be one of protan, deutan, tritan'],
    ['simulateCvd', ['protan', 50], 'severity must be from 0 to 1, but got 50'],
  ])('%s refuses %j', (name, rest, message) => {
    expect(() => library[name]('red', ...rest)).toThrow(message)
  })
})
