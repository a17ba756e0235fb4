import { Color } from 'bitecs-color'
import ColorJs from 'colorjs.io'
import { converter } from 'culori'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { anyColor, expectNear, expectSameColor, share, SPACE_NAMES } from '../toolkit/colors.js'

const beyond = share.map((value) => value * 3 - 1)

/** Channels from -1 to 2: out of gamut, HDR, negative chroma. */
const wildColor = fc
  .tuple(fc.constantFrom(...SPACE_NAMES), beyond, beyond, beyond, share)
  .map(([space, ...channels]) => Color.fromArray(space, channels))

describe('toCss', () => {
  it.each([
    [Color.from('tomato'), 'rgb(255 99 71)'],
    [Color.from('tomato').to('Oklcha').toSrgba(), 'rgb(255 99 71)'],
    [Color.srgba(0.5, 0, 1, 0.25), 'rgb(127.5 0 255 / 0.25)'],
    [Color.linearRgb(4, 0.5, -0.25), 'color(srgb-linear 4 0.5 -0.25)'],
    [Color.hsl(120, 0.07, 0.5), 'hsl(120 7% 50%)'],
    [Color.hsv(120, 1, 1), 'rgb(0 255 0)'],
    [Color.hwb(120, 0.1, 0.2), 'hwb(120 10% 20%)'],
    [Color.lab(1, 0, 0), 'lab(100 0 0)'],
    [Color.from('lch(50 40 200)'), 'lch(50 40 200)'],
    [Color.oklab(0.5, -0.1, 0.1), 'oklab(0.5 -0.1 0.1)'],
    [Color.oklcha(0.7, 0.1, 200, 0), 'oklch(0.7 0.1 200 / 0)'],
    [Color.xyz(0.1, 0.2, 0.3), 'color(xyz-d65 0.1 0.2 0.3)'],
    [Color.srgb(1.5, 0, 0), 'color(srgb 1.5 0 0)'],
    [Color.hsl(0, 0, 1.5), 'color(srgb 1.5 1.5 1.5)'],
    [Color.srgba(1, 0, 0, 3), 'rgb(255 0 0)'],
  ])('writes %s', (color, css) => {
    expect(color.toCss()).toBe(css)
  })

  it('reads back to an equal color, in the same space where CSS has it', () => {
    fc.assert(
      fc.property(anyColor, (color) => {
        const read = Color.from(color.toCss())
        expect(read.space).toBe(color.space === 'Hsva' ? 'Srgba' : color.space)
        expect(color.equals(read, 1e-8), color.toCss()).toBe(true)
      }),
      { numRuns: 2000 },
    )
  })

  it('reads back to the same light where CSS would clamp a channel', () => {
    fc.assert(
      fc.property(wildColor, (color) => expectSameColor(Color.from(color.toCss()), color, 1e-6)),
      { numRuns: 2000 },
    )
  })

  it('means the same to colorjs.io and culori', () => {
    fc.assert(
      fc.property(anyColor, (color) => {
        const linear = color.toLinear().toArray()
        const byColorJs = new ColorJs(color.toCss()).to('srgb-linear')
        expectNear([...byColorJs.coords, byColorJs.alpha], linear, 1e-8)
        const { r, g, b, alpha = 1 } = converter('lrgb')(color.toCss())
        expectNear([r, g, b, alpha], linear, 1e-6)
      }),
      { numRuns: 500 },
    )
  })

  it('throws rather than write NaN for a color that overflows', () => {
    expect(() => Color.oklab(1e200, 0, 0).toCss()).toThrow('must be a finite number')
  })
})
