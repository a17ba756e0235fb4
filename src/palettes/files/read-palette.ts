import { checkChoice, checkOptions, classOf, refuse } from '../../checks.ts'
import { readAco, resemblesAco, startsLikeAco } from './aco.ts'
import { readAse } from './ase.ts'
import { atOffset, hasMark } from './byte-reader.ts'
import { GPL_HEADER, JASC_HEADER, readGpl, readJasc } from './byte-rows.ts'
import { isWebP, refuseForeign } from './foreign.ts'
import { HEX_START, readHexRows } from './hex-rows.ts'
import { KNOWN_FILES, type Palette, type PaletteFormat, refuseAt } from './palette.ts'
import { isPicture, type Pixels, readPixels } from './pixels.ts'
import { hasRawLength, RAW_LENGTHS, rawFormatOf, readRaw } from './raw.ts'
import { readRiff } from './riff.ts'
import { decodeText, linesOf, textLikeness } from './text.ts'

const FORMATS: readonly PaletteFormat[] = ['gpl', 'hex', 'pal', 'paint.net', 'ase', 'aco', 'act']
const MAX_BYTES = 16_777_216

/**
 * Reads the content of a palette file: GIMP's `.gpl`, `.hex`, `.pal`, Paint.NET's `.txt`, or Adobe's `.ase`, `.aco`
 * or `.act`. The format is found from the content; rows of eight hex digits with no header need `format`, and so
 * does a raw `.pal` of an unusual length. Throws an error with the cause and the line or offset.
 *
 * Of pixels, such as an `ImageData`, it gives the distinct colors that are not fully transparent, in reading
 * order. Of a strip one pixel high or wide, it gives every pixel.
 * @example
 * const response = await fetch('/pear36.gpl')
 * const { colors } = readPalette(await response.arrayBuffer())
 */
export function readPalette(
  data: string | Uint8Array | ArrayBuffer | Pixels,
  options: { format?: PaletteFormat } = {},
): Palette {
  const { format } = checkOptions('the palette options', options, ['format'])
  if (format !== undefined) checkChoice('format', format, FORMATS)
  if (isPicture(data)) {
    return format ? refuse('format', 'left out for pixels', format) : readPixels(data)
  }
  const content = typeof data === 'string' ? data : bytesOf(data)
  if (!format && classOf(data) === 'Uint8ClampedArray') checkNotPixels(bytesOf(data))
  if (content.length > MAX_BYTES) {
    throw new RangeError(`A palette file has at most 16 MB (${MAX_BYTES} bytes), but got ${content.length}`)
  }
  const palette = typeof content === 'string' ? readString(content, format) : readBytes(content, format)
  return checkNotEmpty(palette, content.length)
}

function bytesOf(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
  if (classOf(data) === 'ArrayBuffer') return new Uint8Array(data as ArrayBuffer)
  return refuse(
    'A palette',
    "pixels as { data, width, height }, or a file's content as a string, a Uint8Array or an ArrayBuffer",
    data,
  )
}

/** The data of an `ImageData` without its size could pass for raw colors. */
function checkNotPixels(bytes: Uint8Array): void {
  if (hasMark(bytes, 'ASEF') || hasMark(bytes, 'RIFF')) return
  try {
    checkNotEmpty(readUnmarked(bytes, undefined), bytes.length)
  } catch (cause) {
    throw new TypeError('Pixels need their size: pass { data, width, height }, not the data alone', { cause })
  }
}

function checkNotEmpty(palette: Palette, length: number): Palette {
  return palette.colors.length > 0 ? palette : refuseAt(atOffset(length), 'the file ends without any color')
}

function readBytes(bytes: Uint8Array, format: PaletteFormat | undefined): Palette {
  const isAse = hasMark(bytes, 'ASEF')
  const isRiff = hasMark(bytes, 'RIFF') && !isWebP(bytes)
  if (isAse && (format ?? 'ase') === 'ase') return readAse(bytes)
  if (isRiff && (format ?? 'pal') === 'pal') return readRiff(bytes)
  const mayBeRaw = !isAse && !isRiff && hasRawLength(bytes, format)
  refuseForeign(bytes, mayBeRaw)
  return mayBeRaw ? readMaybeRaw(bytes, format) : readUnmarked(bytes, format)
}

/** Any bytes are valid raw colors, so that comes last, and not for what looks like another format, damaged. */
function readMaybeRaw(bytes: Uint8Array, format: PaletteFormat | undefined): Palette {
  try {
    return checkNotEmpty(readUnmarked(bytes, format), bytes.length)
  } catch (error) {
    const likeness = textLikeness(bytes)
    if (likeness === 'certain') throw error
    const usual = rawFormatOf(bytes)
    if ((format && usual) || (likeness === 'none' && !resemblesAco(bytes))) return readRaw(bytes)
    if (!usual) throw error
    const advice = `If these are raw colors, pass { format: '${usual}' }`
    throw new SyntaxError(`${(error as Error).message}. ${advice}`, { cause: error })
  }
}

function readUnmarked(bytes: Uint8Array, format: PaletteFormat | undefined): Palette {
  if (format === 'ase') return readAse(bytes)
  if (format === 'aco' || (!format && startsLikeAco(bytes))) return readAco(bytes)
  const text = decodeText(bytes)
  const isText = text !== undefined && (startsWithHex(text) || textLikeness(bytes) !== 'none')
  if (isText && format !== 'act') return readText(text, format)
  const accepted = format ? `the format '${format}'` : 'a palette as text or in a known binary format'
  const found = isText ? 'text' : 'other binary data'
  return refuseAt(
    atOffset(0),
    `expected ${accepted}, but got ${found} of ${bytes.length} bytes. ${RAW_LENGTHS}`,
  )
}

/** Comments may hold anything, so rows of hex are tried even where the whole does not look like text. */
const startsWithHex = (text: string): boolean => HEX_START.test(linesOf(text).next().value?.text ?? '')

function readString(text: string, format: PaletteFormat | undefined): Palette {
  if (format === 'ase' || format === 'aco' || format === 'act' || text.includes('\0')) {
    throw new TypeError(
      'A binary or UTF-16 palette was read as text, which damages it: pass its bytes, as a Uint8Array or an ArrayBuffer',
    )
  }
  return readText(text, format)
}

function readText(text: string, format: Exclude<PaletteFormat, 'ase' | 'aco' | 'act'> | undefined): Palette {
  const first = linesOf(text).next().value
  if (!first) refuseAt(atOffset(0), 'the file is empty')
  if (format ? format === 'gpl' : GPL_HEADER.test(first.text)) return readGpl(text)
  if (format ? format === 'pal' : JASC_HEADER.test(first.text)) return readJasc(text)
  if (format === 'hex' || format === 'paint.net') return readHexRows(text, format)
  return HEX_START.test(first.text) ? readHexRows(text) : first.refuse(`the content of ${KNOWN_FILES}`)
}
