import { clamp } from '../math.ts'
import { ALPHA, type Channels } from '../spaces/space.ts'

/** Writes `0xrrggbb` to `out` as an opaque sRGB color. */
export function unpackRgb(rgb: number, out: Channels): void {
  out[0] = (rgb >> 16) / 255
  out[1] = ((rgb >> 8) & 255) / 255
  out[2] = (rgb & 255) / 255
  out[ALPHA] = 1
}

function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index)
  if (code >= 48 && code <= 57) return code - 48
  const lowerCase = code | 32
  return lowerCase >= 97 && lowerCase <= 102 ? lowerCase - 87 : -1
}

/** Reads the 3, 4, 6 or 8 hex digits from `start` to the end of `text`. Returns whether that is what stood there. */
export function readHexDigits(text: string, start: number, out: Channels): boolean {
  const length = text.length - start
  if (length !== 3 && length !== 4 && length !== 6 && length !== 8) return false
  const width = length > 4 ? 2 : 1
  out[ALPHA] = 1
  for (let i = 0, at = start; at < text.length; i++, at += width) {
    const high = digitAt(text, at)
    const low = digitAt(text, at + width - 1)
    if (high < 0 || low < 0) return false
    out[i] = (high * 16 + low) / 255
  }
  return true
}

export const toByte = (channel: number): number => Math.round(clamp(channel, 0, 1) * 255)

export function formatHex(srgb: Channels): string {
  const count = toByte(srgb[ALPHA]) === 255 ? 3 : 4
  let hex = '#'
  for (let i = 0; i < count; i++) hex += toByte(srgb[i]).toString(16).padStart(2, '0')
  return hex
}
