import { clipToGamut, Color, inGamut, mapToGamut } from 'bitecs-color'
import ColorJs from 'colorjs.io'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { anyColor, expectNear, expectSameColor, SPACE_NAMES, vividOklch } from './colors.js'

const inFloat32 = (color) => Color.fromArray(color.space, Float32Array.from(color.toArray()))
const inColorJs = (oklch) => new ColorJs('oklch', oklch.toArray().slice(0, 3))
const outside = vividOklch.filter((color) => !inGamut(color))

function expectUntouched(color) {
  expect(inGamut(color), color.toCss()).toBe(true)
  expect(clipToGamut(color)).toBe(color)
  expect(mapToGamut(color)).toBe(color)
}

describe('gamut', () => {
  it('leaves a color inside as it is, also after float32 storage', () => {
    fc.assert(fc.property(anyColor.map(inFloat32), expectUntouched), { numRuns: 1000 })
    for (const space of SPACE_NAMES) expectUntouched(inFloat32(Color.from('blue').to(space)))
  })

  it('tells inside from outside as colorjs.io does', () => {
    fc.assert(
      fc.property(
        vividOklch,
        (color) => inGamut(color) === inColorJs(color).inGamut('srgb-linear', { epsilon: 5e-5 }),
      ),
      { numRuns: 1000 },
    )
  })

  it('clips as colorjs.io does', () => {
    fc.assert(
      fc.property(outside, (color) => {
        const { coords } = inColorJs(color).to('srgb').toGamut({ method: 'clip' })
        expectSameColor(clipToGamut(color), Color.srgb(...coords))
      }),
    )
  })

  it('maps to the edge, keeping hue and lightness', () => {
    fc.assert(
      fc.property(outside, (color) => {
        const mapped = mapToGamut(color)
        expect(inColorJs(mapped).inGamut('srgb')).toBe(true)
        expect(mapped.distance(Color.oklch(color.lightness, mapped.chroma, color.hue))).toBeLessThan(1e-4)
        const further = Color.oklch(color.lightness, mapped.chroma + 5e-4, color.hue)
        expect(inColorJs(further).inGamut('srgb', { epsilon: 0 })).toBe(false)
      }),
      { numRuns: 500 },
    )
  })

  it('maps what is lighter than white to white, and keeps alpha', () => {
    expectNear(mapToGamut(Color.linearRgba(9, 4, 2, 0.5)).toArray(), [1, 1, 1, 0.5])
  })
})
