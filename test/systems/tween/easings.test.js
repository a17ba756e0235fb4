import { removeEntity } from 'bitecs'
import { Color, ColorSpace, easing } from 'bitecs-color'
import { describe, expect, test, vi } from 'vitest'
import { BACKENDS, expectColor, seededRandom, setUp } from '../../support/worlds.js'
import { blend, EASINGS } from './tween-helpers.js'

const SPACES = Object.keys(ColorSpace)

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test.each([
    ['from id to id', EASINGS.flatMap((_, shift) => [...EASINGS.slice(shift), ...EASINGS.slice(0, shift)])],
    ['from block to block', EASINGS.flatMap((ease) => Array(64).fill(ease))],
  ])('every easing equals easing(), when they change %s', (_, eases) => {
    const { colors, spawn, BaseColor, LuminanceShift } = setUp(backend)
    const random = seededRandom()
    const cases = eases.map((ease) => {
      const [eid, duration] = [spawn(Color.BLACK), Math.fround(0.5 + random() / 2)]
      colors.tween(eid, Color.WHITE, { duration, ease, space: 'LinearRgba' })
      colors.tweenLuminance(eid, 1, { duration, ease })
      return { eid, duration, ease, curve: easing(ease) }
    })
    for (let frame = 0; frame <= 64; frame++) {
      colors.update(frame === 0 ? 0 : 1 / 64)
      const misses = cases.filter(({ eid, duration, curve }) => {
        const expected = curve(Math.fround(frame / 64 / duration))
        return [BaseColor.c0[eid], LuminanceShift.amount[eid]].some(
          (got) => !(Math.abs(got - expected) < 5e-5),
        )
      })
      expect(misses).toEqual([])
    }
  })

  test('steps change on the frame that their edge falls on', () => {
    const { colors, spawn, HueShift } = setUp(backend)
    const eid = spawn('red')
    colors.tweenHue(eid, 10, { duration: 1, ease: { steps: 10 } })
    for (let frame = 1; frame <= 60; frame++) {
      colors.update(1 / 60)
      expect(HueShift.degrees[eid]).toBeCloseTo(Math.floor(frame / 6), 4)
    }
  })

  test('a tween equals Color.mix from every base space through every space', () => {
    const { colors, spawn } = setUp(backend)
    const random = seededRandom()
    const channel = () => 0.15 + 0.7 * random()
    const color = () => Color.srgba(channel(), channel(), channel(), random() < 0.5 ? 1 : random())
    const cases = SPACES.flatMap((base) =>
      SPACES.flatMap((space) => {
        const premultiplied = random() < 0.5
        return Array.from({ length: base === space || space === 'Oklaba' ? 70 : 5 }, (_, i) => {
          const hue = ['shorter', 'longer', 'increasing', 'decreasing'][i % 4]
          const [eid, to, options] = [spawn(color().to(base)), color(), { space, hue, premultiplied }]
          colors.tween(eid, to, { duration: 1, ...options })
          return { eid, from: colors.get(eid), to, options }
        })
      }),
    )
    for (const share of [0.3, 0.6, 0.9]) {
      colors.update(0.3)
      for (const { eid, from, to, options } of cases) {
        expect(colors.get(eid).space).toBe(from.space)
        expectColor(colors.get(eid), blend(from, to, share, options))
      }
    }
  })

  describe('an easing function', () => {
    test('leaves the start alone during the delay', () => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn('red')
      colors.tween(eid, 'blue', { duration: 1, delay: 1, ease: (t) => 0.5 + t / 2 })
      colors.update(0.5)
      expectColor(colors.get(eid), 'red')
      colors.update(1)
      expectColor(colors.get(eid), blend('red', 'blue', 0.75))
    })

    test('runs backward on the way back of a yoyo', () => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn('red')
      colors.tween(eid, 'blue', { duration: 1, repeat: 1, yoyo: true, ease: (t) => t * t })
      colors.update(1.25)
      expectColor(colors.get(eid), blend('red', 'blue', 0.75 ** 2))
    })

    test.each([
      [() => NaN, /easing function must be a finite number, but got NaN/],
      [() => JSON.parse('{'), SyntaxError],
    ])('that fails is reported, runs linearly and spoils no other tween', (ease, error) => {
      const { colors, spawn } = setUp(backend)
      const [bad, good] = [spawn('red'), spawn('red')]
      colors.tween(bad, 'blue', { duration: 1, ease })
      colors.tween(good, 'blue', { duration: 1, ease: (t) => t * t })
      expect(() => colors.update(0.5)).toThrow(error)
      expectColor(colors.get(bad), blend('red', 'blue', 0.5))
      expectColor(colors.get(good), blend('red', 'blue', 0.25))
    })

    test('does not pass to the next holder of the id', () => {
      const { world, colors, spawn } = setUp(backend)
      const [eid, ease] = [spawn('red'), vi.fn(() => 1)]
      colors.tween(eid, 'blue', { duration: 1, ease })
      removeEntity(world, eid)
      colors.tween(spawn('red'), 'blue', { duration: 1 })
      colors.update(0.5)
      expectColor(colors.get(eid), blend('red', 'blue', 0.5))
      expect(ease).not.toHaveBeenCalled()
    })

    test('may replace a tween that would have ended in this frame', () => {
      const { colors, spawn } = setUp(backend)
      const [eid, other] = [spawn('red'), spawn('red')]
      const ease = vi
        .fn((t) => t)
        .mockImplementationOnce((t) => (colors.tween(other, 'lime', { duration: 1 }), t))
      colors.tween(eid, 'blue', { duration: 2, ease })
      colors.tween(other, 'blue', { duration: 1 })
      colors.update(1)
      expect(colors.finished()).toEqual([])
      colors.update(0.5)
      expectColor(colors.get(other), blend('red', 'lime', 0.5))
    })
  })
})
