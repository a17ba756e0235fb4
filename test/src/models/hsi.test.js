import { Color } from 'bitecs-color'
import { EHsi, Hsi } from 'bitecs-color/models'
import { describe, expect, test } from 'vitest'
import { COLORFUL, expectClose, expectSameColor, rgbOf } from './support.js'

test('hue is the arc cosine of the textbook formula', () => {
  for (const color of COLORFUL) {
    const [r, g, b] = rgbOf(color)
    const cosine = (2 * r - g - b) / 2 / Math.sqrt((r - g) ** 2 + (r - b) * (g - b))
    const angle = (Math.acos(Math.min(Math.max(cosine, -1), 1)) * 180) / Math.PI
    expectClose([Hsi.fromColor(color)[0]], [b > g ? 360 - angle : angle], 1e-5, 0)
  }
})

describe('outside the gamut', () => {
  const tooBright = [0, 0.5, 0.8]

  test.each([
    ['preserve', [1.6, 0.4, 0.4]],
    ['clip', [1, 0.4, 0.4]],
    ['rescale', [1, 0.25, 0.25]],
    ['desaturate', [1, 0.7, 0.7]],
  ])('%s', (outOfGamut, expected) => {
    const model = Hsi.with({ outOfGamut })
    expectClose(rgbOf(model.toColor(tooBright)), expected, 1e-12)
    for (const color of COLORFUL) expectSameColor(model.toColor(model.fromColor(color)), color)
  })

  test('the default preserves, and `with` changes no other model', () => {
    const clipping = Hsi.with({ outOfGamut: 'clip' })
    expect(Hsi.toColor(tooBright).red).toBeCloseTo(1.6, 12)
    expect(clipping.with({}).toColor(tooBright).red).toBe(1)
  })

  test.each(['clip', 'rescale', 'desaturate'])('%s brings any tuple inside', (outOfGamut) => {
    const model = Hsi.with({ outOfGamut })
    for (const saturation of [-1, 0, 0.7, 1, 3]) {
      for (const intensity of [-1, 0, 0.3, 1, 2]) {
        const rgb = rgbOf(model.toColor([77, saturation, intensity]))
        expect(rgb.every((channel) => channel >= 0 && channel <= 1)).toBe(true)
      }
    }
  })

  test('a wrong choice is refused', () => {
    expect(() => Hsi.with({ outOfGamut: 'clamp' })).toThrow('one of preserve, clip, rescale, desaturate')
    expect(() => Hsi.with({ gamut: 'clip' })).toThrow('one of outOfGamut, but got "gamut"')
  })
})

describe('EHsi', () => {
  test('is Hsi for dark colors, and the Hsi of the inverse for bright ones', () => {
    for (const color of COLORFUL) {
      const [hue, saturation, intensity] = Hsi.fromColor(color)
      const [, inverseSaturation] = Hsi.fromColor(Color.srgb(...rgbOf(color).map((channel) => 1 - channel)))
      const isDark = intensity <= 2 / 3 - Math.abs((hue % 120) - 60) / 180
      expectClose(EHsi.fromColor(color), [hue, isDark ? saturation : inverseSaturation, intensity], 1e-12, 0)
    }
  })

  test('stays within 0.02 of the gamut over the whole cylinder', () => {
    let worst = 0
    for (let hue = 0; hue < 120; hue++) {
      for (let intensity = 0; intensity <= 1; intensity += 1 / 512) {
        const rgb = rgbOf(EHsi.toColor([hue, 1, intensity]))
        worst = Math.max(worst, -Math.min(...rgb), Math.max(...rgb) - 1)
      }
    }
    expect(worst).toBeLessThan(0.02)
  })
})
