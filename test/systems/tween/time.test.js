import { hasComponent, removeEntity } from 'bitecs'
import { Color, Gradient } from 'bitecs-color'
import { describe, expect, test, vi } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { blend, lightnessOf } from './tween-helpers.js'

const FIRE = new Gradient(['yellow', 'red', 'gray'])

/** Everything that an entity's clock governs. */
const ANIMATIONS = [
  (colors, eid) => colors.tween(eid, 'blue', { duration: 4, delay: 0.25 }),
  (colors, eid) => colors.playGradient(eid, FIRE, { duration: 4 }),
  (colors, eid) => colors.tweenHue(eid, 90, { duration: 4 }),
  (colors, eid) => colors.tweenLuminance(eid, 0.3, { duration: 4 }),
  (colors, eid) => colors.tweenTint(eid, 'navy', { duration: 4 }),
  (colors, eid) => (colors.mix(eid, 'navy', 0), colors.tweenMix(eid, 1, { duration: 4 })),
  (colors, eid) => colors.cycleHue(eid, 50),
  (colors, eid) => colors.pulse(eid, { amount: 0.2, period: 7 }),
  (colors, eid) => colors.flash(eid, 'white', { duration: 4 }),
]

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test.each([
    [{ delay: 1 }, [0, 0, 0.25, 0.75, 1]],
    [{ repeat: 1 }, [0.25, 0.75, 0.25, 0.75, 1, 1]],
    [{ repeat: 1, repeatDelay: 1 }, [0.25, 0.75, 1, 1, 0.25, 0.75, 1]],
    [{ repeat: 2, repeatDelay: 0.5, yoyo: true }, [0.25, 0.75, 1, 0.75, 0.25, 0, 0.25, 0.75, 1]],
    [{ repeat: Infinity, delay: 0.5 }, [0, 0.25, 0.75, 0.25, 0.75, 0.25, 0.75]],
    [{ yoyo: true }, [0.25, 0.75, 1, 1]],
    [{ duration: 0, delay: 1 }, [0, 0, 1]],
    [{ duration: 0, repeat: Infinity, repeatDelay: 1, yoyo: true }, [1, 1, 0, 0, 1, 1]],
  ])('a tween of 1 s with %o is at %j after 0.25 s, 0.75 s and so on', (options, shares) => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('black')
    colors.tween(eid, 'white', { duration: 1, ...options })
    shares.forEach((share, i) => {
      colors.update(i === 0 ? 0.25 : 0.5)
      expect(lightnessOf(colors.get(eid))).toBeCloseTo(share, 5)
    })
  })

  test('an endless tween is still smooth after a month', () => {
    const { world, colors, spawn, ColorTween } = setUp(backend)
    const eid = spawn('black')
    colors.tween(eid, 'white', { duration: 2, repeat: Infinity, yoyo: true })
    colors.update(30 * 86400)
    for (let frame = 1; frame <= 5; frame++) {
      colors.update(0.02)
      expect(lightnessOf(colors.get(eid))).toBeCloseTo(frame / 100, 5)
    }
    expect(hasComponent(world, eid, ColorTween)).toBe(true)
  })

  test('a tween overwrites direct writes to the base, and set cancels it', () => {
    const { colors, spawn, BaseColor } = setUp(backend)
    const [eid, onComplete] = [spawn('red'), vi.fn()]
    colors.tween(eid, 'blue', { duration: 1, onComplete })
    colors.update(0.5)
    BaseColor.c1[eid] = 1
    colors.update(0)
    expectColor(colors.shown(eid), blend('red', 'blue', 0.5))
    colors.set(eid, 'lime')
    colors.update(1)
    expectColor(colors.shown(eid), 'lime')
    expect(onComplete).not.toHaveBeenCalled()
  })

  test('writing the columns of a tween scrubs it and changes its target', () => {
    const { colors, spawn, ColorTween } = setUp(backend)
    const eid = spawn(Color.BLACK)
    colors.tween(eid, Color.WHITE, { duration: 1, space: 'LinearRgba' })
    ColorTween.elapsed[eid] = 0.5
    ColorTween.to0[eid] = 0
    colors.update(0.25)
    expectColor(colors.shown(eid), Color.linearRgb(0, 0.75, 0.75))
    colors.update(0.25)
    expectColor(colors.shown(eid), Color.linearRgb(0, 1, 1))
  })

  test('a tween ends on a target that a write has moved only slightly', () => {
    const { colors, spawn, ColorTween } = setUp(backend)
    const eid = spawn(Color.linearRgb(0, 0, 0))
    colors.tween(eid, Color.linearRgb(0.5, 0.5, 0.5), { duration: 1, space: 'LinearRgba' })
    ColorTween.to0[eid] = 0.5005
    colors.update(1)
    expectColor(colors.shown(eid), Color.linearRgb(0.5005, 0.5, 0.5))
  })

  describe('the pace of time', () => {
    /** A world with 70 entities for each animation, so that some fill whole blocks. */
    function animate() {
      const { colors, spawn } = setUp(backend)
      const ids = ANIMATIONS.flatMap((start) =>
        Array.from({ length: 70 }, () => {
          const eid = spawn('peru')
          start(colors, eid)
          return eid
        }),
      )
      return { colors, ids, chosen: ids.filter((eid) => eid % 37 === 0) }
    }

    /** Holds each entity against a world in which just `secondsOf(eid)` have passed. */
    function expectAges({ colors, ids }, secondsOf) {
      for (const seconds of new Set(ids.map(secondsOf))) {
        const plain = animate().colors
        plain.update(seconds)
        for (const eid of ids.filter((id) => secondsOf(id) === seconds))
          expectColor(colors.shown(eid), plain.shown(eid), 1e-5)
      }
    }

    test('pause holds one entity, and resume goes on at its speed', () => {
      const game = animate()
      const { colors, chosen } = game
      colors.update(0.5)
      for (const eid of chosen) colors.setSpeed(eid, 2)
      chosen.forEach((eid) => colors.pause(eid))
      colors.update(1)
      expectAges(game, (eid) => (chosen.includes(eid) ? 0.5 : 1.5))
      game.ids.forEach((eid) => colors.resume(eid))
      colors.update(0.25)
      expectAges(game, (eid) => (chosen.includes(eid) ? 1 : 1.75))
    })

    test('the speed of an entity and the time scale of the world multiply', () => {
      const game = animate()
      for (const eid of game.chosen) game.colors.setSpeed(eid, 3)
      game.colors.timeScale = 0.5
      game.colors.update(2)
      game.colors.timeScale = 0
      game.colors.update(9)
      expectAges(game, (eid) => (game.chosen.includes(eid) ? 3 : 1))
    })

    test('the systems, run one by one, equal update', () => {
      const game = animate()
      game.colors.timeScale = 2
      for (const system of Object.values(game.colors.systems)) system(0.5)
      expectAges(game, () => 1)
    })

    test('a pause does not pass to the next holder of the id', () => {
      const { world, colors, spawn } = setUp(backend)
      const eid = spawn('red')
      colors.pause(eid)
      removeEntity(world, eid)
      colors.tween(spawn('red'), 'blue', { duration: 1 })
      colors.update(1)
      expect(colors.finished()).toEqual([eid])
    })
  })

  describe('finished', () => {
    test('names each entity for the one frame in which it ended, and no canceled one', () => {
      const { colors, spawn, Flash } = setUp(backend)
      const [tweened, faded, played, flashed, canceled] = Array.from({ length: 5 }, () => spawn('red'))
      colors.tween(tweened, 'blue', { duration: 1 })
      colors.fade(faded, 0, { duration: 2 })
      colors.playGradient(played, FIRE, { duration: 2 })
      colors.flash(flashed, 'white', { duration: 1 })
      colors.tween(canceled, 'blue', { duration: 1 })
      colors.stop(canceled)
      const frames = Array.from({ length: 3 }, () => {
        colors.update(1)
        return [[...colors.finished()], [...colors.finished(Flash)]]
      })
      expect(frames).toEqual([
        [[tweened], [flashed]],
        [[faded, played], []],
        [[], []],
      ])
    })

    test('can be walked while its entities are removed', () => {
      const { world, colors, spawn, BaseColor } = setUp(backend)
      const ids = Array.from({ length: 100 }, () => spawn('red'))
      for (const eid of ids) colors.fade(eid, 0, { duration: 1 + (eid % 2) })
      colors.update(1)
      for (const eid of colors.finished()) removeEntity(world, eid)
      expect(ids.filter((eid) => hasComponent(world, eid, BaseColor))).toEqual(ids.filter((eid) => eid % 2))
    })
  })
})
