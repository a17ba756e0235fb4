import { Color, ColorLayer } from 'bitecs-color'
import type { Fit } from './fit-palette.ts'
import { MATERIALS, PAINT, RAMPS } from './ramps.ts'
import type { Variant } from './variants.ts'

export const FADE_SECONDS = 0.4

/** What the visitor chose. */
export interface Look {
  team?: string
  fit?: Fit
  /** Whether the cloth keeps to the palette too. A color that is picked after the palette shows as it is. */
  fitsCloth?: boolean
}

/** What makes one hero of the art: a base for the paint, and a swap for the rest. */
export interface Outfit {
  base: string
  swap: ColorLayer
}

/** The cloth's ramp in a team's color. */
function shade(team: string): string[] {
  const lightnessOf = (color: string): number => Color.from(color).to('Oklaba').lightness
  const { lightness, a, b } = Color.from(team).to('Oklaba')
  return RAMPS.cloth.map((color) => {
    const ratio = lightnessOf(color) / lightnessOf(PAINT)
    return Color.oklab(lightness * ratio, a * ratio, b * ratio).toHex()
  })
}

export function createOutfit(variant: Variant, { team = variant.team, fit, fitsCloth }: Look): Outfit {
  const pairs = new Map<string, string>()
  for (const material of MATERIALS) {
    if (material === 'cloth' && !fitsCloth) continue
    const ramp = material === 'cloth' ? shade(team) : variant.ramps[material]
    for (const [i, color] of (fit?.(ramp) ?? ramp).entries()) pairs.set(RAMPS[material][i], color)
  }
  const base = pairs.get(PAINT) ?? team
  // A swap that listed this color would share it with the paint.
  pairs.delete(PAINT)

  const swap = new ColorLayer({
    name: 'outfit',
    blend: 'swap',
    from: [...pairs.keys()],
    to: [...pairs.values()],
    tolerance: 0,
    fadeIn: FADE_SECONDS,
    fadeOut: FADE_SECONDS,
  })
  return { base, swap }
}
