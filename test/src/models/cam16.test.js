import { Color } from 'bitecs-color'
import { Cam16, Cam16Jch, Cam16Jmh, Cam16Jsh, Cam16Qch, Cam16Qmh, Cam16Qsh } from 'bitecs-color/models'
import { environment, toCam16 } from 'colorjs.io/src/spaces/cam16.js'
import { describe, expect, test } from 'vitest'
import { COLORFUL, expectClose, expectSameColor, GRAYS } from './support.js'

const D65 = [0.3127 / 0.329, 1, 0.3583 / 0.329]
const A = [1.0985, 1, 0.35585]

const FORMS = Object.entries({
  JChQMs: Cam16,
  JCh: Cam16Jch,
  JMh: Cam16Jmh,
  Jsh: Cam16Jsh,
  QCh: Cam16Qch,
  QMh: Cam16Qmh,
  Qsh: Cam16Qsh,
})

describe.each([
  [{}, environment(D65, 40, 20, 'average', false)],
  [{ surround: 'dim', adaptingLuminance: 0.3 }, environment(D65, 0.3, 20, 'dim', false)],
  [{ surround: 'dark', backgroundLuminance: 0.05 }, environment(D65, 40, 5, 'dark', false)],
  [{ whitePoint: 'A', adaptingLuminance: 318 }, environment(A, 318, 20, 'average', false)],
  [{ whitePoint: [109.85, 100, 35.585], discounting: 1 }, environment(A, 40, 20, 'average', true)],
])('under %j', (conditions, oracle) => {
  test.each(FORMS)('%s agrees with colorjs.io, both ways', (letters, form) => {
    const model = form.with(conditions)
    for (const color of [...COLORFUL.slice(0, 100), ...GRAYS.slice(1)]) {
      const correlates = toCam16(color.to('Xyza').toArray().slice(0, 3), oracle)
      const expected = letters.split('').map((letter) => correlates[letter])
      expectClose(model.fromColor(color), expected, 1e-8, 2)
      expectSameColor(model.toColor(expected), color)
    }
  })
})

test('a surround in percent lies between the named ones', () => {
  const lightness = (surround) => Cam16.with({ surround }).fromColor('tomato')[0]
  expectClose([0, 10, 20].map(lightness), ['dark', 'dim', 'average'].map(lightness), 1e-12)
  const row = [0, 5, 10, 15, 20].map(lightness)
  expect([...new Set(row)]).toEqual(row.toSorted((a, b) => b - a))
})

test('grays have no chroma once the eye has fully adapted', () => {
  const adapted = Cam16.with({ discounting: 1 })
  for (const gray of GRAYS) expect(adapted.fromColor(gray).slice(1, 3)).toEqual([0, 0])
  expect(adapted.fromColor('white')[0]).toBeCloseTo(100, 10)
})

test('under a colored light, a gray of the screen has a hue', () => {
  const tungsten = Cam16Jch.with({ whitePoint: 'A' })
  expect(tungsten.isGray(tungsten.fromColor('white'))).toBe(false)
})

test('`with` keeps the conditions that it is not given', () => {
  const whitePoint = [...A]
  const first = Cam16.with({ surround: 'dim', whitePoint })
  whitePoint[0] = 5
  const chained = first.with({ adaptingLuminance: 5, surround: undefined })
  const atOnce = Cam16.with({ surround: 'dim', whitePoint: 'A', adaptingLuminance: 5 })
  expect(chained.fromColor('teal')).toEqual(atOnce.fromColor('teal'))
})

test('a negative correlate counts as 0', () => {
  expectSameColor(Cam16Jch.toColor([-5, 40, 100]), Color.BLACK)
  expectSameColor(Cam16Jsh.toColor([50, -40, 100]), Cam16Jsh.toColor([50, 0, 100]))
})

test.each([
  [{ surround: 'bright' }, 'surround must be one of dark, dim, average, but got "bright"'],
  [{ surround: 21 }, 'surround must be dark, dim, average or a number from 0 to 20, but got 21'],
  [{ discounting: true }, 'discounting must be auto or a number from 0 to 1, but got true'],
  [{ adaptingLuminance: 0 }, 'adaptingLuminance must be more than 0, but got 0'],
  [{ backgroundLuminance: NaN }, 'backgroundLuminance must be a finite number'],
  [{ backgroundLuminance: 20 }, 'backgroundLuminance must be at most 1, the luminance of white, but got 20'],
  [{ whitePoint: 'D66' }, 'whitePoint must be one of A, C, D50'],
  [{ luminance: 40 }, 'but got "luminance"'],
  [null, 'the viewing conditions must be an object'],
])('the conditions %j are refused', (conditions, message) => {
  expect(() => Cam16.with(conditions)).toThrow(message)
})
