// What comes along when a color is copied from a style sheet, from code or from another engine.
import type { Fault } from './parse-function.ts'

export const ACCEPTED_TEXT = 'As text, write a name, #rrggbb or a function such as rgb(…) or oklch(…)'
export const UNPACK_ADVICE = 'with alpha first or last, use unpackArgb() or unpackRgba()'

/** Drops comments, case and a final `;`. To JavaScript, no-break spaces and byte-order marks are spaces too. */
export function normalize(text: string): string {
  const css = text
    .replace(/\/\*[^]*?(\*\/|$)/g, ' ')
    // Not toLowerCase() on the whole, which would make a k of the kelvin sign.
    .replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    .trim()
  return css.endsWith(';') ? css.slice(0, -1).trimEnd() : css
}

const unwrapOnce = (css: string): string =>
  css
    .replace(/[\u200b-\u200f\u2060]/g, '')
    .trim()
    .replace(/^(["']?)[-$@\w]+\1\s*:|(!\s*important\s*)?;?$/g, '')
    .trim()
    .replace(/^["'`‘“]([^]*)["'`’”],?$/, '$1')

/** Drops zero-width characters, `property:`, `!important` and quotes: twice, for a declaration inside quotes. */
export const unwrap = (css: string): string => unwrapOnce(unwrapOnce(css))

/** What Unity prints is valid CSS, but its channels end at 1. Only black means the same in both. */
export const isFromUnity = (text: string, css: string): boolean =>
  text.includes('RGBA(') && /^rgba\((?!(\s*0\.000\s*,){3})(\s*(0\.\d{3}|1\.000)\s*[,)]){4}$/.test(css)

/** The first that matches counts. */
const FOREIGN_NOTATIONS: readonly (readonly [RegExp, Fault])[] = [
  [/^$/, 'it is empty'],
  [/linear-gradient\(/, 'it is a gradient: use readGradient()'],
  [/^color\(\s*[\d.]/, "Godot's channels are sRGB, not linear: use Color.srgb() or Color.srgba()"],
  [/^(\([rb]=|\[)[^.]*\d\d[^.]*$/, 'these are sRGB bytes: use Color.srgbU8() or Color.srgbaU8()'],
  [
    /^((vec|float)[34]f?\(|\(r=|\[\s*[\d.])/,
    'in shaders, Unreal and Blender, channels are linear: use Color.linearRgb() or Color.linearRgba()',
  ],
  [/^hs[vb]a?\(/, 'CSS has no HSV: use Color.hsv(degrees, 0..1, 0..1), which is sRGB, not linear'],
]

/** For text that is not meant as a CSS color, the call that takes it. */
export function foreignFault(css: string): Fault | undefined {
  const found = FOREIGN_NOTATIONS.find(([pattern]) => pattern.test(css))
  return found && `${found[1]}. ${ACCEPTED_TEXT}`
}
