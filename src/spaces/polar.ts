import { RADIANS_PER_DEGREE } from '../math.ts'
import { lab } from './lab.ts'
import { oklab } from './oklab.ts'
import { type Channels, defineSpace, GRAY_THRESHOLD } from './space.ts'

/** Lightness, chroma, hue → lightness, a, b. */
export function fromPolar(color: Channels): void {
  const chroma = color[1]
  const angle = color[2] * RADIANS_PER_DEGREE
  color[1] = chroma * Math.cos(angle)
  color[2] = chroma * Math.sin(angle)
}

/** Lightness, a, b → lightness, chroma, hue. A gray gets hue 0. */
export function toPolar(color: Channels): void {
  const a = color[1]
  const b = color[2]
  color[1] = Math.sqrt(a * a + b * b)
  const hue = color[1] < GRAY_THRESHOLD ? 0 : Math.atan2(b, a) / RADIANS_PER_DEGREE
  color[2] = hue < 0 ? hue + 360 : hue
}

const polar = { channels: ['lightness', 'chroma', 'hue'], toParent: fromPolar, fromParent: toPolar } as const

export const lch = defineSpace({ name: 'Lcha', parent: lab, ...polar })
export const oklch = defineSpace({ name: 'Oklcha', parent: oklab, ...polar })
