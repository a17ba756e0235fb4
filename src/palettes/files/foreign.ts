// Files that are taken for palettes, and what to do with each.
import { atOffset, hasMark } from './byte-reader.ts'
import { KNOWN_FILES, refuseAt } from './palette.ts'

export const isWebP = (bytes: Uint8Array): boolean => hasMark(bytes, 'RIFF') && hasMark(bytes, 'WEBP', 8)

const statesLength = (bytes: Uint8Array, offset: number): boolean =>
  bytes.subarray(offset, offset + 4).reduceRight((sum, byte) => sum * 256 + byte, 0) === bytes.length

/** Raw colors can spell a mark of two or three bytes, so such a mark needs a second sign where `mayBeRaw`. */
export function refuseForeign(bytes: Uint8Array, mayBeRaw: boolean): void {
  const exportIt = `Export its colors as ${KNOWN_FILES}`
  if (hasMark(bytes, '\xe0\xa5', 4) && (!mayBeRaw || statesLength(bytes, 0))) {
    refuseAt(atOffset(4), `this is an Aseprite sprite. ${exportIt}`)
  }
  if (hasMark(bytes, 'PK\x03\x04')) refuseAt(atOffset(0), `this is a ZIP archive. ${exportIt}`)
  const image = imageKindOf(bytes, mayBeRaw)
  if (image) {
    refuseAt(
      atOffset(0),
      `this is a ${image} image. Decode it, and pass its pixels as { data, width, height }, such as a canvas's getImageData() gives`,
    )
  }
}

function imageKindOf(bytes: Uint8Array, mayBeRaw: boolean): string | undefined {
  if (hasMark(bytes, '\x89PNG')) return 'PNG'
  if (hasMark(bytes, 'GIF8')) return 'GIF'
  if (isWebP(bytes)) return 'WebP'
  if (hasMark(bytes, '\xff\xd8\xff') && (!mayBeRaw || hasMark(bytes, '\xff\xd9', bytes.length - 2)))
    return 'JPEG'
  // Text can start with these letters too.
  if (hasMark(bytes, 'BM') && (mayBeRaw ? statesLength(bytes, 2) : bytes.includes(0))) return 'BMP'
  return undefined
}
