import {
  brightness,
  Color,
  contrastRatio,
  isLight,
  meetsContrast,
  relativeLuminance,
  textColor,
} from 'bitecs-color'
import { wcagContrast, wcagLuminance } from 'culori'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { anyColor, toCulori } from './colors.js'

const opaque = anyColor.map((color) => color.withAlpha(1))

describe('contrast', () => {
  it('measures as culori does', () => {
    fc.assert(
      fc.property(opaque, opaque, (first, second) => {
        expect(relativeLuminance(first)).toBeCloseTo(wcagLuminance(toCulori(first)), 10)
        expect(contrastRatio(first, second)).toBeCloseTo(wcagContrast(toCulori(first), toCulori(second)), 9)
      }),
    )
  })

  it('measures what is on screen', () => {
    expect(contrastRatio(Color.linearRgb(9, 9, 9), Color.linearRgb(-1, -1, -1))).toBe(21)
    expect(contrastRatio('transparent', 'white')).toBe(1)
    expect(contrastRatio('rgb(0 0 0 / 60%)', 'white')).toBeCloseTo(wcagContrast('#666', 'white'), 9)
  })

  it.each([
    [undefined, '#767676', '#777777'],
    [{ content: 'large-text' }, '#949494', '#959595'],
    [{ content: 'graphics' }, '#949494', '#959595'],
    [{ level: 'AAA' }, '#595959', '#5a5a5a'],
    [{ level: 'AAA', content: 'large-text' }, '#767676', '#777777'],
    [{ level: 'AAA', content: 'graphics' }, '#949494', '#959595'],
  ])('with %j, passes %s on white and fails %s', (options, passing, failing) => {
    expect(meetsContrast(passing, 'white', options)).toBe(true)
    expect(meetsContrast(failing, 'white', options)).toBe(false)
  })

  it('picks the more readable of black and white', () => {
    fc.assert(
      fc.property(anyColor, (background) => {
        const on = (text) => wcagContrast(text, toCulori(background))
        expect(textColor(background).toHex()).toBe(on('black') > on('white') ? '#000000' : '#ffffff')
        expect(meetsContrast(textColor(background), background)).toBe(true)
      }),
      { numRuns: 500 },
    )
  })

  it('weighs encoded channels for brightness', () => {
    expect(['black', 'red', 'lime', 'blue', 'white', '#333'].map(brightness)).toEqual(
      [0, 0.299, 0.587, 0.114, 1, 0.2].map((value) => expect.closeTo(value, 12)),
    )
    expect(['#7f7f7f', '#808080', 'red', 'lime'].map(isLight)).toEqual([false, true, false, true])
  })
})
