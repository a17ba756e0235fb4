import { refuse } from '../checks.ts'
import { hsl } from './hsl.ts'
import { hsv } from './hsv.ts'
import { hwb } from './hwb.ts'
import { lab } from './lab.ts'
import { linearRgb } from './linear-rgb.ts'
import { oklab } from './oklab.ts'
import { lch, oklch } from './polar.ts'
import type { Channels, Space } from './space.ts'
import { srgb } from './srgb.ts'
import { xyz } from './xyz.ts'

export { hsl, hsv, hwb, lab, lch, linearRgb, oklab, oklch, srgb, xyz }

/** The spaces by tag. */
export const SPACES: readonly Space[] = [srgb, linearRgb, hsl, hsv, hwb, lab, lch, oklab, oklch, xyz]

/** The space with this name or tag. */
export function spaceOf(key: unknown): Space {
  for (let i = 0; i < SPACES.length; i++) if (SPACES[i].name === key) return SPACES[i]
  if (typeof key === 'number' && key in SPACES) return SPACES[key]
  return refuse('A color space', `one of ${SPACES.map((space) => space.name).join(', ')}`, key)
}

/** Converts in place, by the shortest way through the tree of spaces. Never clamps. */
export function convert(color: Channels, from: Space, to: Space): void {
  if (from === to) return
  if (from.depth >= to.depth) {
    from.toParent(color)
    convert(color, from.parent!, to)
  } else {
    convert(color, from, to.parent!)
    to.fromParent(color)
  }
}
