// Ottosson, "Okhsv and Okhsl" (2021).
import type { ColorModel } from '../color-types.ts'
import { oklch } from '../spaces/polar.ts'
import { GRAY_THRESHOLD } from '../spaces/space.ts'
import { createModel, type Triple } from './model.ts'
import { heightAt, type Ramp, shareAt, toe, untoe } from './ok-curves.ts'
import { fullLightness, type HueSlice, sliceAt } from './ok-gamut.ts'

/** The dark slope of an average hue: near gray, saturation means about the same at each hue. */
const AVERAGE_DARK_SLOPE = 0.5

/** How chroma per lightness grows with saturation. */
const rampOf = ({ darkSlope, lightSlope }: HueSlice): Ramp => ({
  slope: (AVERAGE_DARK_SLOPE * lightSlope) / (AVERAGE_DARK_SLOPE + lightSlope),
  end: darkSlope,
})

/** Where a ray from black leaves the triangle, and the factor that takes that point to the gamut's real top. */
function topOfRay({ a, b, lightSlope }: HueSlice, slope: number): [lightness: number, stretch: number] {
  const lightness = lightSlope / (slope + lightSlope)
  return [lightness, fullLightness(a, b, slope) / untoe(lightness)]
}

function oklchToOkhsv([lightness, chroma, hue]: Triple): Triple {
  if (chroma < GRAY_THRESHOLD || lightness < GRAY_THRESHOLD) return [0, 0, toe(lightness)]
  const slice = sliceAt(hue)
  const slope = chroma / lightness
  const [top, stretch] = topOfRay(slice, slope)
  return [hue, shareAt(rampOf(slice), slope), toe(lightness / stretch) / top]
}

function okhsvToOklch([hue, saturation, value]: Readonly<Triple>): Triple {
  if (saturation <= 0 || value <= 0) return [untoe(value), 0, hue]
  const slice = sliceAt(hue)
  const slope = heightAt(rampOf(slice), saturation)
  const [top, stretch] = topOfRay(slice, slope)
  const lightness = untoe(value * top) * stretch
  return [lightness, lightness * slope, hue]
}

/** `[hue, saturation, value]`: degrees, 0..1, 0..1. Like HSV, with Oklch's hue: for color pickers. */
export const Okhsv: ColorModel<[hue: number, saturation: number, value: number]> =
  /* @__PURE__ */ createModel({
    name: 'Okhsv',
    channels: ['hue', 'saturation', 'value'],
    base: oklch,
    fromBase: oklchToOkhsv,
    toBase: okhsvToOklch,
    isGray: ([, saturation]) => saturation < GRAY_THRESHOLD,
  })

/** `[hue, whiteness, blackness]`: degrees, 0..1, 0..1. To `Okhsv` what HWB is to HSV; a sum of 1 or more is gray. */
export const Okhwb: ColorModel<[hue: number, whiteness: number, blackness: number]> =
  /* @__PURE__ */ createModel({
    name: 'Okhwb',
    channels: ['hue', 'whiteness', 'blackness'],
    base: oklch,

    fromBase(color): Triple {
      const [hue, saturation, value] = oklchToOkhsv(color)
      return [hue, (1 - saturation) * value, 1 - value]
    },

    toBase([hue, whiteness, blackness]) {
      const sum = whiteness + blackness
      if (sum >= 1) return okhsvToOklch([hue, 0, whiteness / sum])
      return okhsvToOklch([hue, 1 - whiteness / (1 - blackness), 1 - blackness])
    },

    isGray: ([, whiteness, blackness]) => whiteness + blackness > 1 - GRAY_THRESHOLD,
  })
