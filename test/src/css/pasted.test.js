import { Color, unpackArgb } from 'bitecs-color'
import { describe, expect, it } from 'vitest'

const tomato = Color.srgbU8(255, 99, 71)

describe('what comes along with a pasted color', () => {
  it.each([
    '"#ff6347"',
    "'tomato'",
    '`#FF6347`',
    '“tomato”',
    '‘rgb(255 99 71)’',
    '"ff6347",',
    '\u200b#ff6347',
    '#ff\u200b6347\u200e ',
    'tomato !important',
    '#ff6347! IMPORTANT ;',
    'color:tomato',
    '  background-color : rgb(255, 99, 71) !important; /* brand */',
    '--accent-2: #ff6347;',
    '$primary: #ff6347;',
    '"color": "#ff6347",',
    "color: 'tomato';",
    '" color: tomato !important; "',
    '\u200b"\u200btomato"',
  ])('reads %j as tomato', (text) => {
    expect(Color.from(text)).toEqual(tomato)
  })

  it.each([
    '"#ff6',
    'color:',
    '!important',
    'color: red; background: blue',
    'red !unimportant',
    '"red" "blue"',
  ])('refuses %j', (text) => expect(() => Color.from(text)).toThrow(SyntaxError))

  it('names the fault inside the wrapping', () => {
    expect(() => Color.from('color: "tomatoe";')).toThrow('did you mean "tomato"?')
  })
})

describe("Unity's RGBA()", () => {
  it.each([
    'RGBA(1.000, 0.500, 0.000, 1.000)',
    'RGBA(0.000,0.000,0.004,0.500)',
    ' "RGBA(1.000, 1.000, 1.000, 0.000)"\n',
  ])('refuses %j', (text) => {
    expect(() => Color.from(text)).toThrow(/Unity's channels are 0\.\.1.*Color\.srgba\(\)/)
  })

  it.each([
    ['RGBA(0.000, 0.000, 0.000, 1.000)', '#000000'],
    ['RGBA(0.000, 0.000, 0.000, 0.500)', '#00000080'],
    ['rgba(1.000, 0.500, 0.000, 1.000)', '#010100'],
    ['RGBA(1, 0.5, 0, 1)', '#010100'],
    ['RGBA(255.000, 99.000, 71.000, 1.000)', '#ff6347'],
    ['RGBA(1.500, 0.000, 0.000, 1.000)', '#020000'],
    ['red /* RGBA(1.000, 0.000, 0.000, 1.000) */', '#ff0000'],
  ])('leaves %j to CSS', (text, hex) => {
    expect(Color.from(text).toHex()).toBe(hex)
  })
})

describe('values that need another call', () => {
  it.each([
    ['Color(1, 0.5, 0)', /not linear: use Color\.srgb\(\).*#rrggbb/],
    ['vec3(1.0, 0.5, 0.0)', /are linear: use Color\.linearRgb\(\).*#rrggbb/],
    ['float4(1, 0.5, 0, 1);', /are linear/],
    ['(R=1.000000,G=0.500000,B=0.000000,A=1.000000)', /are linear.*Color\.linearRgba\(\)/],
    ['(B=71,G=99,R=255,A=255)', /bytes.*Color\.srgbaU8\(\)/],
    ['[0.800000, 0.100000, 0.050000, 1.000000]', /are linear/],
    ['[255, 99, 71]', /bytes: use Color\.srgbU8\(\)/],
    ['hsv(9, 72%, 100%)', /Color\.hsv\(/],
    ['0xffff6347', /unpackArgb\(\) or unpackRgba\(\)/],
    ['FFFF6347', /unpackArgb\(\) or unpackRgba\(\)/],
    [0xffff6347, /0xrrggbb.*unpackArgb\(\) or unpackRgba\(\)/],
    [0xffff6347 | 0, /unpackArgb\(\) or unpackRgba\(\)/],
    [0.5, /but got 0\.5$/],
    ['16737095', /decimal, so pass it as a number/],
    ['65280', /decimal/],
    ['333', /write #rgb/],
    ['222.2 84% 4.9%', /write hsl\(…\)$/],
    ['--background: 222.2deg, 84%, 4.9%;', /write hsl\(…\)$/],
    ['100% 50% 0%', /write rgb\(…\)/],
    ['1, 0.5, 0', /Color\.srgb\(\) for 0\.\.1/],
    [[1, 0.5, 0], /give a Color.*Color\.fromArray\(/],
    [Float32Array.of(1, 0.5, 0), /Color\.fromArray\(/],
    [{ r: 1, g: 0.5, b: 0 }, /Color\.srgb\(\) for 0\.\.1, or Color\.srgbU8\(\)/],
    [structuredClone(tomato), /loses its class: send color\.toJSON\(\)/],
    [null, /result of toJSON\(\)$/],
    [' \n', /it is empty.*#rrggbb/],
    ['""', /it is empty/],
    ['background: #ccc; background: -o-linear-gradient(red, blue);', /use readGradient\(\)/],
    ['background: linear-gradient(var(--a), blue);', /use readGradient\(\)/],
  ])('%j', (input, advice) => {
    expect(() => Color.from(input)).toThrow(advice)
    expect(Color.tryFrom(input)).toBeUndefined()
  })

  it('gives advice that leads to the color', () => {
    expect(unpackArgb(0xffff6347)).toEqual(tomato)
    expect(Color.from(Number('16737095'))).toEqual(tomato)
    expect(Color.from(structuredClone(tomato.toJSON()))).toEqual(tomato)
  })
})
