// The text formats whose rows are hex digits: .hex, with alpha last, and Paint.NET's, with alpha first.
import { describe } from '../../checks.ts'
import { addSwatch, checkColorCount, createPalette, fromBytes, type Palette, refuseAt } from './palette.ts'
import { type Line, linesOf, titleIn } from './text.ts'

type HexFormat = 'hex' | 'paint.net'

interface Row {
  readonly line: Line
  readonly digits: string
}

const HEX_ROW = /^(?:#|0x)?([\da-f]{6}|[\da-f]{8})\s*(?:;|$)/i

/** Also a row with too few digits, so that the error is about them. */
export const HEX_START = /^(?:;|(?:#|0x)?[\da-f]+\s*(?:;|$))/i

export function readHexRows(text: string, given?: HexFormat): Palette {
  const palette = createPalette()
  const rows: Row[] = []
  let hasComments = false
  for (const line of linesOf(text)) {
    if (line.text[0] === ';') {
      hasComments = true
      palette.name ??= titleIn(line.text)
    } else {
      const digits = HEX_ROW.exec(line.text)?.[1] ?? line.refuse('6 or 8 hex digits')
      checkColorCount(rows.push({ line, digits }), line)
    }
  }

  const alphaFirst = (given ?? formatOf(rows, hasComments)) === 'paint.net'
  for (const { line, digits } of rows) {
    if (alphaFirst && digits.length !== 8) line.refuse("Paint.NET's 8 hex digits, aarrggbb")
    const bytes = digits.match(/../g)!.map((pair) => Number.parseInt(pair, 16))
    addSwatch(palette, line, fromBytes(alphaFirst ? [...bytes.slice(1), bytes[0]] : bytes))
  }
  return palette
}

/** Only its comments tell a Paint.NET file from a .hex file with alpha. */
function formatOf(rows: readonly Row[], hasComments: boolean): HexFormat {
  const withAlpha = rows.find(({ digits }) => digits.length === 8)
  if (!withAlpha) return 'hex'
  if (hasComments) return 'paint.net'
  return refuseAt(
    withAlpha.line,
    `${describe(withAlpha.digits)} is ambiguous, since alpha may be last or first. ` +
      "Pass { format: 'hex' } for rrggbbaa, or { format: 'paint.net' } for aarrggbb",
  )
}
