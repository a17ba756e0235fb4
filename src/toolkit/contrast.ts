import { checkChoice, checkOptions } from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import { clamp } from '../math.ts'
import { clipChannels } from '../operations/gamut.ts'
import { linearRgb, srgb } from '../spaces/index.ts'
import { ALPHA, type Channels } from '../spaces/space.ts'
import { channelsIn, edit, type SameSpace } from './edit.ts'

/** Which success criterion of WCAG 2.1 to check. */
export interface ContrastOptions {
  /** Default: `'AA'`. */
  level?: 'AA' | 'AAA'
  /** Large text is at least 24 px, or 18.66 px in bold. Graphics are icons, bars and outlines. Default: `'text'`. */
  content?: 'text' | 'large-text' | 'graphics'
}

/** Criteria 1.4.3, 1.4.6 and 1.4.11. For graphics, AAA asks no more than AA. */
const LEAST_RATIO = {
  AA: { text: 4.5, 'large-text': 3, graphics: 3 },
  AAA: { text: 7, 'large-text': 4.5, graphics: 3 },
}

/** The light of the room that WCAG assumes the screen to reflect. */
const FLARE = 0.05

/** With WCAG's four-digit weights rather than our matrix's, so that a close call goes as it does in an audit. */
const luminanceOf = (linear: Channels): number =>
  linear[1] + 0.2126 * (linear[0] - linear[1]) + 0.0722 * (linear[2] - linear[1])

/** The encoded sRGB that a screen shows. */
function onScreen(color: ColorInput): Channels {
  const encoded = channelsIn(color, srgb)
  clipChannels(encoded)
  return encoded
}

/** The light that reaches the eye. Overwrites `encoded`. */
function lightOf(encoded: Channels): number {
  srgb.toParent(encoded)
  return luminanceOf(encoded) + FLARE
}

/** The relative luminance of WCAG 2.1: 0 for black, 1 for white, more for HDR. Alpha plays no part. */
export function relativeLuminance(color: ColorInput): number {
  return luminanceOf(channelsIn(color, linearRgb))
}

/**
 * The contrast ratio of WCAG 2.1, from 1 to 21, of the two colors as a browser shows them: clipped to sRGB, and a
 * translucent foreground laid over the background. The background counts as opaque.
 */
export function contrastRatio(foreground: ColorInput, background: ColorInput): number {
  const front = onScreen(foreground)
  const back = onScreen(background)
  const alpha = clamp(front[ALPHA], 0, 1)
  for (let i = 0; i < 3; i++) front[i] = front[i] * alpha + back[i] * (1 - alpha)
  const frontLight = lightOf(front)
  const backLight = lightOf(back)
  return Math.max(frontLight, backLight) / Math.min(frontLight, backLight)
}

/**
 * Whether the contrast is enough for WCAG 2.1. The ratio is not rounded first.
 * @example meetsContrast('white', 'teal', { level: 'AAA', content: 'large-text' })
 */
export function meetsContrast(
  foreground: ColorInput,
  background: ColorInput,
  options: ContrastOptions = {},
): boolean {
  const { level = 'AA', content = 'text' } = checkOptions('the options', options, ['level', 'content'])
  checkChoice('level', level, Object.keys(LEAST_RATIO))
  checkChoice('content', content, Object.keys(LEAST_RATIO[level]))
  return contrastRatio(foreground, background) >= LEAST_RATIO[level][content]
}

/** Opaque black or white, whichever has more contrast on `background`. It always meets AA for text. */
export function textColor<C extends ColorInput>(background: C): SameSpace<C> {
  const light = lightOf(onScreen(background))
  const level = light / FLARE > (1 + FLARE) / light ? 0 : 1
  return edit(background, linearRgb, (channels) => channels.set([level, level, level, 1]))
}

/** Perceived brightness from 0 to 1, by the W3C's AERT formula on encoded sRGB. */
export function brightness(color: ColorInput): number {
  const [red, green, blue] = onScreen(color)
  return green + 0.299 * (red - green) + 0.114 * (blue - green)
}

/** Whether `brightness` is above one half. To choose a color for text, use `textColor`. */
export function isLight(color: ColorInput): boolean {
  return brightness(color) > 0.5
}
