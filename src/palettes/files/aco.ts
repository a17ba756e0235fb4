// Photoshop's swatches: a section of colors (version 1), of colors with names (version 2), or one after the other.
import { createColor } from '../../color-value.ts'
import { hsv } from '../../spaces/index.ts'
import { atOffset, ByteReader, hasMark } from './byte-reader.ts'
import {
  addSwatch,
  createPalette,
  fromBytes,
  fromCmyk,
  fromLab,
  fromRgb,
  type Palette,
  refuseAt,
  type Swatch,
} from './palette.ts'

const enum Model {
  Rgb = 0,
  Hsb = 1,
  Cmyk = 2,
  Lab = 7,
  Gray = 8,
}

const FULL_WORD = 0xffff
/** Lab and gray count in hundredths of a percent. */
const FULL_PERCENT = 10_000

/** The format has no mark, so this is only how it starts. `readAco` accounts for every byte that follows. */
export const startsLikeAco = (bytes: Uint8Array): boolean =>
  bytes[0] === 0 && (bytes[1] === 1 || bytes[1] === 2)

/** Tells a damaged .aco from raw colors that start like one, by the high bytes of its spaces and name length. */
export function resemblesAco(bytes: Uint8Array): boolean {
  const count = (bytes[2] << 8) | bytes[3]
  const highBytes = bytes[1] === 1 ? [4, 14, 24, 34, 44, 54].slice(0, count) : [4, 14, 15, 16]
  // The black that fills a table of few colors has zeros in those places too.
  const endsInBlack = !bytes.subarray(-32, -4).some(Boolean)
  return startsLikeAco(bytes) && count > 0 && !endsInBlack && highBytes.every((offset) => !bytes[offset])
}

export function readAco(bytes: Uint8Array): Palette {
  if (!startsLikeAco(bytes)) refuseAt(atOffset(0), 'an .aco file starts with the version 1 or 2')
  const reader = new ByteReader(bytes, 'big-endian')
  const version = reader.u16()
  let palette = readSection(reader, reader.u16(), version === 2)
  if (version === 1 && !endsAt(bytes, reader.offset)) {
    const count = palette.colors.length
    if (reader.u16() !== 2 || reader.u16() !== count) {
      refuseAt(reader, `only their names can follow the ${count} colors of an .aco file`)
    }
    palette = readSection(reader, count, true)
  }
  if (!endsAt(bytes, reader.offset))
    refuseAt(atOffset(reader.offset), 'data follows the last color of the .aco file')
  return palette
}

/** Padding may follow the colors, and so may Photoshop's own records of their groups. */
const endsAt = (bytes: Uint8Array, offset: number): boolean =>
  hasMark(bytes, '8BIM', offset) ||
  (bytes.length - offset !== 1 && bytes.subarray(offset).every((byte) => byte === 0))

function readSection(reader: ByteReader, count: number, hasNames: boolean): Palette {
  const palette = createPalette()
  for (let i = 0; i < count; i++) {
    addSwatch(palette, reader, readColor(reader), hasNames ? reader.name(reader.u32()) : undefined)
  }
  return palette
}

function readColor(reader: ByteReader): Swatch {
  const place = atOffset(reader.offset)
  const model: Model = reader.u16()
  const words = [reader.u16(), reader.u16(), reader.u16(), reader.u16()]
  if ((model === Model.Lab || model === Model.Gray) && words[0] > FULL_PERCENT) {
    refuseAt(place, `a lightness or gray must be from 0 to ${FULL_PERCENT}, but is ${words[0]}`)
  }
  switch (model) {
    case Model.Rgb:
      // Programs store a byte times 256 or times 257. The high byte is right for both.
      return fromBytes(words.slice(0, 3).map((word) => word >> 8))
    case Model.Hsb: {
      const [turns, saturation, value] = words.map((word) => word / FULL_WORD)
      return createColor(hsv, turns * 360, saturation, value, 1).toSrgba()
    }
    case Model.Cmyk:
      return fromCmyk(words.map((word) => 1 - word / FULL_WORD))
    case Model.Lab: {
      const [lightness, a, b] = Int16Array.from(words)
      return fromLab(lightness / FULL_PERCENT, a / FULL_PERCENT, b / FULL_PERCENT)
    }
    case Model.Gray: {
      // Photoshop's gray is the amount of black ink, as GIMP reads it too.
      const level = 1 - words[0] / FULL_PERCENT
      return fromRgb(level, level, level)
    }
    default:
      return refuseAt(
        place,
        `an .aco color must be RGB, HSB, CMYK, Lab or gray, but has the space ${Number(model)}`,
      )
  }
}
