// The blend functions of W3C Compositing and Blending Level 1.
import { clamp } from '../math.ts'
import { clipChannels, GAMUT_TOLERANCE } from '../operations/gamut.ts'
import type { Channels } from '../spaces/space.ts'

/** The names of CSS `mix-blend-mode`. */
export type BlendMode =
  | 'normal'
  | 'multiply'
  | 'screen'
  | 'overlay'
  | 'darken'
  | 'lighten'
  | 'color-dodge'
  | 'color-burn'
  | 'hard-light'
  | 'soft-light'
  | 'difference'
  | 'exclusion'
  | 'hue'
  | 'saturation'
  | 'color'
  | 'luminosity'

/** Gives red, green and blue. May overwrite both arguments. */
type BlendFunction = (backdrop: Channels, source: Channels) => Channels

const perChannel =
  (blend: (backdrop: number, source: number) => number): BlendFunction =>
  (backdrop, source) =>
    backdrop.map((value, i) => blend(value, source[i]))

/** For the formulas that mean nothing outside 0..1. */
const clipped =
  (blend: BlendFunction): BlendFunction =>
  (backdrop, source) => {
    clipChannels(backdrop)
    clipChannels(source)
    return blend(backdrop, source)
  }

const screen = (backdrop: number, source: number): number => backdrop + source - backdrop * source

const hardLight = (backdrop: number, source: number): number =>
  source <= 0.5 ? backdrop * 2 * source : screen(backdrop, 2 * source - 1)

function softLight(backdrop: number, source: number): number {
  if (source <= 0.5) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop)
  const lifted = backdrop <= 0.25 ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : Math.sqrt(backdrop)
  return backdrop + (2 * source - 1) * (lifted - backdrop)
}

/** Under a full source this jumps from 0 to 1, so what rounding left of a 0 must count as 0. */
const dodge = (backdrop: number, source: number): number =>
  backdrop <= GAMUT_TOLERANCE ? 0 : Math.min(1, backdrop / (1 - source))

const least = (rgb: Channels): number => Math.min(rgb[0], rgb[1], rgb[2])
const greatest = (rgb: Channels): number => Math.max(rgb[0], rgb[1], rgb[2])
const spread = (rgb: Channels): number => greatest(rgb) - least(rgb)
const luminosity = (rgb: Channels): number => 0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2]

/** SetSat: `rgb` with the saturation of `donor`. The rounding errors of a gray are not blown up into a hue. */
function withSaturationOf(rgb: Channels, donor: Channels): Channels {
  const scale = spread(rgb) > GAMUT_TOLERANCE ? spread(donor) / spread(rgb) : 0
  return rgb.map((value) => (value - least(rgb)) * scale)
}

/** SetLum and ClipColor: `rgb` with the luminosity of `donor`, drawn toward that gray until it fits in 0..1. */
function withLuminosityOf(rgb: Channels, donor: Channels): Channels {
  const gray = clamp(luminosity(donor), 0, 1)
  const offsets = rgb.map((value) => value - luminosity(rgb))
  let scale = 1
  if (gray + least(offsets) < 0) scale = gray / -least(offsets)
  if (gray + greatest(offsets) > 1) scale = Math.min(scale, (1 - gray) / greatest(offsets))
  return offsets.map((offset) => gray + offset * scale)
}

export const BLEND_MODES: Record<BlendMode, BlendFunction> = /* @__PURE__ */ (() => ({
  normal: (_, source) => source,
  multiply: perChannel((backdrop, source) => backdrop * source),
  screen: clipped(perChannel(screen)),
  overlay: clipped(perChannel((backdrop, source) => hardLight(source, backdrop))),
  darken: perChannel((backdrop, source) => Math.min(backdrop, source)),
  lighten: perChannel((backdrop, source) => Math.max(backdrop, source)),
  'color-dodge': clipped(perChannel(dodge)),
  'color-burn': clipped(perChannel((backdrop, source) => 1 - dodge(1 - backdrop, 1 - source))),
  'hard-light': clipped(perChannel(hardLight)),
  'soft-light': clipped(perChannel(softLight)),
  difference: perChannel((backdrop, source) => Math.abs(backdrop - source)),
  exclusion: clipped(perChannel((backdrop, source) => backdrop + source - 2 * backdrop * source)),
  hue: clipped((backdrop, source) => withLuminosityOf(withSaturationOf(source, backdrop), backdrop)),
  saturation: clipped((backdrop, source) => withLuminosityOf(withSaturationOf(backdrop, source), backdrop)),
  color: clipped((backdrop, source) => withLuminosityOf(source, backdrop)),
  luminosity: clipped((backdrop, source) => withLuminosityOf(backdrop, source)),
}))()
