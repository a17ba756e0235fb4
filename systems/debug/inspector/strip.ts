import type { Color } from '../../../src/color.ts'
import type { Strip } from '../facts/fields.ts'
import { html, setAttribute, setStyle } from '../panel/dom.ts'

/** With hard edges, since CSS would blend in a space of its own. */
function bandsOf(colors: readonly Color[]): string {
  const bands = colors.map((color, i) => `${color.toHex()} 0 ${(100 * (i + 1)) / colors.length}%`)
  return `linear-gradient(90deg, ${bands.join() || '#0000 0 100%'})`
}

export interface StripView {
  readonly element: HTMLElement
  draw(strip: Strip | undefined): void
}

/** A swatch of several colors, clipped to sRGB as a canvas clips them. */
export function createStripView(): StripView {
  const element = html('span', { class: 'strip', role: 'img', 'aria-label': 'unknown' })
  let shown: Strip | undefined
  return {
    element,
    draw(strip) {
      if (strip === shown) return
      shown = strip
      const { colors = [], before, isRing = false, label = 'unknown' } = strip ?? {}
      setStyle(element, '--colors', bandsOf(colors))
      setStyle(element, '--before', bandsOf(before ?? []))
      element.classList.toggle('ring', isRing)
      for (const name of ['aria-label', 'title']) setAttribute(element, name, label)
    },
  }
}
