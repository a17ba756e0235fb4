// What every version of the bytes has around its body: a mark, the version and the length, and at the end a checksum.
import { classOf, refuse } from '../../src/checks.ts'
import { crc32 } from './crc32.ts'
import { newestVersion } from './versions.ts'

/** "bCOL" */
const MARK = [0x62, 0x43, 0x4f, 0x4c]
const VERSION_AT = 4
const LENGTH_AT = 5
const BODY_AT = 9
const CHECKSUM_SIZE = 4

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength)

export function refuseDamaged(fault: string, cause?: unknown): never {
  throw new RangeError(`The color data is damaged: ${fault}`, cause === undefined ? undefined : { cause })
}

/** Joins the pieces of a body, in an envelope. */
export function seal(version: number, pieces: readonly ArrayBufferView[]): Uint8Array<ArrayBuffer> {
  const end = pieces.reduce((sum, piece) => sum + piece.byteLength, BODY_AT)
  const bytes = new Uint8Array(end + CHECKSUM_SIZE)
  const view = new DataView(bytes.buffer)
  bytes.set(MARK)
  bytes[VERSION_AT] = version
  view.setUint32(LENGTH_AT, bytes.length, true)
  let at = BODY_AT
  for (const piece of pieces) {
    bytes.set(bytesOf(piece), at)
    at += piece.byteLength
  }
  view.setUint32(end, crc32(view, end), true)
  return bytes
}

function readInput(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return bytesOf(input)
  if (classOf(input) === 'ArrayBuffer') return new Uint8Array(input as ArrayBuffer)
  return refuse('The color data', 'a Uint8Array from encodeColors, or its ArrayBuffer', input)
}

/** Throws unless the bytes are whole, and of a version that this release knows. */
export function unseal(input: unknown): { version: number; body: Uint8Array } {
  const bytes = readInput(input)
  const { length } = bytes
  const wrong = MARK.filter((byte, at) => at < length && bytes[at] !== byte).length
  // One wrong byte in a whole mark is likelier damage than chance, and the checksum will say so.
  if (wrong > (length < MARK.length ? 0 : 1))
    throw new TypeError('These bytes are not color data: they do not begin as those from encodeColors do')
  if (length < BODY_AT + CHECKSUM_SIZE) refuseDamaged(`it is cut off after ${length} bytes`)

  const view = new DataView(bytes.buffer, bytes.byteOffset, length)
  const stated = view.getUint32(LENGTH_AT, true)
  if (length < stated) refuseDamaged(`it is cut off after ${length} of ${stated} bytes`)
  if (length > stated) refuseDamaged(`it has ${length} bytes, but should have ${stated}`)
  const end = length - CHECKSUM_SIZE
  if (view.getUint32(end, true) !== crc32(view, end)) refuseDamaged('its checksum does not match')

  const version = bytes[VERSION_AT]
  if (wrong > 0 || version === 0) refuseDamaged('its header is wrong')
  if (version > newestVersion()) {
    throw new RangeError(
      `The color data is of a newer version, ${version}, and this release reads up to ${newestVersion()}: update bitecs-color`,
    )
  }
  return { version, body: bytes.subarray(BODY_AT, end) }
}
