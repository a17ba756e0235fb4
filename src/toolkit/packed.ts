// Each name lists the bytes of encoded sRGB from the highest to the lowest, as they stand in a hex literal.
import { checkInteger } from '../checks.ts'
import type { ColorIn, ColorInput } from '../color-types.ts'
import { colorFromChannels } from '../color-value.ts'
import { toByte } from '../css/hex.ts'
import { srgb } from '../spaces/index.ts'
import { ALPHA, createChannels } from '../spaces/space.ts'
import { channelsIn } from './edit.ts'

/** The channel of each byte, highest first. */
type ByteOrder = readonly number[]

const RGB: ByteOrder = [0, 1, 2]
const RGBA: ByteOrder = [0, 1, 2, ALPHA]
const ARGB: ByteOrder = [ALPHA, 0, 1, 2]
const ABGR: ByteOrder = [ALPHA, 2, 1, 0]

function pack(color: ColorInput, order: ByteOrder): number {
  const channels = channelsIn(color, srgb)
  return order.reduce((packed, channel) => packed * 256 + toByte(channels[channel]), 0)
}

function unpack(packed: number, order: ByteOrder): ColorIn<'Srgba'> {
  // Bit operators give signed results, so four bytes may come as a negative number.
  checkInteger('A packed color', packed, order === RGB ? 0 : -(2 ** 31), 256 ** order.length - 1)
  const channels = createChannels().fill(1)
  order.forEach((channel, i) => {
    channels[channel] = ((packed >>> (8 * (order.length - 1 - i))) & 255) / 255
  })
  return colorFromChannels<'Srgba'>(channels, srgb)
}

/** `0xrrggbb`, as three.js takes it. Clips to the sRGB gamut and drops alpha. */
export const packRgb = (color: ColorInput): number => pack(color, RGB)

/** `0xrrggbbaa`, unsigned. Clips to the sRGB gamut. */
export const packRgba = (color: ColorInput): number => pack(color, RGBA)

/** `0xaarrggbb`, unsigned. Clips to the sRGB gamut. */
export const packArgb = (color: ColorInput): number => pack(color, ARGB)

/** `0xaabbggrr`, unsigned: a pixel of `ImageData` in a little-endian `Uint32Array`. Clips to the sRGB gamut. */
export const packAbgr = (color: ColorInput): number => pack(color, ABGR)

/** Reads `0xrrggbb` as an opaque color. */
export const unpackRgb = (packed: number): ColorIn<'Srgba'> => unpack(packed, RGB)

/** Reads `0xrrggbbaa`, signed or not. */
export const unpackRgba = (packed: number): ColorIn<'Srgba'> => unpack(packed, RGBA)

/** Reads `0xaarrggbb`, signed or not. */
export const unpackArgb = (packed: number): ColorIn<'Srgba'> => unpack(packed, ARGB)

/** Reads `0xaabbggrr`, signed or not. */
export const unpackAbgr = (packed: number): ColorIn<'Srgba'> => unpack(packed, ABGR)
