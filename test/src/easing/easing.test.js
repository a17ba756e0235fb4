import { Easing } from '@tweenjs/tween.js'
import { cubicBezier } from 'animejs'
import { easing } from 'bitecs-color'
import { easingSmoothstep } from 'culori'
import fc from 'fast-check'
import { gsap } from 'gsap'
import { describe, expect, test } from 'vitest'
import { decodeEasing, EaseKind, encodeEasing } from '../../../src/easing/easing.ts'
import { between } from '../color-helpers.js'

// tween.js gives its elastic curve another period than Penner's, which GSAP keeps.
const elastic = { In: 'elastic.in', Out: 'elastic.out', InOut: 'elastic.inOut' }
const FAMILIES = {
  quad: Easing.Quadratic,
  cubic: Easing.Cubic,
  quart: Easing.Quartic,
  quint: Easing.Quintic,
  sine: Easing.Sinusoidal,
  expo: Easing.Exponential,
  circ: Easing.Circular,
  back: Easing.Back,
  elastic: Object.fromEntries(Object.entries(elastic).map(([way, name]) => [way, gsap.parseEase(name)])),
  bounce: Easing.Bounce,
}
const NAMED = [
  ['linear', Easing.Linear.None],
  ['smoothstep', easingSmoothstep],
  ...Object.entries(FAMILIES).flatMap(([family, curves]) =>
    ['In', 'Out', 'InOut'].map((way) => [family + way, curves[way]]),
  ),
]

describe.each(NAMED)('%s', (name, oracle) => {
  test('follows the same curve as in other libraries', () => {
    const ease = easing(name)
    for (let step = 1; step < 200; step++) expect(ease(step / 200)).toBeCloseTo(oracle(step / 200), 12)
  })

  test('is exact at its ends, and clamps beyond them', () => {
    expect([-1, 0, 1, 2].map(easing(name))).toEqual([0, 0, 1, 1])
  })
})

test('steps jump at the end of each step, or at its start', () => {
  const times = [0, 0.1, 0.25, 0.49, 0.5, 0.99, 1]
  expect(times.map(easing({ steps: 4 }))).toEqual([0, 0, 0.25, 0.25, 0.5, 0.75, 1])
  expect(times.map(easing({ steps: 4, jump: 'start' }))).toEqual([0, 0.25, 0.5, 0.5, 0.75, 1, 1])
})

test('a progress that rounding left just below an edge takes the step', () => {
  for (const steps of [3, 10, 49, 100]) {
    for (let step = 0; step <= steps; step++)
      expect(easing({ steps })(Math.fround(step / steps))).toBe(step / steps)
  }
})

describe('a Bézier curve', () => {
  test.each([[[0.25, 0.1, 0.25, 1]], [[0.42, 0, 0.58, 1]], [[0.68, -0.6, 0.32, 1.6]]])(
    '%j agrees with anime.js',
    (bezier) => {
      for (let t = 0; t <= 1; t += 1 / 64)
        expect(easing({ bezier })(t)).toBeCloseTo(cubicBezier(...bezier)(t), 5)
    },
  )

  test('passes through its own points, also where it stands upright', () => {
    const bernstein = (p1, p2, s) => 3 * (1 - s) ** 2 * s * p1 + 3 * (1 - s) * s ** 2 * p2 + s ** 3
    const x = fc.oneof(between(0, 1), fc.constantFrom(0, 1))
    fc.assert(
      fc.property(x, between(-1, 2), x, between(-1, 2), between(0, 1), (x1, y1, x2, y2, s) => {
        const eased = easing({ bezier: [x1, y1, x2, y2] })(bernstein(x1, x2, s))
        expect(eased).toBeCloseTo(bernstein(y1, y2, s), 5)
      }),
      { numRuns: 500 },
    )
  })

  test('keeps its own copy of the points', () => {
    const bezier = [0, 0, 1, 1]
    const ease = easing({ bezier })
    bezier[1] = 5
    expect(ease(0.3)).toBeCloseTo(0.3, 6)
  })
})

test('a function gets a clamped progress, and must give a finite number', () => {
  expect([-1, 0.25, 4].map(easing(Math.sqrt))).toEqual([0, 0.5, 1])
  expect(() => easing(() => NaN)(0.5)).toThrow('The result of an easing function must be a finite number')
})

test('the numbers that saved games hold for easings stay the same', () => {
  const kinds = NAMED.map(([name]) => encodeEasing(name).kind)
  expect(kinds).toEqual([0, 1, ...Array.from({ length: 30 }, (_, i) => 4 + i)])
  expect(EaseKind.Count).toBe(34)
  expect(encodeEasing({ steps: 5, jump: 'start' })).toEqual({ kind: 2, parameters: [5, 1, 0, 0] })
  expect(encodeEasing({ bezier: [0.1, 2, 0.3, 4] })).toEqual({ kind: 3, parameters: [0.1, 2, 0.3, 4] })
})

test('each easing comes back from its numbers', () => {
  const others = [{ steps: 2, jump: 'end' }, { steps: 3, jump: 'start' }, { bezier: [0.1, 2, 0.3, 4] }]
  for (const ease of [...NAMED.map(([name]) => name), ...others]) {
    const { kind, parameters } = encodeEasing(ease)
    expect(decodeEasing(kind, parameters)).toEqual(ease)
  }
})

test.each([
  ['easeInQuad', /linear, smoothstep, one of quad, .* but got "easeInQuad"/],
  [null, /ease must be .* but got null/],
  [[0.4, 0, 0.2, 1], 'an object like { steps, jump, bezier }, but got an array of 4'],
  [{ steps: 0 }, 'steps must be a whole number from 1 to 65536, but got 0'],
  [{ steps: 2, jump: 'both' }, 'jump must be one of end, start, but got "both"'],
  [{ step: 2 }, 'but got "step"'],
  [{ steps: 2, bezier: [0, 0, 1, 1] }, 'but got "steps"'],
  [{ bezier: [0, 0, 1] }, 'bezier must be [x1, y1, x2, y2], but got an array of 3'],
  [{ bezier: [0, NaN, 1, 1] }, 'A bezier coordinate must be a finite number'],
  [{ bezier: [0, 0, 1.5, 1] }, 'A bezier x must be from 0 to 1, but got 1.5'],
])('%j is refused', (ease, message) => {
  expect(() => easing(ease)).toThrow(message)
})

test('a progress of NaN is refused', () => {
  expect(() => easing('linear')(NaN)).toThrow('progress must be a finite number, but got NaN')
})
