import { Color } from 'bitecs-color'
import type { Palette } from 'bitecs-color/palettes'
import { RAMPS } from './ramps.ts'

/** Gives a color of the palette for each color of a ramp. */
export type Fit = (ramp: string[]) => string[]

/** The cost of taking the same color for two shades in a row, which flattens the shading. In Oklab, squared. */
const REPEAT_COST = 0.012

/** Shapes are read by their lightness, so it counts for more than hue. */
const LIGHTNESS_WEIGHT = 2

const toOklab = (color: string) => Color.from(color).to('Oklaba')

/** Works for a palette of any length and order, since each color takes the one that looks most like it. */
export function createFit(palette: Palette): Fit {
  const choices = palette.colors
    .filter((color) => !color.isFullyTransparent)
    .map((color) => {
      const hex = color.withAlpha(1).toHex()
      const { lightness, a, b } = toOklab(hex)
      return { hex, lightness, a, b }
    })
    .sort((one, other) => one.lightness - other.lightness)
  if (choices.length === 0) throw new RangeError('All its colors are transparent')

  // The art's range of lightness is laid over the palette's, so that a pale or dark one keeps its contrast.
  const [darkest, lightest] = [choices[0].lightness, choices[choices.length - 1].lightness]
  const outline = toOklab(RAMPS.outline[0]).lightness
  const stretch = (lightness: number): number =>
    darkest + ((lightest - darkest) * (lightness - outline)) / (1 - outline)

  return (ramp) => {
    let previous: string | undefined
    return ramp.map((color) => {
      const { lightness, a, b } = toOklab(color)
      const goal = stretch(lightness)
      let [best, least] = [choices[0], Infinity]
      for (const choice of choices) {
        const distance =
          LIGHTNESS_WEIGHT * (choice.lightness - goal) ** 2 + (choice.a - a) ** 2 + (choice.b - b) ** 2
        const cost = distance + (choice.hex === previous ? REPEAT_COST : 0)
        if (cost < least) [best, least] = [choice, cost]
      }
      return (previous = best.hex)
    })
  }
}
