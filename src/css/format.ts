import { convert, srgb } from '../spaces/index.ts'
import { ALPHA, type Channels, type Space } from '../spaces/space.ts'

/** Writes a color as CSS. May overwrite `color`. */
export function formatCss(color: Channels, space: Space): string {
  convert(color, space, srgb)
  return `color(srgb ${color[0]} ${color[1]} ${color[2]} / ${color[ALPHA]})`
}
