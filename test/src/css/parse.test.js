import { Color } from 'bitecs-color'
import ColorJs from 'colorjs.io'
import { colorsNamed } from 'culori'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { expectNear } from '../toolkit/colors.js'
import { CSS_STRINGS, mutatedCssString } from './css-strings.js'

describe('reading CSS', () => {
  it.each(Object.keys(CSS_STRINGS))('reads %s as colorjs.io does', (kind) => {
    fc.assert(
      fc.property(CSS_STRINGS[kind], (text) => {
        const oracle = new ColorJs(text.replaceAll('none', '0'))
        const expected = [...oracle.to('srgb-linear').coords, oracle.alpha]
        // Adapting lch() to D65 drops the hue of a chroma so small that it counts as gray.
        expectNear(Color.from(text).toLinear().toArray(), expected, kind === 'lch' ? 2e-5 : 1e-9)
      }),
    )
  })

  it('knows the names that culori knows', () => {
    for (const [name, rgb] of Object.entries(colorsNamed)) expect(Color.from(name)).toEqual(Color.from(rgb))
    expect(Color.from('transparent').toArray()).toEqual([0, 0, 0, 0])
  })

  it.each([
    ['rgb(255 0 51 / 50%)', 'Srgba', [1, 0, 0.2, 0.5]],
    ['hsl(0.5turn 50% 25%)', 'Hsla', [180, 0.5, 0.25, 1]],
    ['hwb(-30 10% 20%)', 'Hwba', [330, 0.1, 0.2, 1]],
    ['lab(50 0 0)', 'Laba', [0.5, 0, 0, 1]],
    ['lch(100% 0 none)', 'Lcha', [1, 0, 0, 1]],
    ['oklab(0.5 -50% 0.1)', 'Oklaba', [0.5, -0.2, 0.1, 1]],
    ['oklch(70% 0.1 200)', 'Oklcha', [0.7, 0.1, 200, 1]],
    ['color(srgb 2 -1 50%)', 'Srgba', [2, -1, 0.5, 1]],
    ['color(srgb-linear 4 1e-1 0)', 'LinearRgba', [4, 0.1, 0, 1]],
    ['color(display-p3 1 1 1)', 'LinearRgba', [1, 1, 1, 1]],
    ['color(xyz 0.1 0.2 0.3 / none)', 'Xyza', [0.1, 0.2, 0.3, 0]],
  ])('keeps the space of %s', (text, space, channels) => {
    expect(Color.from(text).space).toBe(space)
    expectNear(Color.from(text).toArray(), channels)
  })

  it.each([
    ['rgb(300 -4 0 / 2)', 'rgb(255 0 0)'],
    ['rgb(1e999 0 0 / -1)', 'rgb(255 0 0 / 0)'],
    ['hsl(20 -50% 40%)', 'hsl(20 0% 40%)'],
    ['hsl(20 150% 130%)', 'hsl(20 100% 100%)'],
    ['hwb(20 -20% 50%)', 'hwb(20 0% 50%)'],
    ['lab(120 10 10)', 'lab(100 10 10)'],
    ['oklch(-1 -0.1 30)', 'oklch(0 0 30)'],
  ])('clamps %s', (text, clamped) => {
    expect(Color.from(text)).toEqual(Color.from(clamped))
  })

  it.each([
    '#FF6347',
    '  ff6347 ',
    'ff6347\r\n',
    '\n#ff6347;',
    '0xFF6347',
    '\ufeffTomato',
    'RGB( 255 , 99 , 71 );',
    'rgb(255\u00a099\u00a071)',
    'rgb(255/**/99 71) ; /* tomato */',
    'rgba(2.55e2+99+71/1)',
    `${' '.repeat(1018)}tomato`,
  ])('reads the pasted %j as tomato', (text) => {
    expect(Color.from(text)).toEqual(Color.srgbU8(255, 99, 71))
  })
})

describe('refusing text', () => {
  it.each([
    ['255,99,71', 'write rgb(…)'],
    ['255 99 71', 'write rgb(…)'],
    ['rgba(255, 99, 71, 0,5)', 'decimal comma'],
    ['oklch(0,7 0,1 200)', 'decimal comma'],
    ['rgb(255 99 71 / 0,5)', 'decimal comma'],
    ['var(--accent)', 'var()'],
    ['rgb(var(--accent) / 50%)', 'var()'],
    ['rgb(calc(200 + 55) 99 71)', 'calc()'],
    ['currentColor', 'currentcolor needs a browser'],
    ['color-mix(in oklab, red, blue)', 'use color.mix()'],
    ['oklch(from tomato l c calc(h + 30))', 'relative colors'],
    ['tomatoe', 'did you mean "tomato"?'],
    ['gery', 'did you mean "grey"?'],
    ['Light Blue', 'did you mean "lightblue"?'],
    ['transparant', 'did you mean "transparent"?'],
    ['blac\u212a', 'did you mean "black"?'],
    ['constructor', 'no CSS color has that name'],
    ['__proto__', 'no CSS color has that name'],
    ['', 'it is empty'],
    ['color(constructor 1 1 1)', 'one of srgb, srgb-linear'],
    ['constructor(1 1 1)', 'the color functions are rgb()'],
    ['hsl(1constructor 1% 1%)', 'value 1 must be a number, an angle'],
    ['#ff634', '3, 4, 6 or 8 hex digits'],
    ['#ff634g', '3, 4, 6 or 8 hex digits'],
    ['bad', 'exactly 6 digits'],
    ['16737095', 'exactly 6 digits'],
    ['0xff6347ff', 'exactly 6 digits'],
    ['rgb(255 99 7', 'the closing ) is missing'],
    ['rgb(255 99 71) red', 'text follows'],
    ['rgb (255 99 71)', 'no space goes before'],
    ['rgb(255 99)', 'three values'],
    ['rgb(255 99 71 0.5)', 'three values'],
    ['rgb(255; 99; 71)', '";" does not belong'],
    ['hsl(9°, 100%, 64%)', '"°" does not belong'],
    ['rgb(255 99px 71)', 'value 2 must be a number, a percentage or none, but is "99px"'],
    ['hsl(10% 50% 50%)', 'value 1 must be a number, an angle'],
    ['rgb(100%, 99, 71)', 'three numbers or three percentages'],
    ['hsl(9, 1, 0.64)', 'need a %'],
    ['rgb(none, 99, 71)', 'none does not go with commas'],
    ['oklch(0.7, 0.1, 200)', 'only rgb() and hsl() take commas'],
  ])('names the cause for %j', (text, cause) => {
    expect(() => Color.from(text)).toThrow(`${JSON.stringify(text)} is not a color: `)
    expect(() => Color.from(text)).toThrow(cause)
    expect(Color.tryFrom(text)).toBeUndefined()
  })

  it('refuses over 1,024 characters, without quoting them', () => {
    expect(() => Color.from('tomato'.padEnd(1025))).toThrow(/^A color string has at most 1024 .* got 1025$/)
    expect(() => Color.from('#'.padEnd(1e7, 'f'))).toThrow('at most 1024 characters')
  })
})

describe('fuzzing', () => {
  /** Whether `text` was a color. Fails on anything but a finite color or the parser's own error. */
  function survives(text) {
    let color
    try {
      color = Color.from(text)
    } catch (error) {
      expect(error.message, text).toMatch(/^".*" is not a color: .{1,200}$/s)
      return false
    }
    const channels = [color, color.toLinear(), color.to('Oklcha')].flatMap((each) => each.toArray())
    expect(channels.every(Number.isFinite), text).toBe(true)
    return true
  }

  it('survives mutated colors, and both accepts and refuses some', () => {
    const accepted = fc.sample(mutatedCssString, 20_000).filter(survives).length
    expect(accepted).toBeGreaterThan(1000)
    expect(accepted).toBeLessThan(19_000)
  })

  it('refuses random text', () => {
    expect(fc.sample(fc.string({ unit: 'binary' }), 2000).filter(survives)).toEqual([])
  })

  it('gives finite colors for huge exponents', () => {
    const huge = fc.constantFrom('1e999', '-1e999', '1e308', '-1e38', '1e-999', '9'.repeat(300), '0.5')
    const spaces = Object.keys(CSS_STRINGS).slice(Object.keys(CSS_STRINGS).indexOf('srgb'))
    const names = ['rgb', 'hsl', 'hwb', 'lab', 'lch', 'oklab', 'oklch']
    const opening = fc.constantFrom(
      ...names.map((name) => `${name}(`),
      ...spaces.map((name) => `color(${name} `),
    )
    fc.assert(
      fc.property(opening, huge, huge, huge, (start, ...values) => survives(`${start}${values.join(' ')})`)),
      { numRuns: 3000 },
    )
  })

  it('refuses deep brackets and long runs', () => {
    for (const run of [
      '(',
      ')',
      'rgb(',
      'calc(',
      '( ',
      '/*',
      '1',
      '1.',
      '1e',
      '1,',
      '1 ',
      'a',
      ' ',
      ';',
      '-',
    ]) {
      const long = run.repeat(1000 / run.length)
      for (const text of [long, `${long}x`, `rgb(${long})`, `rgb(${long}!)`])
        expect(survives(text)).toBe(false)
    }
  })
})
