import { blend, Color, composite } from 'bitecs-color'
import { blend as culoriBlend } from 'culori'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { BLEND_MODES } from '../../../src/toolkit/blend-modes.ts'
import { expectNear, expectSameColor, opaqueSrgb, toCulori, translucentSrgb } from './colors.js'

// The browser tests hold every mode and operator against Chromium's canvas.
describe('blend', () => {
  // culori's overlay and hard-light stray from the W3C formula, and it lacks the last four modes.
  it.each(
    'normal multiply screen darken lighten color-dodge color-burn soft-light difference exclusion'.split(' '),
  )('does %s as culori does, in linear light and in sRGB', (mode) => {
    fc.assert(
      fc.property(translucentSrgb, translucentSrgb, (source, backdrop) => {
        const byCulori = (space) => {
          const { r, g, b, alpha } = culoriBlend([toCulori(backdrop), toCulori(source)], mode, space)
          return [r, g, b, alpha]
        }
        expectNear(blend(source, backdrop, mode).toLinear().toArray(), byCulori('lrgb'))
        expectNear(blend(source, backdrop, mode, { space: 'Srgba' }).toArray(), byCulori('rgb'))
      }),
    )
  })

  it.each([
    ['hard-light', [0.16, 0.7, 0.95]],
    ['overlay', [0.16, 0.7, 0.95]],
  ])('does %s by the W3C formula', (mode, expected) => {
    const layers = [Color.linearRgb(0.1, 0.75, 0.75), Color.linearRgb(0.8, 0.4, 0.9)]
    if (mode === 'overlay') layers.reverse()
    expectNear(blend(...layers, mode).toArray(), [...expected, 1])
  })

  it.each(Object.keys(BLEND_MODES))('gives one result for %s, whatever space the colors come in', (mode) => {
    fc.assert(
      fc.property(opaqueSrgb, opaqueSrgb, (source, backdrop) => {
        const result = blend(source.to('Oklcha'), backdrop.to('Lcha'), mode)
        expectSameColor(result, blend(source, backdrop, mode), 1e-8)
      }),
    )
  })

  it('keeps HDR where the formula has a meaning for it, and clips it elsewhere', () => {
    const glow = Color.linearRgb(4, 2, 0.5)
    const gray = Color.linearRgb(0.5, 0.5, 0.5)
    expectNear(blend(glow, gray, 'multiply').toArray(), [2, 1, 0.25, 1])
    expectNear(blend(glow, glow, 'screen').toArray(), [1, 1, 0.75, 1])
    expect(blend(glow, 'transparent', 'screen')).toBe(glow)
  })
})

describe('composite', () => {
  const red = Color.linearRgba(1, 0, 0, 0.5)
  const blue = Color.linearRgba(0, 0, 1, 0.8)

  it.each([
    ['clear', 0, 0],
    ['copy', 0.5, 0],
    ['destination', 0, 0.8],
    ['source-over', 0.5, 0.4],
    ['destination-over', 0.1, 0.8],
    ['source-in', 0.4, 0],
    ['destination-in', 0, 0.4],
    ['source-out', 0.1, 0],
    ['destination-out', 0, 0.4],
    ['source-atop', 0.4, 0.4],
    ['destination-atop', 0.1, 0.4],
    ['xor', 0.1, 0.4],
    ['lighter', 0.5, 0.8],
  ])('%s leaves %d of the area to the source and %d to the backdrop', (operator, ofSource, ofBackdrop) => {
    const result = composite(red, blue, operator)
    const { alpha } = result
    expectNear(
      [result.red * alpha, result.blue * alpha, alpha],
      [ofSource, ofBackdrop, Math.min(ofSource + ofBackdrop, 1)],
    )
  })

  it('lays the source over the backdrop in linear light by default', () => {
    expect(composite('rgb(255 0 0 / 50%)', 'black').toHex()).toBe('#bc0000')
    expect(composite('rgb(255 0 0 / 50%)', 'black', 'source-over', { space: 'Srgba' }).toHex()).toBe(
      '#800000',
    )
  })
})
