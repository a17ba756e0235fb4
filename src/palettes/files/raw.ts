// Red, green and blue bytes with no header: Photoshop's .act, and the raw .pal of emulators.
import { atOffset } from './byte-reader.ts'
import { addSwatch, createPalette, fromBytes, type Palette, type PaletteFormat, refuseAt } from './palette.ts'

const ACT_COLORS = 256
const ACT_TABLE = ACT_COLORS * 3
/** A count and a transparent index may follow the table. */
const COUNTED_ACT = ACT_TABLE + 4
const NO_COUNT = [0, 0xffff]

export const RAW_LENGTHS =
  "An .act has 768 or 772 bytes. A raw .pal has 192 or 1536, or with { format: 'pal' } any multiple of 3"

/** The format that a file of this length has, if it is raw. */
export function rawFormatOf({ length }: Uint8Array): PaletteFormat | undefined {
  if (length === ACT_TABLE || length === COUNTED_ACT) return 'act'
  return length === 192 || length === 1536 ? 'pal' : undefined
}

export function hasRawLength(bytes: Uint8Array, format: PaletteFormat | undefined): boolean {
  const usual = rawFormatOf(bytes)
  if (format === 'pal') return usual !== undefined || (bytes.length > 0 && bytes.length % 3 === 0)
  return usual !== undefined && usual === (format ?? usual)
}

export function readRaw(bytes: Uint8Array): Palette {
  const count = bytes.length === COUNTED_ACT ? readCount(bytes) : bytes.length / 3
  const palette = createPalette()
  for (let offset = 0; offset < count * 3; offset += 3) {
    addSwatch(palette, atOffset(offset), fromBytes([...bytes.subarray(offset, offset + 3)]))
  }
  return palette
}

function readCount(bytes: Uint8Array): number {
  const count = (bytes[ACT_TABLE] << 8) | bytes[ACT_TABLE + 1]
  if (NO_COUNT.includes(count)) return ACT_COLORS
  if (count <= ACT_COLORS) return count
  return refuseAt(
    atOffset(ACT_TABLE),
    `an .act has at most ${ACT_COLORS} colors, but this counts ${count}. To read them all, pass its first ${ACT_TABLE} bytes`,
  )
}
