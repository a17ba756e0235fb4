import { checkChoice, checkOptions, refuse } from '../../checks.ts'
import { readAco, startsLikeAco } from './aco.ts'
import { readAse } from './ase.ts'
import { atOffset, hasMark } from './byte-reader.ts'
import { GPL_HEADER, JASC_HEADER, readGpl, readJasc } from './byte-rows.ts'
import { HEX_START, readHexRows } from './hex-rows.ts'
import { type Palette, type PaletteFormat, refuseAt } from './palette.ts'
import { readRiff } from './riff.ts'
import { decodeText, linesOf } from './text.ts'

const FORMATS: readonly PaletteFormat[] = ['gpl', 'hex', 'pal', 'paint.net', 'ase', 'aco']
const KNOWN_FILES = 'a .gpl, .hex, .pal, Paint.NET, Adobe .ase or .aco palette'
const MAX_BYTES = 16_777_216

/** Files that are taken for palettes: what each is, its mark and the mark's offset. */
const FOREIGN_FILES = [
  ['an Aseprite sprite', '\xe0\xa5', 4],
  ['a PNG image', '\x89PNG', 0],
  ['a ZIP archive', 'PK\x03\x04', 0],
] as const

/**
 * Reads the content of a palette file: GIMP's `.gpl`, `.hex`, `.pal`, Paint.NET's `.txt`, or Adobe's `.ase` or
 * `.aco`. The format is found from the content; only rows of eight hex digits with no header need `format`.
 * Throws an error with the cause and the line or offset.
 * @example
 * const response = await fetch('/pear36.gpl')
 * const { colors } = readPalette(await response.arrayBuffer())
 */
export function readPalette(
  data: string | Uint8Array | ArrayBuffer,
  options: { format?: PaletteFormat } = {},
): Palette {
  const { format } = checkOptions('the palette options', options, ['format'])
  if (format !== undefined) checkChoice('format', format, FORMATS)
  const content = typeof data === 'string' ? data : bytesOf(data)
  if (content.length > MAX_BYTES) {
    throw new RangeError(`A palette file has at most 16 MB (${MAX_BYTES} bytes), but got ${content.length}`)
  }
  const palette = typeof content === 'string' ? readString(content, format) : readBytes(content, format)
  if (palette.colors.length === 0) refuseAt(atOffset(content.length), 'the file ends without any color')
  return palette
}

function bytesOf(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
  // Unlike instanceof, this also knows a buffer from another frame or from a test runner's sandbox.
  if (Object.prototype.toString.call(data) === '[object ArrayBuffer]')
    return new Uint8Array(data as ArrayBuffer)
  return refuse('A palette', "a file's content as a string, a Uint8Array or an ArrayBuffer", data)
}

function readBytes(bytes: Uint8Array, format: PaletteFormat | undefined): Palette {
  if (hasMark(bytes, 'ASEF') && (format ?? 'ase') === 'ase') return readAse(bytes)
  if (hasMark(bytes, 'RIFF') && (format ?? 'pal') === 'pal') return readRiff(bytes)
  const foreign = FOREIGN_FILES.find(([, mark, offset]) => hasMark(bytes, mark, offset))
  if (foreign) refuseAt(atOffset(foreign[2]), `this is ${foreign[0]}. Export its colors as ${KNOWN_FILES}`)
  if (format === 'ase') return readAse(bytes)
  if (format === 'aco' || (!format && startsLikeAco(bytes))) return readAco(bytes)
  const text = decodeText(bytes)
  if (text !== undefined) return readText(text, format)
  const accepted = format ? `the format '${format}'` : KNOWN_FILES
  return refuseAt(
    atOffset(0),
    `expected ${accepted}, but got other binary data. Text must be UTF-8, UTF-16 or a code page`,
  )
}

function readString(text: string, format: PaletteFormat | undefined): Palette {
  if (format === 'ase' || format === 'aco' || text.includes('\0')) {
    throw new TypeError(
      'A binary or UTF-16 palette was read as text, which damages it: pass its bytes, as a Uint8Array or an ArrayBuffer',
    )
  }
  return readText(text, format)
}

function readText(text: string, format: Exclude<PaletteFormat, 'ase' | 'aco'> | undefined): Palette {
  const first = linesOf(text).next().value
  if (!first) refuseAt(atOffset(0), 'the file is empty')
  if (format ? format === 'gpl' : GPL_HEADER.test(first.text)) return readGpl(text)
  if (format ? format === 'pal' : JASC_HEADER.test(first.text)) return readJasc(text)
  if (format === 'hex' || format === 'paint.net') return readHexRows(text, format)
  return HEX_START.test(first.text) ? readHexRows(text) : first.refuse(`the content of ${KNOWN_FILES}`)
}
