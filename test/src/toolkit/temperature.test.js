import { fromKelvin, inGamut } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { expectNear } from './colors.js'

describe('fromKelvin', () => {
  // Robertson's table of the Planckian locus in CIE 1960 uv, by a million over the temperature.
  it.each([
    [30, 0.18208, 0.27119, 2e-3],
    [50, 0.18388, 0.27709, 2e-3],
    [70, 0.18611, 0.28342, 2e-4],
    [100, 0.19032, 0.29326, 2e-4],
    [150, 0.19962, 0.30921, 2e-4],
    [250, 0.22511, 0.33439, 2e-4],
    [350, 0.25591, 0.34951, 2e-4],
    [450, 0.28863, 0.35714, 2e-4],
  ])('lies on the Planckian locus at %d mired', (mired, u, v, tolerance) => {
    const { x, y, z } = fromKelvin(1e6 / mired).to('Xyza')
    const sum = x + 15 * y + 3 * z
    expectNear([(4 * x) / sum, (6 * y) / sum], [u, v], tolerance)
  })

  it('stays in gamut at full brightness, and only gets bluer', () => {
    let before = -Infinity
    for (let kelvin = 1000; kelvin <= 40_000; kelvin += 100) {
      const color = fromKelvin(kelvin)
      expect(inGamut(color)).toBe(true)
      expect(Math.max(color.red, color.green, color.blue)).toBe(1)
      expect(color.blue / color.red).toBeGreaterThanOrEqual(before)
      before = color.blue / color.red
    }
  })

  it.each([999, 40_001, NaN, '6500'])('refuses %o', (kelvin) => {
    expect(() => fromKelvin(kelvin)).toThrow('kelvin must be')
  })
})
