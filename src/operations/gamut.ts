import { oklab } from '../spaces/oklab.ts'
import { type Channels, createChannels } from '../spaces/space.ts'

/** How far outside 0..1 a linear channel may lie and still count as inside: room for float32 rounding. */
export const GAMUT_TOLERANCE = 5e-5

/** Halvings of the chroma range. A straight line across what is left then finds the edge to about 1e-6. */
export const GAMUT_SEARCH_STEPS = 10

/** Whether a linear RGB color is inside the sRGB gamut, give or take rounding. */
export function isInsideGamut(linear: Channels): boolean {
  return (
    Math.min(linear[0], linear[1], linear[2]) >= -GAMUT_TOLERANCE &&
    Math.max(linear[0], linear[1], linear[2]) <= 1 + GAMUT_TOLERANCE
  )
}

/** Clamps each linear RGB channel to 0..1, in place. */
export function clipChannels(linear: Channels): void {
  for (let i = 0; i < 3; i++) linear[i] = Math.min(Math.max(linear[i], 0), 1)
}

const outside = /* @__PURE__ */ createChannels()
const probe = /* @__PURE__ */ createChannels()

/** Brings a linear RGB color into the sRGB gamut in place, keeping its Oklch hue and lightness. */
export function reduceChroma(linear: Channels): void {
  if (!isInsideGamut(linear)) moveToEdge(linear)
  clipChannels(linear)
}

function moveToEdge(inside: Channels): void {
  outside.set(inside)
  oklab.fromParent(inside)
  const lightness = inside[0]
  const a = inside[1]
  const b = inside[2]
  inside[0] = inside[1] = inside[2] = lightness * lightness * lightness
  if (!(lightness > 0 && lightness < 1)) return

  let kept = 0
  for (let step = 0, stride = 0.5; step < GAMUT_SEARCH_STEPS; step++, stride /= 2) {
    probe[0] = lightness
    probe[1] = a * (kept + stride)
    probe[2] = b * (kept + stride)
    oklab.toParent(probe)
    const fits = Math.min(probe[0], probe[1], probe[2]) >= 0 && Math.max(probe[0], probe[1], probe[2]) <= 1
    if (fits) kept += stride
    const bound = fits ? inside : outside
    for (let i = 0; i < 3; i++) bound[i] = probe[i]
  }

  let share = 1
  for (let i = 0; i < 3; i++) {
    const edge = Math.min(Math.max(outside[i], 0), 1)
    if (edge !== outside[i]) share = Math.min(share, (edge - inside[i]) / (outside[i] - inside[i]))
  }
  for (let i = 0; i < 3; i++) inside[i] += (outside[i] - inside[i]) * share
}
