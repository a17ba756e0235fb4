import { Color } from 'bitecs-color'
import { readPalette } from 'bitecs-color/palettes'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { aco, ascii, ase, aseColor, riff, u16, u32 } from './palette-files.js'

const LENGTHS = [192, 768, 772, 1536]

/** Bytes of every value after `start`. With 772, the count is 256. */
function raw(length, start = []) {
  const bytes = Uint8Array.from({ length }, (_, i) => i * 37 + 11)
  bytes.set(start)
  if (length === 772) bytes.set(u16(256), 768)
  return bytes
}

const padded = (bytes, length, filler = 0) =>
  Uint8Array.from({ length }, (_, i) => (i < bytes.length ? bytes[i] : filler))

const colorsOf = (bytes, count = bytes.length === 772 ? 256 : bytes.length / 3) =>
  Array.from({ length: count }, (_, i) => Color.srgbU8(...bytes.subarray(i * 3, i * 3 + 3)))

const expectRaw = (bytes, options) => expect(readPalette(bytes, options).colors).toEqual(colorsOf(bytes))

describe.each(LENGTHS)('a file of %i bytes', (length) => {
  const format = length === 768 || length === 772 ? 'act' : 'pal'
  const text = (content, encoding) => padded(Buffer.from(content, encoding), length, 10)

  it.each(
    Object.entries({
      'any colors': [],
      'an .aco': [0, 1, 0, 3, 200, 7],
      'an .aco of version 2': [0, 2, 0, 0, 0, 0],
      "UTF-8's byte-order mark": [0xef, 0xbb, 0xbf],
      "UTF-16's byte-order mark": [0xff, 0xfe],
      'unmarked UTF-16': [64, 0, 32],
      'a comment': ascii(';'),
      'a row of hex': ascii('a\n'),
      'an Aseprite sprite': [1, 2, 3, 4, 0xe0, 0xa5],
      'a JPEG': [0xff, 0xd8, 0xff, 0xe0],
      'a BMP': ascii('BM'),
    }),
  )('is raw colors if it only starts like %s', (_, start) => {
    expectRaw(raw(length, start))
    expectRaw(raw(length, start), { format })
    expectRaw(padded(raw(12, start), length))
  })

  it('is raw colors whatever they are, dark or pale', () => {
    for (const [min, max] of [
      [0, 255],
      [0, 63],
      [96, 255],
    ]) {
      const bytes = fc.uint8Array({ min, max, minLength: length, maxLength: length })
      for (const colors of fc.sample(fc.noBias(bytes), 20)) expectRaw(raw(length, colors))
    }
  })

  it('keeps a format that it has', () => {
    for (const bytes of [
      text('GIMP Palette\n1 2 3'),
      text('JASC-PAL\n0100\n1\n1 2 3'),
      text('0x010203\n; \x01'),
      padded(aco([1], [['', 0, 256, 512, 768]]), length),
      padded(ase([aseColor('', 'RGB ', 1 / 255, 2 / 255, 3 / 255)]), length),
      padded(riff([[1, 2, 3]]), length),
    ]) {
      expect(readPalette(bytes).colors).toEqual([Color.srgbU8(1, 2, 3)])
    }
  })

  it.each([
    [text('JASC-PAL\n0100\n2\n1 2 3'), 'cut off after 1 of 2'],
    [text('GIMP Palette\n1 2 \x01'), 'line 2'],
    [text('80ff6347'), 'ambiguous'],
    [text('<!doctype html>\n<title>Été</title>', 'latin1'), '<!doctype html>'],
    [Buffer.from('\ufeffNot found\n'.padEnd(length / 2), 'utf16le'), 'Not found'],
    [padded(ascii('JASC-PAL\n0100\n1\n1 2 3\n'), length), 'other binary data'],
    [raw(length, ascii('ASEF')), 'the version must be 1'],
    [raw(length, ascii('\x89PNG')), 'PNG image'],
    [raw(length, [...ascii('BM'), ...u32(length).toReversed()]), 'BMP image'],
    [Uint8Array.of(...raw(length - 2, [0xff, 0xd8, 0xff]), 0xff, 0xd9), 'JPEG image'],
    [raw(length, [...u32(length).toReversed(), 0xe0, 0xa5]), 'Aseprite sprite'],
  ])('is not raw colors if it is something else (%#)', (bytes, cause) => {
    expect(() => readPalette(bytes)).toThrow(cause)
    expect(() => readPalette(bytes, { format })).toThrow(SyntaxError)
  })

  it.each([1, 2])(
    'is refused as a cut-off .aco of version %i, unless the format says otherwise',
    (version) => {
      const file = aco([version], Array(200).fill(['Ink', 0, 300, 600, 900])).subarray(0, length)
      expect(() => readPalette(file)).toThrow(new RegExp(`cut off.*pass { format: '${format}' }`))
      expectRaw(raw(length, file), { format })
    },
  )
})

describe('an .act', () => {
  const counting = (count) => Uint8Array.of(...raw(768), ...u16(count), ...u16(1))

  it.each([
    [3, 3],
    [256, 256],
    [0, 256],
    [0xffff, 256],
  ])('that counts %i has %i opaque colors', (count, length) => {
    expect(readPalette(counting(count)).colors).toEqual(colorsOf(raw(768), length))
  })

  it('needs its format if all its bytes are printable', () => {
    const bytes = raw(768).map((byte) => 64 + (byte % 60))
    expect(() => readPalette(bytes)).toThrow("pass { format: 'act' }")
    expectRaw(bytes, { format: 'act' })
  })

  it('needs its format if it is a valid .aco too', () => {
    const bytes = padded([0, 1, 0, 1], 768)
    expect(readPalette(bytes).colors).toHaveLength(1)
    expectRaw(bytes, { format: 'act' })
  })

  it.each([
    [counting(257), undefined, /offset 768: .*at most 256 colors, but this counts 257/],
    [raw(192), 'act', /192 bytes\. An \.act has 768 or 772/],
    ['ff6347', 'act', /pass its bytes/],
    [raw(768), 'aco', /the version 1 or 2/],
  ])('is refused with the cause (%#)', (data, format, cause) => {
    expect(() => readPalette(data, { format })).toThrow(cause)
  })
})

describe('a raw .pal of another length', () => {
  it.each([raw(3), raw(48), raw(9, [64, 0, 32]), raw(768 * 3)])('is read with its format (%#)', (bytes) => {
    expectRaw(bytes, { format: 'pal' })
  })

  it.each([
    [raw(48), undefined, "{ format: 'pal' } any multiple of 3"],
    [
      raw(47),
      'pal',
      "47 bytes. An .act has 768 or 772 bytes. A raw .pal has 192 or 1536, or with { format: 'pal' }",
    ],
    [Buffer.from('ff6347'), 'pal', 'expected "JASC-PAL"'],
    [new Uint8Array(0), 'pal', 'empty'],
    [raw(65_537 * 3), 'pal', 'at most 65536 colors'],
  ])('is refused with the cause (%#)', (bytes, format, cause) => {
    expect(() => readPalette(bytes, { format })).toThrow(cause)
  })
})

it.each([
  ['PNG', '\x89PNG\r\n'],
  ['GIF', 'GIF89a'],
  ['JPEG', '\xff\xd8\xff\xe0'],
  ['WebP', 'RIFF....WEBP'],
  ['BMP', 'BM:\0\0\0'],
])('says how to read a %s', (kind, start) => {
  expect(() => readPalette(Buffer.from(start, 'latin1'))).toThrow(
    `${kind} image. Decode it, and pass its pixels`,
  )
})
