import { Color, deltaE2000, simulateCvd } from 'bitecs-color'
import { filterDeficiencyDeuter, filterDeficiencyProt, filterDeficiencyTrit } from 'culori'
import { describe, expect, it } from 'vitest'
import { expectNear, expectSameColor } from './colors.js'

const FILTERS = { protan: filterDeficiencyProt, deutan: filterDeficiencyDeuter, tritan: filterDeficiencyTrit }

describe('simulateCvd', () => {
  it.each(Object.keys(FILTERS))('applies the published %s matrices to linear light', (deficiency) => {
    // culori has the same matrices, but applies them to whatever numbers it takes for sRGB.
    const color = Color.linearRgba(0.9, 0.4, 0.1, 0.5)
    for (let step = 0; step <= 10; step++) {
      const { r, g, b } = FILTERS[deficiency](step / 10)({ mode: 'rgb', r: 0.9, g: 0.4, b: 0.1 })
      expectNear(
        simulateCvd(color.toSrgba(), deficiency, step / 10)
          .toLinear()
          .toArray(),
        [r, g, b, 0.5],
      )
    }
  })

  it('goes straight between the published severities', () => {
    const at = (severity) => simulateCvd(Color.linearRgb(0.9, 0.4, 0.1), 'protan', severity)
    expectSameColor(at(0.425), at(0.4).mix(at(0.5), 0.25))
  })

  it('keeps grays, and brings red and green together for a deutan', () => {
    for (const deficiency of Object.keys(FILTERS))
      expect(simulateCvd('gray', deficiency).toHex()).toBe('#808080')
    const difference = (deficiency) =>
      deltaE2000(simulateCvd('#d04030', deficiency), simulateCvd('#50902c', deficiency))
    expect(difference('deutan')).toBeLessThan(difference('tritan') / 5)
  })
})
