import type { Color } from '../../../src/color.ts'
import { html, setAttribute, setStyle } from './dom.ts'

export const createSwatch = (): HTMLElement => html('span', { class: 'swatch', role: 'img' })

/** Shows a color on a checkerboard, clipped to sRGB as a canvas clips it. */
export function paintSwatch(swatch: HTMLElement, color: Color | undefined): void {
  const hex = color?.toHex()
  setStyle(swatch, '--color', hex ?? 'transparent')
  setAttribute(swatch, 'aria-label', hex ?? 'not a color')
  setAttribute(swatch, 'title', hex ?? 'not a color')
  swatch.classList.toggle('void', !color)
}
