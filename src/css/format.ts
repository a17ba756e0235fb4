import { checkFinite } from '../checks.ts'
import { clamp } from '../math.ts'
import { convert, hsv, linearRgb, srgb, xyz } from '../spaces/index.ts'
import { ALPHA, type Channels, createChannels, type Space } from '../spaces/space.ts'
import { NOTATIONS } from './notations.ts'
import { adaptLab } from './predefined.ts'

/** Drops the noise of float64 arithmetic, and nothing that float32 could show. */
const round = (value: number): number => Number(checkFinite('A channel in CSS', value).toFixed(10))

const adapted = /* @__PURE__ */ createChannels()

/** The color in its space's own function, unless there is none or CSS would clamp a channel there. */
function inOwnNotation(color: Channels, space: Space): string | undefined {
  const notation = NOTATIONS.find((candidate) => candidate.space === space)
  if (!notation) return undefined
  adapted.set(color)
  adaptLab(adapted, space, 'D50')
  let text = `${notation.name}(`
  for (let i = 0; i < 3; i++) {
    const { scale, min, max } = notation.channels[i]
    const value = round(adapted[i] * scale)
    if (value < min * scale || value > max * scale) return undefined
    const unit = space.parent === srgb && i !== space.hue ? '%' : ''
    text += `${i > 0 ? ' ' : ''}${value}${unit}`
  }
  return text
}

function inColorFunction(color: Channels, space: Space): string {
  const name = space === linearRgb ? 'srgb-linear' : space === xyz ? 'xyz-d65' : 'srgb'
  if (name === 'srgb') convert(color, space, srgb)
  return `color(${name} ${round(color[0])} ${round(color[1])} ${round(color[2])}`
}

/** Writes a color as CSS. May overwrite `color`. */
export function formatCss(color: Channels, space: Space): string {
  const written = space === hsv ? srgb : space
  convert(color, space, written)
  const opening = inOwnNotation(color, written) ?? inColorFunction(color, written)
  const alpha = round(clamp(color[ALPHA], 0, 1))
  return alpha === 1 ? `${opening})` : `${opening} / ${alpha})`
}
