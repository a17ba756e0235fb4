import { hasComponent } from 'bitecs'
import { Color, ColorSpace } from 'bitecs-color'
import { describe, expect, test, vi } from 'vitest'
import { asStored, BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { blend, lightnessOf } from './tween-helpers.js'

const BASE = Color.oklch(0.6, 0.08, 200)
const tinted = (tint) =>
  Color.linearRgba(
    ...BASE.toLinear()
      .toArray()
      .map((value, i) => value * tint.toLinear().toArray()[i]),
  )

/** Each has a value that is set first, a tween from it, and what is shown at a share of the way. */
const EFFECTS = {
  HueTween: {
    set: (colors, eid) => colors.shiftHue(eid, 40),
    tween: (colors, eid, options) => colors.tweenHue(eid, 760, options),
    at: (share) => BASE.rotateHue(40 + 720 * share),
    driven: 'HueShift',
  },
  LuminanceTween: {
    set: (colors, eid) => colors.shiftLuminance(eid, 0.1),
    tween: (colors, eid, options) => colors.tweenLuminance(eid, -0.1, options),
    at: (share) => BASE.lighter(0.1 - 0.2 * share),
    driven: 'LuminanceShift',
  },
  MixTween: {
    set: (colors, eid) => colors.mix(eid, 'tan', 0.2),
    tween: (colors, eid, options) => colors.tweenMix(eid, 1, options),
    at: (share) => blend(BASE, 'tan', 0.2 + 0.8 * share),
    driven: 'ColorMix',
  },
  TintTween: {
    set: (colors, eid) => colors.tint(eid, 'pink'),
    tween: (colors, eid, options) => colors.tweenTint(eid, '#88aa8880', options),
    at: (share) => tinted(blend('pink', '#88aa8880', share)),
    driven: 'Tint',
  },
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test.each(Object.keys(ColorSpace))('fade moves the alpha of a %s base and nothing else', (space) => {
    const { colors, spawn } = setUp(backend)
    const base = asStored(Color.from('peru').to(space))
    const eid = spawn(base)
    for (const [alpha, midway] of [
      [0, 0.75],
      [1, 0.25],
    ]) {
      colors.fade(eid, alpha, { duration: 1, ease: 'quadIn' })
      colors.update(0.5)
      expect(colors.get(eid)).toEqual(base.withAlpha(midway))
      colors.update(0.5)
      expect(colors.get(eid)).toEqual(base.withAlpha(alpha))
    }
  })

  describe.each(Object.entries(EFFECTS))('a %s', (name, { set, tween, at, driven }) => {
    function start(options) {
      const game = setUp(backend)
      const [eid, onComplete] = [game.spawn(BASE), vi.fn()]
      set(game.colors, eid)
      tween(game.colors, eid, { duration: 1, onComplete, ...options })
      return { ...game, eid, onComplete, isRunning: () => hasComponent(game.world, eid, game[name]) }
    }

    test('eases from the present value, keeps the last one, and leaves the base', () => {
      const { colors, eid, onComplete, isRunning } = start({ ease: 'quadIn' })
      colors.update(0.5)
      expectColor(colors.shown(eid), at(0.25))
      colors.update(0.6)
      expectColor(colors.shown(eid), at(1))
      expect(colors.finished(colors.components[name])).toEqual([eid])
      expect(colors.finished()).toEqual([])
      expect(isRunning()).toBe(false)
      colors.update(1)
      expectColor(colors.shown(eid), at(1))
      expect(onComplete.mock.calls).toEqual([[eid]])
      expect(colors.get(eid)).toEqual(asStored(BASE))
    })

    test('comes back with yoyo', () => {
      const { colors, eid } = start({ repeat: 1, yoyo: true, delay: 1 })
      for (const [dt, share] of [
        [0.5, 0],
        [1.8, 0.7],
        [5, 0],
      ]) {
        colors.update(dt)
        expectColor(colors.shown(eid), at(share))
      }
    })

    test('is canceled by setting its value', () => {
      const { colors, eid, onComplete } = start()
      colors.update(0.3)
      set(colors, eid)
      colors.update(1)
      expectColor(colors.shown(eid), at(0))
      expect(onComplete).not.toHaveBeenCalled()
    })

    test('stays where it is stopped, and goes with its effect', () => {
      const { colors, eid, isRunning } = start()
      colors.update(0.3)
      colors.stop(eid, colors.components[name])
      colors.update(0.3)
      expectColor(colors.shown(eid), at(0.3))
      tween(colors, eid, { duration: 1 })
      colors.stop(eid, colors.components[driven])
      colors.update(0.3)
      expect(isRunning()).toBe(false)
      expectColor(colors.shown(eid), BASE)
    })

    test('outlives a new base color', () => {
      const { colors, eid } = start()
      colors.set(eid, BASE)
      colors.update(0.3)
      expectColor(colors.shown(eid), at(0.3))
    })
  })

  test('tweens of an effect that is not there yet start from no effect, all at once', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('gray')
    colors.tween(eid, BASE, { duration: 1 })
    colors.tweenHue(eid, 90, { duration: 2 })
    colors.tweenLuminance(eid, 0.2, { duration: 4 })
    colors.tweenTint(eid, '#fff0', { duration: 5 })
    colors.update(0.5)
    const expected = blend(Color.from('gray'), BASE, 0.5).rotateHue(22.5).lighter(0.025).withAlpha(0.9)
    expectColor(colors.shown(eid), expected)
  })

  test('tweenHue takes over from a cycle, and a cycle from it', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn(BASE)
    colors.cycleHue(eid, 100)
    colors.update(1)
    colors.tweenHue(eid, 0, { duration: 1 })
    colors.update(1)
    colors.update(1)
    expectColor(colors.shown(eid), BASE)
    colors.tweenHue(eid, 80, { duration: 1 })
    colors.update(0.5)
    colors.cycleHue(eid, -10)
    colors.update(1)
    expectColor(colors.shown(eid), BASE.rotateHue(30))
  })

  test('children follow the fade and the tint tween of their parent in the same frame', () => {
    const { colors, spawn } = setUp(backend)
    const [child, parent] = [spawn(BASE), spawn('red')]
    colors.inherit(child, parent)
    colors.fade(parent, 0, { duration: 2 })
    colors.tweenTint(parent, 'pink', { duration: 1 })
    for (const seconds of [0.5, 1, 1.5, 2]) {
      colors.update(0.5)
      const tint = blend('white', 'pink', Math.min(seconds, 1))
      expectColor(colors.shown(child), tinted(tint.withAlpha(1 - seconds / 2)))
    }
  })

  describe('a pulse', () => {
    test.each([
      [undefined, [0, 0.1464, 0.5, 0.8536, 1, 0.8536, 0.5, 0.1464]],
      ['sine', [0, 0.1464, 0.5, 0.8536, 1, 0.8536, 0.5, 0.1464]],
      ['triangle', [0, 0.25, 0.5, 0.75, 1, 0.75, 0.5, 0.25]],
      ['square', [0, 0, 0, 0, 1, 1, 1, 1]],
      ['saw', [0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875]],
    ])('with the wave %s has these heights, from any phase', (wave, heights) => {
      const { colors, spawn } = setUp(backend)
      const offsets = [0, 2, 4, 7, -3, 19]
      const ids = offsets.map(() => spawn(BASE))
      ids.forEach((eid, i) => colors.pulse(eid, { amount: 0.2, period: 2, wave, phase: offsets[i] / 8 }))
      for (let frame = 0; frame < 20; frame++) {
        colors.update(frame === 0 ? 0 : 0.25)
        ids.forEach((eid, i) => {
          expectColor(colors.shown(eid), BASE.lighter(0.2 * heights.at((frame + offsets[i]) % 8)))
        })
      }
    })

    test('adds to a luminance tween, and darkens with a negative amount', () => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn(BASE)
      colors.tweenLuminance(eid, 0.3, { duration: 1 })
      colors.pulse(eid, { amount: -0.05, period: 1 })
      colors.update(0.5)
      expect(lightnessOf(colors.shown(eid))).toBeCloseTo(0.6 + 0.15 - 0.05, 4)
    })
  })
})
