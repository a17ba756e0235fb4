import {
  Color,
  packAbgr,
  packArgb,
  packRgb,
  packRgba,
  unpackAbgr,
  unpackArgb,
  unpackRgb,
  unpackRgba,
} from 'bitecs-color'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

const FOUR_BYTES = [
  [packRgba, unpackRgba, 0xff634780],
  [packArgb, unpackArgb, 0x80ff6347],
  [packAbgr, unpackAbgr, 0x804763ff],
]

describe('packed integers', () => {
  it.each(FOUR_BYTES)('%o and %o keep the byte order of their name', (pack, unpack, packed) => {
    expect(pack('#ff634780')).toBe(packed)
    expect(unpack(packed).toHex()).toBe('#ff634780')
  })

  it.each(FOUR_BYTES)('%o undoes %o, also from a signed number and another space', (pack, unpack) => {
    fc.assert(fc.property(fc.integer(), (signed) => pack(unpack(signed).to('Oklcha')) === signed >>> 0))
  })

  it('packs three bytes without alpha', () => {
    expect(packRgb('#ff634780')).toBe(0xff6347)
    expect(unpackRgb(0xff6347)).toEqual(Color.from('tomato'))
  })

  it('clips, so that no channel spills into the next', () => {
    expect(packRgba(Color.srgba(0, 2, -1, 3))).toBe(0x00ff00ff)
  })

  it('refuses numbers that do not fit', () => {
    for (const packed of [2 ** 32, -(2 ** 31) - 1, 0.5, NaN, '1']) {
      expect(() => unpackRgba(packed)).toThrow('A packed color must be a whole number')
    }
    for (const packed of [-1, 0x1000000]) expect(() => unpackRgb(packed)).toThrow('from 0 to 16777215')
  })
})
