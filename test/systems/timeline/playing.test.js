import { hasComponent, removeEntity, resetWorld } from 'bitecs'
import { createTimeline } from 'bitecs-color'
import { describe, expect, test, vi } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { blend, lightnessOf, run } from '../tween/tween-helpers.js'

describe.each(BACKENDS)('on the %s backend', (backend) => {
  /** Two entities that go from black to white in two steps of a second: their lightness tells the time. */
  function create(options) {
    const game = setUp(backend, { capacity: 32 })
    const { colors, spawn } = game
    const [eid, other] = [spawn('black'), spawn('black')]
    const onComplete = vi.fn(options?.onComplete)
    const timeline = createTimeline(colors, { ...options, onComplete })
      .to([eid, other], blend('black', 'white', 0.5), { duration: 1 })
      .to([eid, other], 'white', { duration: 1 })
    function expectAfter(dt, seconds, id = eid) {
      colors.update(dt)
      expect(2 * lightnessOf(colors.shown(id))).toBeCloseTo(seconds, 4)
    }
    const isHeld = (id) => hasComponent(game.world, id, game.ColorTween)
    return { ...game, eid, other, timeline, onComplete, expectAfter, isHeld }
  }

  test('a timeline waits for play, pauses, goes on, completes once and plays again', () => {
    const { colors, eid, timeline, onComplete, expectAfter, isHeld } = create()
    expectAfter(1, 0)
    timeline.play()
    expectAfter(0.5, 0.5)
    timeline.pause()
    expectAfter(9, 0.5)
    expect([timeline.isPlaying, timeline.time, isHeld(eid)]).toEqual([false, 0.5, false])
    timeline.play()
    expectAfter(1, 1.5)
    expectAfter(500, 2)
    expect([timeline.isPlaying, timeline.time, isHeld(eid), colors.finished()]).toEqual([false, 2, false, []])
    expectAfter(1, 2)
    expect(onComplete).toHaveBeenCalledOnce()
    timeline.play()
    expectAfter(0.25, 0.25)
  })

  test('reverse turns around where it is, completes at the start, and from there begins at the end', () => {
    const { timeline, onComplete, expectAfter } = create()
    timeline.play()
    expectAfter(1.5, 1.5)
    timeline.reverse()
    expectAfter(1, 0.5)
    expectAfter(1, 0)
    expect(onComplete).toHaveBeenCalledOnce()
    timeline.reverse()
    expectAfter(0.25, 1.75)
  })

  test.each([
    [{ repeat: 1 }, [1.5, 1, 2, 2], 1],
    [{ repeat: 1, yoyo: true }, [1.5, 1, 0, 0], 1],
    [{ repeat: 2, yoyo: true }, [1.5, 1, 0.5, 2], 1],
    [{ repeat: Infinity }, [1.5, 1, 0.5, 0, 1.5], 0],
    [{ repeat: Infinity, yoyo: true }, [1.5, 1, 0.5, 2, 0.5], 0],
  ])('with %o it is at %j in steps of 1.5 s', (options, places, completions) => {
    const { timeline, onComplete, expectAfter } = create(options)
    timeline.play()
    for (const seconds of places) expectAfter(1.5, seconds)
    expect(onComplete).toHaveBeenCalledTimes(completions)
  })

  test('one step of 500 s equals many small ones', () => {
    for (const frames of [1, 3000]) {
      const { colors, timeline, expectAfter } = create({ repeat: Infinity, yoyo: true })
      timeline.play()
      run(colors, frames, 500 / frames)
      expectAfter(2.5, 1.5)
    }
  })

  test('seek clamps, calls nobody back, and keeps the direction of a playing timeline', () => {
    const { timeline, onComplete, expectAfter } = create()
    timeline.seek(99)
    expectAfter(1, 2)
    timeline.seek(-1)
    expectAfter(1, 0)
    timeline.reverse().seek(1.25)
    expectAfter(0.5, 0.75)
    expect(onComplete).not.toHaveBeenCalled()
  })

  test("its speed and the world's time scale count, an entity's own clock does not", () => {
    const { colors, eid, timeline, expectAfter } = create()
    timeline.play().speed = 3
    colors.timeScale = 0.5
    colors.pause(eid)
    expectAfter(1, 1.5)
  })

  test('the start colors are those of the first play or seek', () => {
    const { colors, eid, timeline, expectAfter } = create()
    colors.set(eid, blend('black', 'white', 0.25))
    timeline.seek(0.5)
    expectAfter(0, 0.75)
    colors.set(eid, 'red')
    timeline.seek(0)
    expectAfter(0, 0.5)
  })

  test('a timeline of jumps alone completes in its first frame', () => {
    const { colors, spawn } = setUp(backend)
    const [eid, onComplete] = [spawn(), vi.fn()]
    createTimeline(colors, { onComplete }).set(eid, 'red').play()
    colors.update(0)
    expectColor(colors.shown(eid), 'red')
    expect(onComplete).toHaveBeenCalledOnce()
  })

  test('steps and entities can be added in mid-play, also past the capacity', () => {
    const { spawn, eid, timeline, expectAfter } = create()
    timeline.play()
    expectAfter(1.5, 1.5)
    const late = Array.from({ length: 100 }, () => spawn('white'))
    timeline.to([eid, ...late], 'black', { duration: 2 })
    expectAfter(1, 1.5)
    expectAfter(1, 0.5, late.at(-1))
  })

  describe('an entity that is taken away', () => {
    test('keeps its new color while the others go on, until the next play', () => {
      const { colors, eid, other, timeline, onComplete, expectAfter } = create()
      timeline.play()
      colors.set(other, 'red')
      timeline.set([eid, other], 'white')
      expectAfter(1.5, 1.5)
      expectAfter(1, 2)
      expectColor(colors.shown(other), 'red')
      expect(onComplete).toHaveBeenCalledOnce()
      timeline.play()
      expectAfter(0.5, 0.5, other)
    })

    test.each(['play', 'pause'])('by removal during %s leaves the next holder of its id alone', (state) => {
      const { world, colors, spawn, other, timeline, expectAfter } = create()
      timeline.play()[state]()
      removeEntity(world, other)
      colors.tween(spawn('red'), 'blue', { duration: 4 })
      timeline.seek(0.5).play()
      expectAfter(1, 1.5)
      expectColor(colors.shown(other), blend('red', 'blue', 0.25))
    })

    test.each([0.1, 9])('as the last one ends the timeline in a frame of %f s, with no callback', (dt) => {
      const { world, colors, eid, other, timeline, onComplete } = create()
      timeline.play()
      removeEntity(world, eid)
      colors.stop(other)
      colors.update(dt)
      expect(timeline.isPlaying).toBe(false)
      expect(onComplete).not.toHaveBeenCalled()
    })

    test('by a reset of the world is forgotten', () => {
      const { world, colors, spawn, timeline } = create({ repeat: Infinity })
      timeline.play()
      resetWorld(world)
      colors.update(0)
      const eid = spawn('red')
      colors.tween(eid, 'blue', { duration: 1 })
      timeline.seek(1)
      colors.update(0.5)
      expectColor(colors.shown(eid), blend('red', 'blue', 0.5))
      expect(timeline.isPlaying).toBe(false)
    })
  })

  describe('onComplete', () => {
    test('may start a tween, which runs from the next frame on', () => {
      const game = create({ onComplete: () => game.colors.tween(game.eid, 'black', { duration: 2 }) })
      game.timeline.play()
      game.expectAfter(2, 2)
      game.expectAfter(0.5, 1.5)
    })

    test('may play the timeline again', () => {
      const game = create({ onComplete: () => game.timeline.reverse() })
      game.timeline.play()
      game.expectAfter(500, 2)
      game.expectAfter(0.5, 1.5)
    })

    test('may throw, which stops no other timeline', () => {
      const { colors, spawn, timeline, expectAfter } = create({ onComplete: () => JSON.parse('{') })
      const eid = spawn('red')
      timeline.play()
      createTimeline(colors).to(eid, 'blue', { duration: 4 }).play()
      expect(() => colors.update(2)).toThrow(SyntaxError)
      expectColor(colors.shown(eid), blend('red', 'blue', 0.5))
      expectAfter(0, 2)
    })
  })

  test('a target function that throws in mid-play pauses its timeline, and is reported once', () => {
    const { colors, eid, timeline, expectAfter, isHeld } = create()
    timeline.play()
    expectAfter(0.5, 0.5)
    timeline.to(eid, () => 'bleu', { duration: 1 })
    expect(() => colors.update(0.5)).toThrow(/bleu/)
    expectAfter(1, 0.5)
    expect([timeline.isPlaying, isHeld(eid)]).toEqual([false, false])
  })
})
