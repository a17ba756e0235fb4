import { describe } from '../checks.ts'
import { srgb } from '../spaces/index.ts'
import type { Channels, Space } from '../spaces/space.ts'
import { readHexDigits, unpackRgb } from './hex.ts'
import { CSS_NAMES } from './names.ts'

const MAX_LENGTH = 1024

/** Reads a CSS color into `out`, and returns its space. */
export function parseCss(text: string, out: Channels): Space {
  if (text.length > MAX_LENGTH) {
    throw new RangeError(`A color string has at most ${MAX_LENGTH} characters, but got ${text.length}`)
  }
  if (text[0] === '#' && readHexDigits(text, 1, out)) return srgb
  const name = text.trim().toLowerCase()
  if (!Object.hasOwn(CSS_NAMES, name)) {
    throw new SyntaxError(
      `${describe(text)} is not a color: write 3, 4, 6 or 8 hex digits after # or a CSS name`,
    )
  }
  unpackRgb(CSS_NAMES[name as keyof typeof CSS_NAMES], out)
  return srgb
}
