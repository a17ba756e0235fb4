// The curves of Ottosson, "Okhsv and Okhsl" (2021), continued beyond 0..1 where the originals run into a pole.

const TOE_WIDTH = 0.206
const TOE_SOFTNESS = 0.03
const TOE_GAIN = (1 + TOE_WIDTH) / (1 + TOE_SOFTNESS)

/** Oklab lightness → a lightness close to CIELAB's, which spends less of its range on near blacks. */
export function toe(lightness: number): number {
  if (lightness < 0) return -toe(-lightness)
  const shifted = TOE_GAIN * lightness - TOE_WIDTH
  return (shifted + Math.sqrt(shifted ** 2 + 4 * TOE_SOFTNESS * TOE_GAIN * lightness)) / 2
}

export const untoe = (lightness: number): number =>
  (lightness * (Math.abs(lightness) + TOE_WIDTH)) / (TOE_GAIN * (Math.abs(lightness) + TOE_SOFTNESS))

/** A hyperbola that leaves 0 with `slope` and reaches `end` at 1. */
export interface Ramp {
  slope: number
  end: number
}

/** The ramp's height at `share`: 0 before its start, and along its tangent after its end. */
export function heightAt({ slope, end }: Ramp, share: number): number {
  if (share <= 0) return 0
  if (share > 1) return end + ((share - 1) * end ** 2) / slope
  return (share * slope) / (1 - (1 - slope / end) * share)
}

/** The inverse of `heightAt`. */
export function shareAt({ slope, end }: Ramp, height: number): number {
  if (height > end) return 1 + ((height - end) * slope) / end ** 2
  return height / (slope + (1 - slope / end) * height)
}
