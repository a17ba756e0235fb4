import { describe } from '../checks.ts'
import { srgb } from '../spaces/index.ts'
import type { Channels, Space } from '../spaces/space.ts'
import { readHexDigits } from './hex.ts'
import { CSS_NAMES } from './names.ts'
import { type Fault, parseFunction } from './parse-function.ts'
import { ACCEPTED_TEXT, foreignFault, isFromUnity, normalize, UNPACK_ADVICE, unwrap } from './pasted.ts'
import { suggestName } from './suggest.ts'

const MAX_LENGTH = 1024

/** Reads a CSS color into `out`, and returns its space. */
export function parseCss(text: string, out: Channels): Space {
  if (text[0] === '#' && readHexDigits(text, 1, out)) return srgb
  if (text.length > MAX_LENGTH) {
    throw new RangeError(`A color string has at most ${MAX_LENGTH} characters, but got ${text.length}`)
  }
  if (readName(text, out)) return srgb
  let css = normalize(text)
  let result = parse(css, out)
  if (typeof result === 'string') result = parse((css = unwrap(css)), out)
  if (isFromUnity(text, css)) result = "Unity's channels are 0..1, but those of CSS 0..255: use Color.srgba()"
  if (typeof result !== 'string') return result
  throw new SyntaxError(
    `${describe(text)} is not a color: ${foreignFault(css) ?? unresolvedFault(css) ?? result}`,
  )
}

function readName(name: string, out: Channels): boolean {
  if (name === 'transparent') out.fill(0)
  else if (Object.hasOwn(CSS_NAMES, name)) readHexDigits(CSS_NAMES[name as keyof typeof CSS_NAMES], 0, out)
  else return false
  return true
}

function parse(css: string, out: Channels): Space | Fault {
  const open = css.indexOf('(')
  if (open >= 0) {
    const close = css.indexOf(')', open)
    if (close < 0) return 'the closing ) is missing'
    if (close < css.length - 1) return 'text follows the closing )'
    if (/\s/.test(css.charAt(open - 1))) return 'no space goes before the ('
    return parseFunction(css.slice(0, open), css.slice(open + 1, close), out)
  }
  if (css[0] === '#') return readHexDigits(css, 1, out) ? srgb : 'write 3, 4, 6 or 8 hex digits after #'
  // Without a # only six digits count: "bad" and "255" are no colors, and with eight the place of alpha is a guess.
  const start = css.startsWith('0x') ? 2 : 0
  if (css.length === start + 6 && readHexDigits(css, start, out)) return srgb
  return readName(css, out) ? srgb : wordFault(css)
}

function wordFault(css: string): Fault {
  if (/^[\d.]+(%|deg)?[\s,]+[\d.]/.test(css)) {
    const advice = /^[^%]+[\s,][\d.]+%[\s,]+[\d.]+%/.test(css)
      ? 'hsl(…)'
      : 'rgb(…), or use Color.srgb() for 0..1'
    return `numbers need a function around them: write ${advice}`
  }
  if (/^(0x|-)?[\da-f]{3,}$/.test(css)) return `hex without # has exactly 6 digits: ${digitsAdvice(css)}`
  const name = suggestName(css, [...Object.keys(CSS_NAMES), 'transparent'])
  return name ? `did you mean "${name}"?` : `no CSS color has that name. ${ACCEPTED_TEXT}`
}

function digitsAdvice(digits: string): string {
  if (/^-?[1-9]\d{4,}$/.test(digits)) return 'this looks decimal, so pass it as a number'
  return digits.length > 7 ? UNPACK_ADVICE : 'write #rgb or #rrggbb'
}

/** Valid CSS that is not yet a color. Naming it says more than the fault where reading stopped. */
function unresolvedFault(css: string): Fault | undefined {
  if (/\(\s*from\s/.test(css) && !css.startsWith('color-mix(')) {
    return 'relative colors are not supported: read the origin, then change it with mapIn()'
  }
  const found = /\b(var|env|attr|calc|min|max|clamp|color-mix|light-dark|contrast-color)\(|currentcolor/.exec(
    css,
  )
  if (!found) return undefined
  const advice = found[1] === 'color-mix' ? 'use color.mix()' : 'pass the value from getComputedStyle()'
  return `${found[1] ? `${found[1]}()` : found[0]} needs a browser to work it out: ${advice}`
}
