// The text formats whose rows are decimal bytes: GIMP's .gpl and JASC's .pal.
import {
  addSwatch,
  checkColorCount,
  createPalette,
  fromBytes,
  type Palette,
  refuseAt,
  type Swatch,
} from './palette.ts'
import { type Line, linesOf, titleIn } from './text.ts'

export const GPL_HEADER = /^gimp\s+palette\b/i
export const JASC_HEADER = /^jasc-pal$/i

const GPL_FIELD = /^(name|columns|channels)\s*:\s*(.*)$/is
const GPL_RGB_ROW = /^(\d+\s+\d+\s+\d+)(?:\s+(.*))?$/s
const GPL_RGBA_ROW = /^(\d+\s+\d+\s+\d+\s+\d+)(?:\s+(.*))?$/s
const JASC_ROW = /^\d+(?:\s+\d+){2,3}$/

function readBytes(line: Line, numbers: string | undefined, accepted: string): Swatch {
  const bytes = numbers?.split(/\s+/).map(Number)
  if (!bytes || bytes.some((byte) => byte > 255)) line.refuse(`${accepted} whole numbers from 0 to 255`)
  return fromBytes(bytes)
}

export function readGpl(text: string): Palette {
  const lines = linesOf(text)
  const header = lines.next().value
  if (header && !GPL_HEADER.test(header.text)) header.refuse('"GIMP Palette"')

  const palette = createPalette()
  let hasAlpha = false
  for (const line of lines) {
    const [, field, value] = GPL_FIELD.exec(line.text) ?? []
    if (line.text[0] === '#') {
      palette.name ??= titleIn(line.text)
    } else if (!field) {
      const [, numbers, name] = (hasAlpha ? GPL_RGBA_ROW : GPL_RGB_ROW).exec(line.text) ?? []
      addSwatch(palette, line, readBytes(line, numbers, hasAlpha ? 'four' : 'three'), name)
    } else if (field.toLowerCase() === 'name') {
      palette.name = value || palette.name
    } else if (field.toLowerCase() === 'channels') {
      if (!/^rgba?$/i.test(value)) line.refuse('the channels RGB or RGBA')
      hasAlpha = value.length === 4
    }
  }
  return palette
}

export function readJasc(text: string): Palette {
  const lines = linesOf(text)
  let last: Line | undefined

  function readHeaderLine(pattern: RegExp, accepted: string): Line {
    const line = lines.next().value
    if (!line) refuseAt(last!, `the file is cut off before ${accepted}`)
    if (!pattern.test(line.text)) line.refuse(accepted)
    return (last = line)
  }

  readHeaderLine(JASC_HEADER, '"JASC-PAL"')
  readHeaderLine(/^0100$/, 'the version "0100"')
  last = readHeaderLine(/^\d+$/, 'the number of colors')
  const count = Number(last.text)
  checkColorCount(count, last)

  const palette = createPalette()
  for (last of lines) {
    if (last.text[0] !== '#')
      addSwatch(palette, last, readBytes(last, JASC_ROW.exec(last.text)?.[0], 'three or four'))
  }
  // More rows than the count are kept, as in Aseprite: someone added colors by hand.
  const { length } = palette.colors
  if (length < count) refuseAt(last, `the file is cut off after ${length} of ${count} colors`)
  return palette
}
