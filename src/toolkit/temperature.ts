import { checkFinite, refuse } from '../checks.ts'
import type { ColorIn } from '../color-types.ts'
import { colorFromChannels } from '../color-value.ts'
import { linearRgb, xyz } from '../spaces/index.ts'

const MIN_KELVIN = 1000
const MAX_KELVIN = 40_000

/**
 * The color of a black body at 1,000 to 40,000 K, with its greatest channel at 1: a candle is about 1,900 K,
 * a bulb 2,700 K and daylight 6,500 K.
 */
export function fromKelvin(kelvin: number): ColorIn<'LinearRgba'> {
  if (checkFinite('kelvin', kelvin) < MIN_KELVIN || kelvin > MAX_KELVIN) {
    refuse('kelvin', `from ${MIN_KELVIN} to ${MAX_KELVIN}`, kelvin)
  }
  // Krystek's fit (1985) of the Planckian locus in CIE 1960 uv. Within 2e-4 up to 15,000 K, and 2e-3 beyond.
  const quadratic = (c0: number, c1: number, c2: number): number => c0 + (c1 + c2 * kelvin) * kelvin
  const u = quadratic(0.860117757, 1.54118254e-4, 1.28641212e-7) / quadratic(1, 8.42420235e-4, 7.08145163e-7)
  const v = quadratic(0.317398726, 4.22806245e-5, 4.20481691e-8) / quadratic(1, -2.89741816e-5, 1.61456053e-7)

  const color = Float64Array.of(3 * u, 2 * v, 4 - u - 10 * v, 1)
  xyz.toParent(color)
  const greatest = Math.max(color[0], color[1], color[2])
  // Below about 1,900 K the locus runs outside sRGB, where blue would be negative.
  for (let i = 0; i < 3; i++) color[i] = Math.max(color[i] / greatest, 0)
  return colorFromChannels<'LinearRgba'>(color, linearRgb)
}
