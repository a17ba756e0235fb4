import { runInNewContext } from 'node:vm'
import { readPalette } from 'bitecs-color/palettes'
import fc from 'fast-check'
import { DataTexture, Texture } from 'three'
import { describe, expect, it } from 'vitest'

/** From pixels written as rrggbbaa. */
function picture(width, hex) {
  const data = Buffer.from(hex.replaceAll(' ', ''), 'hex')
  return { data, width, height: data.length / 4 / width }
}

const hexOf = (pixels) => readPalette(pixels).colors.map((color) => color.toHex())

const SPRITE = picture(3, '0000ffff ff000000 ff6347ff  0000ffff 0000ff80 000000ff')
const SPRITE_COLORS = ['#0000ff', '#ff6347', '#0000ff80', '#000000']

/** Opaque pixels, of which the first `count` differ. */
function ofManyColors(count, width, height) {
  const data = Buffer.alloc(width * height * 4)
  for (let i = 0; i < width * height; i++) data.writeUInt32BE((i % count) * 256 + 255, i * 4)
  return { data, width, height }
}

describe('reading pixels', () => {
  it('gives the distinct visible colors in reading order, without names', () => {
    expect(hexOf(SPRITE)).toEqual(SPRITE_COLORS)
    expect(readPalette(SPRITE)).toMatchObject({ name: undefined, names: Array(4).fill(undefined) })
  })

  it('takes bytes of any realm and alignment, and fields that are inherited', () => {
    for (const data of [
      Uint8ClampedArray.from(SPRITE.data),
      Uint8Array.of(9, ...SPRITE.data, 9).subarray(1, -1),
      runInNewContext('Uint8Array.from(data)', { data: SPRITE.data }),
    ]) {
      expect(hexOf(Object.create({ ...SPRITE, data, colorSpace: 'srgb' }))).toEqual(SPRITE_COLORS)
    }
    expect(hexOf(new DataTexture(SPRITE.data, 3, 2).image)).toEqual(SPRITE_COLORS)
  })

  it.each([1, 6])('keeps every place of a strip %i wide', (width) => {
    const strip = picture(width, SPRITE.data.toString('hex'))
    expect(hexOf(strip)).toEqual(['#0000ff', '#00000000', '#ff6347', '#0000ff', '#0000ff80', '#000000'])
  })

  it('agrees with a plain set', () => {
    const byte = fc.constantFrom('00', '01', '80', 'fe')
    const pixel = fc.tuple(byte, byte, byte, byte).map((bytes) => bytes.join(''))
    for (const pixels of fc.sample(fc.noBias(fc.array(pixel, { minLength: 200, maxLength: 200 })), 20)) {
      const visible = pixels.filter((hex) => !hex.endsWith('00')).map((hex) => `#${hex}`)
      expect(hexOf(picture(20, pixels.join('')))).toEqual([...new Set(visible)])
    }
  })

  it('reads 65,536 colors, and no more', () => {
    expect(readPalette(ofManyColors(65_536, 512, 256)).colors).toHaveLength(65_536)
    expect(() => readPalette(ofManyColors(65_537, 512, 256))).toThrow(/at most 65536 colors.*512 × 256/)
    expect(() => readPalette(ofManyColors(1, 65_537, 1))).toThrow('at most 65536 colors')
  })

  it('still reads a file from clamped bytes', () => {
    expect(hexOf(Uint8ClampedArray.from(Buffer.from('ff6347')))).toEqual(['#ff6347'])
  })
})

describe('refusing pixels', () => {
  it.each([
    [{ ...SPRITE, height: 3 }, /3 × 3 pixels .* 36 bytes, but the data has 24/],
    [{ ...SPRITE, width: 4 }, /add an alpha of 255/],
    [{ ...SPRITE, data: new Float32Array(24) }, /Float32Array: convert it to sRGB bytes/],
    [{ ...SPRITE, data: [...SPRITE.data] }, /its type is Array/],
    [{ ...SPRITE, colorSpace: 'display-p3' }, /colorSpace: 'srgb'.*"display-p3"/],
    [{ data: SPRITE.data }, /width must be a whole number/],
    [{ ...SPRITE, width: 4, height: 1.5 }, /height must be a whole number/],
    [{ width: 3, height: 2 }, /has no data.*getImageData/],
    [new Texture(), /a texture.*Draw its image/],
    [new Uint8ClampedArray(768).fill(255), /not the data alone/],
    [picture(2, 'ff000000'.repeat(4)), /fully transparent/],
    [picture(1, 'ff000000'), /fully transparent/],
  ])('names the cause (%#)', (pixels, cause) => expect(() => readPalette(pixels)).toThrow(cause))

  it('takes no format', () => {
    expect(() => readPalette(SPRITE, { format: 'act' })).toThrow('format must be left out for pixels')
  })
})
