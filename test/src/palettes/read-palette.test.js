import { runInNewContext } from 'node:vm'
import { Color } from 'bitecs-color'
import { readPalette } from 'bitecs-color/palettes'
import Oracle from 'colorjs.io'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { aco, ascii, ase, aseColor, aseGroup, riff, u32 } from './palette-files.js'

const ROWS = [
  [255, 99, 71],
  [0, 128, 128],
  [1, 2, 3],
]
const COLORS = ROWS.map((row) => Color.srgbU8(...row))
const NAMES = ['Rouge brûlé', '50 shades', undefined]
const UNNAMED = [undefined, undefined, undefined]

const GPL = 'GIMP Palette\nName: Été\nColumns: 3\n#\n255  99  71 Rouge brûlé\n  0 128 128 50 shades\n1 2 3\n'
const TEXTS = [
  { format: 'gpl', text: GPL, name: 'Été', names: NAMES },
  { format: 'hex', text: 'ff6347\n008080\n010203\n', names: UNNAMED },
  { format: 'pal', text: 'JASC-PAL\n0100\n3\n255 99 71\n0 128 128\n1 2 3\n', names: UNNAMED },
  {
    format: 'paint.net',
    text: ';Palette Name: Été\nFFff6347\nFF008080 ; teal\nFF010203\n',
    name: 'Été',
    names: UNNAMED,
  },
]

const swatches = (scale) => ROWS.map((row, i) => [NAMES[i] ?? '', 0, ...row.map((byte) => byte * scale)])
const aseColors = ROWS.map((row, i) => aseColor(NAMES[i] ?? '', 'RGB ', ...row.map((byte) => byte / 255)))
const BINARIES = [
  ['ase', 'plain', ase(aseColors), NAMES],
  ['ase', 'with a group', ase([aseColors[0], ...aseGroup('Cold', ...aseColors.slice(1))]), NAMES],
  ['aco', 'of version 1', aco([1], swatches(256)), UNNAMED],
  ['aco', 'of version 2', aco([2], swatches(257)), NAMES],
  ['aco', 'of both versions', aco([1, 2], swatches(257)), NAMES],
  ['pal', 'plain', riff(ROWS), UNNAMED],
  ['pal', 'with another chunk', riff(ROWS, [...ascii('note'), 1, 0, 0, 0, 65, 0]), UNNAMED],
]

const hexOf = (data, options) => readPalette(data, options).colors.map((color) => color.toHex())

describe.each(TEXTS)('a $format text', ({ format, text, ...rest }) => {
  const utf16 = (content) => Buffer.from(content, 'utf16le')

  it.each(
    Object.entries({
      'a string': text,
      'a string with a byte-order mark': `\ufeff${text}`,
      'UTF-8': Buffer.from(text),
      'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${text}`),
      'UTF-16LE': utf16(`\ufeff${text}`),
      'UTF-16BE': utf16(`\ufeff${text}`).swap16(),
      'unmarked UTF-16LE': utf16(text),
      'unmarked UTF-16BE': utf16(`\r\n${text}`).swap16(),
      'Windows-1252': Buffer.from(text, 'latin1'),
      CRLF: text.replaceAll('\n', '\r\n'),
      CR: text.replaceAll('\n', '\r'),
      'no last line end': text.trimEnd(),
      "DOS's end of file": `${text}\x1a`,
      'blank lines and indents': `\n \n${text.replaceAll('\n', ' \t\n\n\t')}`,
      tabs: text.replaceAll(/(?<=\d) +(?=\d)/g, '\t'),
    }),
  )('reads the same as %s', (_, data) => {
    expect(readPalette(data)).toEqual({ colors: COLORS, ...rest })
    expect(readPalette(data, { format })).toEqual({ colors: COLORS, ...rest })
  })

  it('reads the same colors in either case', () => {
    expect(readPalette(text.toUpperCase()).colors).toEqual(COLORS)
    expect(readPalette(text.toLowerCase()).colors).toEqual(COLORS)
  })
})

describe('text formats', () => {
  it.each([
    ['#ff6347\n0x008080', undefined, ['#ff6347', '#008080']],
    ['; mine\nff6347', undefined, ['#ff6347']],
    ['80ff6347\n010203', 'hex', ['#80ff6347', '#010203']],
    ['80ff6347', 'paint.net', ['#ff634780']],
    ['; mine\n#80ff6347', undefined, ['#ff634780']],
    ['GIMP Palette\nChannels: RGBA\n255 99 71 128 Glass', undefined, ['#ff634780']],
    ['JASC-PAL\n0100\n1\n255 99 71 128\n1 2 3', undefined, ['#ff634780', '#010203']],
  ])('reads %j as %s', (text, format, hex) => expect(hexOf(text, { format })).toEqual(hex))

  it("takes a fourth number for a name, and Lospec's comment for the title", () => {
    expect(readPalette('GIMP Palette\n#Palette Name: Pear\n255 99 71 128')).toEqual({
      name: 'Pear',
      colors: [COLORS[0]],
      names: ['128'],
    })
  })
})

describe.each(BINARIES)('a binary .%s, %s', (format, _, bytes, names) => {
  it('is read from a buffer of any realm, and from a view into a larger one', () => {
    const foreign = runInNewContext('Uint8Array.from(bytes).buffer', { bytes })
    for (const data of [bytes, bytes.buffer, foreign, Buffer.concat([Buffer.of(9), bytes]).subarray(1)]) {
      expect(readPalette(data)).toEqual({ colors: COLORS, names })
    }
    expect(readPalette(bytes, { format }).colors).toEqual(COLORS)
  })

  it('is refused wherever it is cut off', () => {
    // Cut exactly between its sections, an .aco is a whole file of version 1.
    const whole = format === 'aco' && bytes[1] === 1 ? aco([1], swatches(1)).length : -1
    for (let length = 4; length < bytes.length; length++) {
      if (length !== whole)
        expect(() => readPalette(bytes.subarray(0, length))).toThrow(/offset \d+: .*cut off/)
    }
  })

  it('gives finite colors or its own error when bytes change', () => {
    const edit = fc.tuple(
      fc.nat(bytes.length - 1),
      fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 7, 8, 127, 255)),
    )
    const outcomes = fc
      .sample(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), 400)
      .map((edits) => {
        const damaged = bytes.slice()
        for (const [offset, byte] of edits) damaged[offset] = byte
        try {
          return readPalette(damaged).colors.every((color) => color.toArray().every(Number.isFinite))
        } catch (error) {
          return /^Cannot read the palette at (offset|line) \d+: /.test(error.message)
            ? 'refused'
            : error.message
        }
      })
    expect(new Set(outcomes)).toEqual(new Set([true, 'refused']))
  })
})

describe("Adobe's color models", () => {
  const lab = new Oracle('lab', [60, -20, 35]).to('srgb').toString({ format: 'hex' })

  it('reads those of .ase', () => {
    const file = ase([
      aseColor('色 🎨', 'LAB ', 0.6, -20, 35),
      aseColor('', 'CMYK', 0, 0.5, 1, 0.2),
      aseColor('', 'Gray', 0.8),
    ])
    expect(hexOf(file)).toEqual([lab, '#cc6600', '#cccccc'])
    expect(readPalette(file).names[0]).toBe('色 🎨')
  })

  it("reads those of .aco, and passes over Photoshop's groups", () => {
    const file = aco(
      [1, 2],
      [
        ['', 7, 6000, -2000, 3500],
        ['', 2, 65535, 32768, 0, 52428],
        ['', 8, 2000],
        ['', 1, 21845, 65535, 52428],
      ],
    )
    expect(hexOf(Uint8Array.of(...file, ...ascii('8BIMphry')))).toEqual([
      lab,
      '#cc6600',
      '#cccccc',
      '#00cc00',
    ])
  })
})

describe('refusing a palette', () => {
  const sprite = Uint8Array.of(0, 1, 0, 0, 0xe0, 0xa5, 1, 0)

  it.each([
    ['\r\n80ff6347', /line 2: "80ff6347" is ambiguous.*'hex'.*'paint\.net'/],
    ['ff6347\n#80ff6347;', /line 2: .*ambiguous/],
    ['ff6347\r\rff6', /line 3: expected 6 or 8 hex digits, but got "ff6"/],
    ['; mine\nffff6347\nff0080', /line 3: expected Paint\.NET's 8 hex digits/],
    ['GIMP Palette\n1 2 3\n255 99', /line 3: expected three whole numbers from 0 to 255, but got "255 99"/],
    ['GIMP Palette\n256 0 0', /line 2: .*0 to 255/],
    ['GIMP Palette\n1 0 0.5', /line 2: .*whole numbers/],
    ['GIMP Palette\nChannels: RGBA\n1 2 3 Ink', /line 3: expected four/],
    ['GIMP Palette\nChannels: CMYK', /line 2: expected the channels RGB or RGBA/],
    ['GIMP Palette\nName: None', /without any color/],
    ['JASC-PAL\n0100\n3\n1 2 3\n', /line 4: the file is cut off after 1 of 3 colors/],
    ['JASC-PAL\n0100', /line 2: the file is cut off before the number/],
    [' \n', /empty/],
    [new ArrayBuffer(0), /empty/],
    ['<!doctype html>', /line 1: expected the content of a \.gpl.*"<!doctype html>"/],
    [Buffer.from('\ufeffff6347\n', 'utf16le').subarray(0, -1), /offset 14: .*cut off/],
    [Buffer.from(ase(aseColors)).toString(), /pass its bytes/],
    [sprite, /offset 4: this is an Aseprite sprite/],
    [Buffer.from('\x89PNG\r\n', 'latin1'), /PNG image/],
    [Buffer.from('RIFF....WAVE'), /offset 8: .*"WAVE"/],
    [Uint8Array.of(200, 0, 0, 7), /other binary data/],
    [ase([aseColor('', 'RGB ', 255, 0, 0)]), /offset 26: a channel must be from 0 to 1, but is 255/],
    [ase([aseColor('', 'RGB ', NaN, 0, 0)]), /but is NaN/],
    [ase([aseColor('', 'HSV ', 0, 0, 0)]), /offset 22: .*"HSV "/],
    [ase([aseColor('', 'RGB ', 1), aseColors[0]]), /offset \d+/],
    [Uint8Array.of(...ase([]).subarray(0, 8), ...u32(2 ** 32 - 1)), /offset 12: .*cut off/],
    [aco([1], [['', 3, 1]]), /offset 4: .*has the space 3/],
    [Uint8Array.of(...aco([2], swatches(256)), 1, 2), /data follows the last color/],
    [undefined, /a string, a Uint8Array or an ArrayBuffer, but got undefined/],
  ])('names the cause (%#)', (data, cause) => expect(() => readPalette(data)).toThrow(cause))

  it.each([
    [GPL, { format: 'pal' }, 'expected "JASC-PAL"'],
    ['ff6347', { format: 'gpl' }, 'expected "GIMP Palette"'],
    [Buffer.from(GPL), { format: 'ase' }, 'starts with "ASEF"'],
    [ase(aseColors), { format: 'aco' }, 'the version 1 or 2'],
    [ase(aseColors), { format: 'hex' }, "expected the format 'hex'"],
    [sprite, { format: 'ase' }, 'Aseprite sprite'],
    [GPL, { format: 'txt' }, 'format must be one of gpl'],
    [GPL, { fromat: 'gpl' }, '"fromat"'],
  ])('holds a file to the options (%#)', (data, options, cause) => {
    expect(() => readPalette(data, options)).toThrow(cause)
  })

  it('reads 65,536 colors and 16 MB, and no more', () => {
    expect(readPalette('ff6347\n'.repeat(65_536)).colors).toHaveLength(65_536)
    for (const text of [
      'ff6347\n'.repeat(65_537),
      `GIMP Palette${'\n1 2 3'.repeat(65_537)}`,
      'JASC-PAL\n0100\n65537',
    ]) {
      expect(() => readPalette(text)).toThrow('at most 65536 colors')
    }
    expect(hexOf('ff6347'.padEnd(2 ** 24))).toEqual(['#ff6347'])
    expect(() => readPalette(new Uint8Array(2 ** 24 + 1))).toThrow('at most 16 MB')
  })
})
