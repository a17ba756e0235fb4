// From the bytes of a text file, however it was saved, to its lines.
import { describe } from '../../checks.ts'
import { atOffset, hasMark } from './byte-reader.ts'
import { type Place, refuseAt } from './palette.ts'

const isAsciiText = (byte: number): boolean => byte >= 9 && byte < 127

/** Without a byte-order mark, UTF-16 shows in the zero beside the first letter, which is ASCII in every format. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (hasMark(bytes, '\xff\xfe') || (isAsciiText(bytes[0]) && bytes[1] === 0)) return 'utf-16le'
  if (hasMark(bytes, '\xfe\xff') || (bytes[0] === 0 && isAsciiText(bytes[1]))) return 'utf-16be'
  return undefined
}

/** The text of a file, or `undefined` if it is binary. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decode(bytes)
  if (text.includes('\0')) return undefined
  if (utf16Of(bytes) && bytes.length % 2 === 1)
    refuseAt(atOffset(bytes.length - 1), 'the file is cut off inside a character')
  return text
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes)
  if (utf16) return new TextDecoder(utf16).decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: !hasMark(bytes, '\xef\xbb\xbf') }).decode(bytes)
  } catch {
    // A file does not name its code page. The guess can only affect names, since the rest is ASCII.
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

const PALETTE_START = /^\s*(?:gimp\s+palette|jasc-pal|;\s*paint\.net|#?[\da-f]{6,8}[\r\n])/i
/** Control characters, but for tabs, line and page ends, and DOS's end of file. */
const CONTROL = /(?![\t\n\f\r\cZ])[^ -\uffff]/
/** Shares of ASCII: in English text, and in text of any script. */
const MOSTLY = 0.9
const PARTLY = 0.1

/** Tells text from raw colors, many of which decode too. Colors can be printable by chance, but hardly form lines. */
export function textLikeness(bytes: Uint8Array): 'certain' | 'likely' | 'none' {
  const text = decode(bytes)
  if (PALETTE_START.test(text)) return 'certain'
  if (CONTROL.test(text)) return 'none'
  const hasLines = /[\r\n]/.test(text)
  const asciiLength = text.replace(/[^\t-~]+/g, '').length
  if (asciiLength >= text.length * MOSTLY) return hasLines ? 'certain' : 'likely'
  return hasLines && asciiLength >= text.length * PARTLY ? 'likely' : 'none'
}

/** A line that is not blank, without the spaces around it. */
export class Line implements Place {
  readonly text: string
  readonly #file: string
  readonly #start: number

  constructor(text: string, file: string, start: number) {
    this.text = text
    this.#file = file
    this.#start = start
  }

  describe(): string {
    const lineEnds = this.#file.slice(0, this.#start).match(/\r?\n|\r/g)
    return `line ${(lineEnds?.length ?? 0) + 1}`
  }

  refuse(accepted: string): never {
    refuseAt(this, `expected ${accepted}, but got ${describe(this.text)}`)
  }
}

/** What DOS programs end a file with. */
const END_OF_FILE = '\x1a'

/** One at a time, so that a reader can stop early in a huge file. */
export function* linesOf(text: string): Generator<Line, undefined> {
  const file = text.endsWith(END_OF_FILE) ? text.slice(0, -1) : text
  for (const found of file.matchAll(/\S[^\r\n]*/g)) yield new Line(found[0].trimEnd(), file, found.index)
}

/** The title that Lospec writes into a comment. */
export const titleIn = (comment: string): string | undefined =>
  /^[#;]\s*palette name\s*:\s*(.+)/i.exec(comment)?.[1]
