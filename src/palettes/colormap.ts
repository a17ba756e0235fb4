import { Gradient } from '../gradient/gradient.ts'

/** A gradient through evenly spaced sRGB colors, given as rows of six hex digits a color. */
export function createColormap(rows: readonly string[]): Gradient {
  const stops = Array.from(rows.join('').matchAll(/.{6}/g), ([digits]) => Number.parseInt(digits, 16))
  // Mixing in sRGB keeps every color between two stops inside the gamut.
  return new Gradient(stops, { space: 'Srgba' })
}
