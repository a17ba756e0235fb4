// Ottosson, "Okhsv and Okhsl" (2021).
import type { ColorModel } from '../color-types.ts'
import { oklch } from '../spaces/polar.ts'
import { GRAY_THRESHOLD } from '../spaces/space.ts'
import { createModel, type Triple } from './model.ts'
import { heightAt, type Ramp, shareAt, toe, untoe } from './ok-curves.ts'
import { edgeChroma, sliceAt, smoothSlopes, triangleChroma } from './ok-gamut.ts'

/** The saturation at which the two ramps meet. */
const JOINT = 0.8
/** The slopes of an average hue's triangle: near gray, saturation means the same at each hue. */
const AVERAGE_DARK_SLOPE = 0.4
const AVERAGE_LIGHT_SLOPE = 0.8
/** Keeps the joint clear of the gamut's edge. */
const JOINT_INSET = 0.9

const softMin = (a: number, b: number, sharpness: number): number =>
  (a ** -sharpness + b ** -sharpness) ** (-1 / sharpness)

const hasRoom = (lightness: number): boolean => lightness > GRAY_THRESHOLD && lightness < 1 - GRAY_THRESHOLD

/** How chroma grows with saturation: from gray to the joint, and from there to the edge. */
function rampsAt(hue: number, lightness: number): [inner: Ramp, outer: Ramp] {
  const slice = sliceAt(hue)
  const edge = edgeChroma(slice, lightness)
  const [dark, light] = smoothSlopes(slice)
  const curvature = edge / triangleChroma(slice, lightness)
  const joint = JOINT_INSET * curvature * softMin(lightness * dark, (1 - lightness) * light, 4)
  const start = softMin(lightness * AVERAGE_DARK_SLOPE, (1 - lightness) * AVERAGE_LIGHT_SLOPE, 2)
  return [
    { slope: JOINT * start, end: joint },
    { slope: ((1 - JOINT) * (joint / JOINT) ** 2) / start, end: edge - joint },
  ]
}

/** `[hue, saturation, lightness]`: degrees, 0..1, 0..1. Like HSL, with Oklch's hue and an even lightness. */
export const Okhsl: ColorModel<[hue: number, saturation: number, lightness: number]> =
  /* @__PURE__ */ createModel({
    name: 'Okhsl',
    channels: ['hue', 'saturation', 'lightness'],
    base: oklch,

    fromBase([lightness, chroma, hue]): Triple {
      if (chroma < GRAY_THRESHOLD || !hasRoom(lightness)) return [0, 0, toe(lightness)]
      const [inner, outer] = rampsAt(hue, lightness)
      const saturation =
        chroma < inner.end
          ? JOINT * shareAt(inner, chroma)
          : JOINT + (1 - JOINT) * shareAt(outer, chroma - inner.end)
      return [hue, saturation, toe(lightness)]
    },

    toBase([hue, saturation, toed]) {
      const lightness = untoe(toed)
      if (!hasRoom(lightness)) return [lightness, 0, hue]
      const [inner, outer] = rampsAt(hue, lightness)
      const chroma =
        saturation < JOINT
          ? heightAt(inner, saturation / JOINT)
          : inner.end + heightAt(outer, (saturation - JOINT) / (1 - JOINT))
      return [lightness, chroma, hue]
    },

    isGray: ([, saturation]) => saturation < GRAY_THRESHOLD,
  })
