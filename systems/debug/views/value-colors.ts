// Every color that a view by value can show. An entity holds a slot of this table.
import { Color } from '../../../src/color.ts'
import { viridis } from '../../../src/palettes/viridis.ts'
import { mapToGamut } from '../../../src/toolkit/gamut.ts'

export const NO_VALUE_SLOT = 0
export const ERROR_SLOT = 1
/** For the categories that come when all their slots are taken. */
export const OTHERS_SLOT = 2

export const FIRST_RAMP_SLOT = 3
export const RAMP_SLOTS = 256

export const FIRST_CATEGORY_SLOT = FIRST_RAMP_SLOT + RAMP_SLOTS
export const CATEGORY_SLOTS = 256

export const SLOT_COUNT = FIRST_CATEGORY_SLOT + CATEGORY_SLOTS

/** The first two categories are blue and orange, which color-blind eyes tell apart too. */
const FIRST_HUE = 255
const GOLDEN_ANGLE = 137.508
/** The golden angle brings the ninth hue close to the first, so the lightness changes there. */
const HUES_A_LIGHTNESS = 8
const LIGHTNESSES = [0.7, 0.86, 0.54]
const CHROMA = 0.15

function colorOfCategory(index: number): Color {
  const lightness = LIGHTNESSES[Math.floor(index / HUES_A_LIGHTNESS) % LIGHTNESSES.length]
  return mapToGamut(Color.oklch(lightness, CHROMA, (FIRST_HUE + index * GOLDEN_ANGLE) % 360))
}

/** By slot. */
export const listValueColors = (): Color[] => [
  ...['#484848', 'magenta', 'white'].map((text) => Color.from(text)),
  ...viridis.take(RAMP_SLOTS),
  ...Array.from({ length: CATEGORY_SLOTS }, (_, index) => colorOfCategory(index)),
]
