import {
  Color,
  complementary,
  darken,
  darkenFixed,
  desaturate,
  desaturateFixed,
  invert,
  lighten,
  lightenFixed,
  mapHue,
  mapIn,
  mapLightness,
  multiplyAlpha,
  saturate,
  saturateFixed,
  scaleChroma,
  toGray,
} from 'bitecs-color'
import ColorJs from 'colorjs.io'
import { converter, filterInvert } from 'culori'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { anyColor, expectNear, expectSameColor, opaqueSrgb, share, SPACE_NAMES, toCulori } from './colors.js'

const OPPOSITES = [
  [lighten, darken],
  [lightenFixed, darkenFixed],
  [saturate, desaturate],
  [saturateFixed, desaturateFixed],
]

describe('lighten and saturate', () => {
  it.each([
    [lighten, 0.5, Color.hsl(20, 0.8, 0.5), [20, 0.8, 0.75]],
    [lightenFixed, 0.5, Color.hsl(20, 0.8, 0.5), [20, 0.8, 1]],
    [lightenFixed, 0.9, Color.hsl(20, 0.8, 0.5), [20, 0.8, 1]],
    [lighten, 3, Color.hsl(20, 0.8, 0.5), [20, 0.8, 1]],
    [darken, 0.25, Color.hsl(20, 0.8, 0.4), [20, 0.8, 0.3]],
    [darkenFixed, 0.25, Color.hsl(20, 0.8, 0.4), [20, 0.8, 0.15]],
    [darkenFixed, 0.9, Color.hsl(20, 0.8, 0.4), [20, 0.8, 0]],
    [lighten, 0.5, Color.hsv(20, 0.8, 0.6), [20, 0.8, 0.8]],
    [lighten, 0.5, Color.hwb(20, 0.2, 0.4), [20, 0.6, 0.2]],
    [darken, 0.5, Color.hwb(20, 0.2, 0.4), [20, 0.1, 0.7]],
    [lightenFixed, 0.5, Color.hwb(20, 0.2, 0.4), [20, 0.7, 0]],
    [lighten, 0.5, Color.lab(0.4, 0.1, 0.2), [0.7, 0.1, 0.2]],
    [darken, 0.5, Color.oklab(0.4, 0.1, 0.05), [0.2, 0.1, 0.05]],
    [saturate, 0.5, Color.hsl(20, 0.4, 0.5), [20, 0.7, 0.5]],
    [desaturate, 0.25, Color.hsv(20, 0.4, 0.5), [20, 0.3, 0.5]],
    [desaturateFixed, 0.25, Color.hsl(20, 0.4, 0.5), [20, 0.15, 0.5]],
    [saturate, 0.5, Color.lch(0.5, 0.28, 20), [0.5, 0.78, 20]],
    [saturateFixed, 0.5, Color.lch(0.5, 0.28, 20), [0.5, 0.92, 20]],
    [saturate, 0.5, Color.oklch(0.5, 0.1, 20), [0.5, 0.25, 20]],
    [saturateFixed, 0.25, Color.oklch(0.5, 0.1, 20), [0.5, 0.2, 20]],
    [scaleChroma, 3, Color.hsl(20, 0.4, 0.5), [20, 1.2, 0.5]],
    [scaleChroma, 0.5, Color.oklab(0.5, 0.1, -0.2), [0.5, 0.05, -0.1]],
  ])('%o by %d moves the own channels of %s', (adjust, amount, color, channels) => {
    expectNear(adjust(color.withAlpha(0.5), amount).toArray(), [...channels, 0.5])
  })

  it.each(['Srgba', 'LinearRgba', 'Xyza'])('goes by way of Oklch from %s, as colorjs.io does', (space) => {
    fc.assert(
      fc.property(opaqueSrgb, share, (color, amount) => {
        const byColorJs = (change) => [
          ...new ColorJs(color.toHex()).to('oklch').set(change).to('srgb-linear').coords,
          1,
        ]
        const linear = (adjust) => adjust(color.to(space), amount).toLinear().toArray()
        expectNear(linear(lighten), byColorJs({ l: (l) => l + (1 - l) * amount }))
        expectNear(linear(darkenFixed), byColorJs({ l: (l) => Math.max(l - amount, 0) }))
        expectNear(linear(desaturate), byColorJs({ c: (c) => c * (1 - amount) }))
        expectNear(linear(scaleChroma), byColorJs({ c: (c) => c * amount }))
      }),
    )
  })

  it('takes a negative amount as the opposite, and 0 as no change', () => {
    fc.assert(
      fc.property(anyColor, share, fc.constantFrom(...OPPOSITES), (color, amount, [more, less]) => {
        expect(more(color, -amount)).toEqual(less(color, amount))
        expect(more(color, 0)).toBe(color)
      }),
    )
  })

  it('never moves a color that is beyond the range backwards', () => {
    const hdr = Color.linearRgb(4, 3, 2)
    const blue = Color.from('blue').to('Lcha')
    expect(blue.chroma).toBeGreaterThan(1.28)
    for (const adjust of [lighten, lightenFixed]) expect(adjust(hdr, 0.2)).toBe(hdr)
    for (const adjust of [saturate, saturateFixed]) expect(adjust(blue, 0.2)).toBe(blue)
    expect(darkenFixed(Color.oklch(1.5, 0, 0), 0.1).lightness).toBeCloseTo(1.4, 12)
  })

  it('saturates a gray only toward a hue that it holds itself', () => {
    expect(saturate('gray', 0.5).toHex()).toBe('#808080')
    expect(saturateFixed(Color.WHITE, 0.5)).toBe(Color.WHITE)
    expect(saturate(Color.hsl(240, 0, 0.5), 1).toHex()).toBe('#0000ff')
  })
})

describe('mapping channels', () => {
  it('maps the own lightness and hue, or else those of Oklch', () => {
    expectNear(mapLightness(Color.hsl(20, 1, 0.3), (l) => l * 4).toArray(), [20, 1, 1.2, 1])
    expectNear(mapLightness(Color.hsv(20, 1, 0.3), (v) => 1 - v).toArray(), [20, 1, 0.7, 1])
    expectNear(mapHue(Color.hsl(20, 1, 0.3), (hue) => -hue).toArray(), [340, 1, 0.3, 1])
    const { l, c, h } = converter('oklch')('tomato')
    expectSameColor(
      mapLightness('tomato', (lightness) => lightness / 2),
      Color.oklch(l / 2, c, h),
      1e-6,
    )
    expectSameColor(
      mapHue('tomato', (hue) => hue * 2),
      Color.oklch(l, c, h * 2),
      1e-6,
    )
  })

  it('edits in another space, and keeps alpha unless given one', () => {
    expect(mapIn('#ff000080', 'Hsla', ([h, s, l]) => [h + 120, s, l]).toHex()).toBe('#00ff0080')
    expect(mapIn('red', 'Hsva', ([h, s, v, alpha]) => [h, s, v * 0.2, alpha * 0.2]).toHex()).toBe('#33000033')
  })

  it('edits in a model', () => {
    const cmy = {
      fromColor: (color) => invert(color).toSrgba().toArray().slice(0, 3),
      toColor: ([c, m, y], alpha) => Color.srgba(1 - c, 1 - m, 1 - y, alpha),
    }
    const result = mapIn(Color.hsla(0, 1, 0.5, 0.5), cmy, ([c, m]) => [c, m, 0])
    expectNear(result.toArray(), [300, 1, 0.5, 0.5])
  })

  it('lets a callback use the toolkit itself', () => {
    const result = mapLightness('tomato', () => lighten(Color.oklch(0.2, 0, 0), 0.5).lightness)
    expectSameColor(
      result,
      mapLightness('tomato', () => 0.6),
    )
  })

  it('refuses what a callback should not return', () => {
    expect(() => mapLightness('red', () => NaN)).toThrow('The mapped lightness must be a finite number')
    expect(() => mapHue('red', () => {})).toThrow('The mapped hue must be a finite number, but got undefined')
    expect(() => mapIn('red', 'Hsla', () => [1, 2])).toThrow('3 or 4 numbers')
    expect(() => mapIn('red', 'Hsla', () => [1, '2', 3])).toThrow('Mapped channel 1 must be a finite number')
    expect(() => mapIn('red', 'hsl', (c) => c)).toThrow('one of Srgba')
    expect(() => mapIn('red', {}, (c) => c)).toThrow('a model with fromColor and toColor')
    expect(() => mapHue('red', 30)).toThrow('map must be a function, but got 30')
  })
})

describe('other adjustments', () => {
  it('multiplies alpha alone', () => {
    expect(multiplyAlpha(Color.hsla(20, 0, 0.5, 0.5), 0.5).toArray()).toEqual([20, 0, 0.5, 0.25])
  })

  it('finds the complement on the hue circle of the space', () => {
    expect(complementary('hsl(0 100% 50%)').toHex()).toBe('#00ffff')
    expect(complementary('teal').hue).toBeCloseTo(converter('oklch')('teal').h - 180, 4)
  })

  it('inverts as culori does', () => {
    fc.assert(
      fc.property(anyColor, (color) => {
        const { r, g, b, alpha } = filterInvert()(toCulori(color))
        expectSameColor(invert(color), Color.srgba(r, g, b, alpha))
      }),
    )
  })

  it('finds the gray of the same CIE lightness', () => {
    fc.assert(
      fc.property(opaqueSrgb, fc.constantFrom(...SPACE_NAMES), (color, space) => {
        const [lightness] = new ColorJs(color.toHex()).to('lab-d65').coords
        expectSameColor(toGray(color.to(space)), Color.lab(lightness / 100, 0, 0))
      }),
    )
  })
})
