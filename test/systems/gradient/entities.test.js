import { addComponent, hasComponent, set } from 'bitecs'
import { Color, createTimeline, easing, Gradient } from 'bitecs-color'
import { describe, expect, test, vi } from 'vitest'
import { asStored, BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { blend } from '../tween/tween-helpers.js'

const HEALTH = new Gradient([
  [0, 'red'],
  [30, 'gold'],
  [100, 'seagreen'],
])
const SPARK = new Gradient([
  [0.1, 'white'],
  [0.4, 'orange'],
  [0.7, '#8000'],
])

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('a fade right after followGradient starts from the color of the gradient', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('blue')
    colors.followGradient(eid, HEALTH, 30)
    colors.fade(eid, 0, { duration: 2 })
    colors.update(1)
    expectColor(colors.shown(eid), Color.from('gold').withAlpha(0.5))
  })

  describe('playGradient', () => {
    test('runs through the domain with the options of a tween', () => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn()
      colors.playGradient(eid, HEALTH, { duration: 2, delay: 1, ease: 'backInOut', repeat: 1, yoyo: true })
      for (const share of [0, 0, 0.25, 0.5, 0.75, 1, 0.75, 0.5, 0.25, 0]) {
        colors.update(0.5)
        expectColor(colors.get(eid), HEALTH.at(100 * easing('backInOut')(share)))
      }
      expect(colors.finished()).toEqual([eid])
    })

    test.each([
      [0, 1],
      [1, 0],
    ])('with %i yoyo repeats ends exactly on a stop, and lets go', (repeat, end) => {
      const { world, colors, spawn, ColorTween, ColorGradient } = setUp(backend)
      const eid = spawn(Color.hsl(0, 0, 0))
      const onComplete = vi.fn(() => colors.get(eid))
      colors.playGradient(eid, SPARK, { duration: 1, repeat, yoyo: true, onComplete })
      colors.update(0.4)
      colors.update(500)
      const last = asStored(SPARK.at(SPARK.domain[end]).to('Hsla'))
      expect(onComplete.mock.results.map(({ value }) => value)).toEqual([last])
      expect(colors.get(eid)).toEqual(last)
      expect([ColorTween, ColorGradient].some((component) => hasComponent(world, eid, component))).toBe(false)
    })

    test('rests on the last stop between passes, whatever float32 makes of the domain', () => {
      const { colors, spawn } = setUp(backend)
      const ids = Array.from({ length: 50 }, (_, i) => {
        const gradient = new Gradient(
          [
            [-1 - i / 7, 'red'],
            [0.1 + i / 10, 'blue'],
          ],
          { interpolation: 'stepped' },
        )
        const eid = spawn()
        colors.playGradient(eid, gradient, { duration: 1, repeat: 1, repeatDelay: 1 })
        return eid
      })
      colors.update(1.5)
      for (const eid of ids) expectColor(colors.shown(eid), 'blue')
    })

    test('shows its first color in the frame in which a callback starts it', () => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn('blue')
      const onComplete = () => colors.playGradient(eid, HEALTH, { duration: 1 })
      colors.playGradient(eid, SPARK, { duration: 1, onComplete })
      colors.update(1)
      expectColor(colors.shown(eid), 'red')
      colors.update(0.3)
      expectColor(colors.shown(eid), 'gold')
    })
  })

  describe('followGradient', () => {
    test('starts at the first stop, follows the column and clamps', () => {
      const { colors, spawn, ColorGradient } = setUp(backend)
      const eid = spawn()
      colors.followGradient(eid, HEALTH.slice(30, 100))
      colors.update(1)
      expectColor(colors.shown(eid), 'gold')
      for (const position of [65, -5, 250, -Infinity, Infinity]) {
        ColorGradient.position[eid] = position
        colors.update(0)
        expectColor(colors.shown(eid), HEALTH.at(Math.max(position, 30)))
      }
      ColorGradient.position[eid] = NaN
      colors.update(0)
      expectColor(colors.shown(eid), 'gold')
    })

    test('takes over from a color tween after a plain addComponent', () => {
      const { world, colors, spawn, ColorGradient } = setUp(backend)
      const eid = spawn('lime')
      colors.tween(eid, 'white', { duration: 1 })
      addComponent(world, eid, ColorGradient)
      ColorGradient.gradient[eid] = colors.addGradient(HEALTH)
      ColorGradient.position[eid] = 30
      for (const dt of [0.5, 1]) {
        colors.update(dt)
        expectColor(colors.shown(eid), 'gold')
      }
    })

    test('is not lost when resolve runs before the gradient system', () => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn('lime')
      for (const position of [30, 100]) {
        colors.followGradient(eid, HEALTH, position)
        colors.systems.resolve()
        colors.update(0)
        expectColor(colors.shown(eid), HEALTH.at(position))
      }
    })

    test('lies under the effects, overwrites direct writes, and goes on while paused', () => {
      const { colors, spawn, BaseColor, ColorGradient } = setUp(backend)
      const eid = spawn(Color.oklch(0, 0, 0))
      colors.followGradient(eid, HEALTH, 10)
      colors.shiftLuminance(eid, 0.05)
      colors.pause(eid)
      for (const write of [() => (ColorGradient.position[eid] = 30), () => (BaseColor.c0[eid] = 0)]) {
        colors.update(1)
        write()
        colors.update(1)
        expectColor(colors.shown(eid), Color.from('gold').to('Oklcha').lighter(0.05))
      }
    })

    test("has a form for bitECS's set, and an id for the column", () => {
      const { world, colors, spawn, ColorGradient } = setUp(backend)
      const eid = spawn('blue')
      addComponent(world, eid, set(ColorGradient, { gradient: HEALTH, position: 0.4 }))
      colors.update(0)
      expectColor(colors.shown(eid), HEALTH.at(0.4))
      const id = colors.addGradient(SPARK)
      colors.update(0)
      ColorGradient.gradient[eid] = id
      colors.update(0)
      expectColor(colors.shown(eid), 'orange')
    })
  })

  describe('the latest driver of the base wins', () => {
    const DRIVERS = {
      set: [(colors, eid) => colors.set(eid, 'plum'), () => 'plum'],
      stop: [(colors, eid) => colors.stop(eid), (from) => from],
      tween: [(colors, eid) => colors.tween(eid, 'tan', { duration: 2 }), (from) => blend(from, 'tan', 0.5)],
      fade: [(colors, eid) => colors.fade(eid, 0, { duration: 2 }), (from) => from.withAlpha(from.alpha / 2)],
      playGradient: [(colors, eid) => colors.playGradient(eid, SPARK, { duration: 2 }), () => 'orange'],
      followGradient: [(colors, eid) => colors.followGradient(eid, HEALTH, 30), () => 'gold'],
      timeline: [
        (colors, eid) => createTimeline(colors).to(eid, 'gray', { duration: 2 }).play(),
        (from) => blend(from, 'gray', 0.5),
      ],
    }
    const names = Object.keys(DRIVERS)

    test.each(names)('%s over any other', (name) => {
      const { colors, spawn } = setUp(backend)
      const [start, expected] = DRIVERS[name]
      for (const earlier of names) {
        const eid = spawn('steelblue')
        DRIVERS[earlier][0](colors, eid)
        colors.update(0.3)
        const from = colors.get(eid)
        start(colors, eid)
        colors.update(1)
        expectColor(colors.get(eid), expected(from))
      }
    })
  })
})
