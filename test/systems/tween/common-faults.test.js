// The faults that users of tween libraries keep meeting.
import { addEntity, hasComponent, removeEntity } from 'bitecs'
import { Color, ColorSpace } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { Color as ThreeColor } from 'three'
import { describe, expect, test, vi } from 'vitest'
import { asStored, BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { blend, lightnessOf, run } from './tween-helpers.js'

const SPACES = Object.keys(ColorSpace)

describe.each(BACKENDS)('on the %s backend', (backend) => {
  describe('a tween that ends', () => {
    test.each([
      [{}, 'target'],
      [{ repeat: 1 }, 'target'],
      [{ repeat: 1, yoyo: true }, 'start'],
      [{ repeat: 2, yoyo: true, repeatDelay: 0.2 }, 'target'],
      [{ repeat: 3, yoyo: true, ease: 'elasticOut' }, 'start'],
      [{ space: 'Hsla', hue: 'longer', ease: (t) => t / 2 }, 'target'],
    ])('with %j leaves exactly its %s, in the space of the base', (options, end) => {
      const { world, colors, spawn, ColorTween } = setUp(backend)
      const target = Color.srgba(0.9, 0.3, 0.1, 0.7)
      const starts = SPACES.map((space) => asStored(Color.from('steelblue').to(space)))
      const ids = starts.map(spawn)
      for (const eid of ids) colors.tween(eid, target, { duration: 0.7, ...options })
      run(colors, 30, 0.11)
      ids.forEach((eid, i) => {
        expect(colors.get(eid)).toEqual(end === 'start' ? starts[i] : asStored(target.to(SPACES[i])))
        expect(hasComponent(world, eid, ColorTween)).toBe(false)
        expectColor(colors.shown(eid), colors.get(eid))
      })
    })

    test('uploads its last color, and nothing in later frames', () => {
      const { colors, spawn } = setUp(backend)
      const uploader = createUploader(colors)
      const [eid, target] = [spawn('red'), new ThreeColor()]
      uploader.bind(eid, target)
      colors.tween(eid, 'blue', { duration: 1 })
      const counts = Array.from({ length: 4 }, () => (colors.update(0.5), uploader.upload()))
      expect(counts).toEqual([1, 1, 0, 0])
      expectColor(target, 'blue', 1e-6)
    })

    test.each([
      [0.1, 0, 6],
      [0.3, 0, 18],
      [1, 0, 60],
      [0.1, 0.7, 48],
      [0.05, 10, 603],
    ])('after %f s and a delay of %f s does so on frame %i at 60 Hz', (duration, delay, frames) => {
      const { colors, spawn } = setUp(backend)
      const eid = spawn('red')
      colors.tween(eid, 'blue', { duration, delay })
      run(colors, frames, 1 / 60)
      expect(colors.finished()).toEqual([eid])
    })
  })

  test('a yoyo turns with no jump and no lost time', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('black')
    colors.tween(eid, 'white', { duration: 2, repeat: 1, yoyo: true })
    for (const [dt, lightness] of [
      [1.98, 0.99],
      [0.02, 1],
      [0.02, 0.99],
      [0.98, 0.5],
    ]) {
      colors.update(dt)
      expect(lightnessOf(colors.shown(eid))).toBeCloseTo(lightness, 5)
    }
  })

  test('one step of 500 s gives the same state as many small steps, and completes once', () => {
    const [hidden, visible] = [1, 4000].map((frames) => {
      const { colors, spawn } = setUp(backend)
      const onComplete = vi.fn()
      const ids = [0, 3, 5000, Infinity].map((repeat) => {
        const eid = spawn('red')
        const options = { duration: 0.7, delay: 0.3, repeat, repeatDelay: 0.2, yoyo: true, ease: 'quadIn' }
        colors.tween(eid, 'teal', { ...options, onComplete })
        colors.cycleHue(eid, 33)
        colors.pulse(eid, { amount: 0.1, period: 0.9 })
        colors.flash(eid, 'white', { duration: 1 })
        return eid
      })
      run(colors, frames, 500 / frames)
      expect(onComplete.mock.calls).toEqual([[ids[0]], [ids[1]]])
      return ids.map((eid) => colors.shown(eid))
    })
    hidden.forEach((color, i) => expectColor(color, visible[i], 1e-6))
  })

  test.each([0, 0.016])('a duration of 0 gives the target in an update of %f s, and completes once', (dt) => {
    const { colors, spawn } = setUp(backend)
    const onComplete = vi.fn()
    const ids = [0, 2].map((repeat) => {
      const eid = spawn('red')
      colors.tween(eid, 'blue', { duration: 0, repeat, yoyo: true, onComplete })
      return eid
    })
    colors.update(dt)
    for (const eid of ids) expectColor(colors.shown(eid), 'blue', 1e-6)
    colors.update(dt)
    expect(onComplete.mock.calls).toEqual(ids.map((eid) => [eid]))
  })

  test('a new tween midway starts from the color that the old one shows, and cancels it', () => {
    const { colors, spawn } = setUp(backend)
    const [eid, onComplete] = [spawn('red'), vi.fn()]
    colors.tween(eid, 'blue', { duration: 1, ease: (t) => t * t, onComplete })
    colors.update(0.5)
    const midway = blend('red', 'blue', 0.25)
    colors.tween(eid, 'white', { duration: 1 })
    colors.update(0)
    expectColor(colors.shown(eid), midway)
    colors.update(0.5)
    expectColor(colors.shown(eid), blend(midway, 'white', 0.5))
    colors.update(1)
    expect(onComplete).not.toHaveBeenCalled()
  })

  test.each(['Hsla', 'Hsva', 'Hwba', 'Lcha', 'Oklcha'])(
    'a gray that a tween has reached takes the hue of the next target in %s',
    (space) => {
      const { colors, spawn } = setUp(backend)
      const lightnessAt = (i) => (1 + (i % 181)) / 181
      const ids = SPACES.flatMap((base) =>
        Array.from({ length: 181 }, (_, i) => {
          const eid = spawn(Color.BLACK.to(base))
          colors.tween(eid, 'white', { duration: 1 / lightnessAt(i), repeat: 1, repeatDelay: 9 })
          return eid
        }),
      )
      colors.update(1)
      for (const eid of ids) colors.tween(eid, 'teal', { duration: 1, space })
      colors.update(0.5)
      ids.forEach((eid, i) => {
        const gray = blend('black', 'white', lightnessAt(i))
        expectColor(colors.get(eid), blend(gray, 'teal', 0.5, { space }))
      })
    },
  )

  test('red stays red while it fades to transparent black', () => {
    const { colors, spawn } = setUp(backend)
    const [eid, straight] = [spawn('red'), spawn('red')]
    colors.tween(eid, Color.NONE, { duration: 1 })
    colors.tween(straight, Color.NONE, { duration: 1, premultiplied: false })
    for (let frame = 1; frame < 100; frame++) {
      colors.update(0.01)
      expectColor(colors.shown(eid), Color.srgba(1, 0, 0, 1 - frame / 100))
    }
    expect(colors.shown(straight).red).toBeLessThan(0.001)
  })

  test.each(['Hsla', 'Hsva', 'Hwba', 'Lcha', 'Oklcha'])('hue 350 goes to 10 through 0 in %s', (space) => {
    const { colors, spawn } = setUp(backend)
    const at = (hue) => Color.from('rosybrown').to(space).withHue(hue)
    const quarterWay = { shorter: 355, increasing: 355, longer: 265, decreasing: 265 }
    for (const hue of [undefined, ...Object.keys(quarterWay)]) {
      const eid = spawn(at(350))
      colors.tween(eid, at(10), { duration: 1, space, hue })
      colors.update(0.25)
      expect(colors.get(eid).hue).toBeCloseTo(quarterWay[hue ?? 'shorter'], 3)
      colors.update(0.5)
      expect(colors.get(eid).hue).toBeCloseTo(360 - quarterWay[hue ?? 'shorter'], 3)
    }
  })

  test('blue to white in Oklcha is never teal or green', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('blue')
    colors.tween(eid, 'white', { duration: 1, space: 'Oklcha' })
    for (let frame = 1; frame < 100; frame++) {
      colors.update(0.01)
      expect(colors.get(eid).to('Oklcha').hue).toBeCloseTo(Color.from('blue').hue, 1)
    }
  })

  test('overshooting easings give finite colors with alpha in 0..1', () => {
    const { colors, spawn, BaseColor } = setUp(backend)
    const eases = ['backInOut', 'elasticIn', 'elasticOut', { bezier: [0.3, -9, 0.6, 9] }, (t) => 40 * t - 20]
    const pairs = [
      ['red', '#0000'],
      ['#0000', 'white'],
      ['black', 'white'],
      ['#00f8', 'yellow'],
    ]
    const ids = []
    for (const ease of eases)
      for (const [from, to] of pairs)
        for (const base of SPACES)
          for (const space of SPACES) {
            ids.push(spawn(Color.from(from).to(base)))
            colors.tween(ids.at(-1), to, { duration: 1, ease, space })
          }
    const isSound = (color) => color.toArray().every(Number.isFinite) && color.alpha >= 0 && color.alpha <= 1
    for (let frame = 0; frame < 20; frame++) {
      colors.update(0.05)
      expect(ids.filter((eid) => !isSound(colors.shown(eid)) || !isSound(colors.get(eid)))).toEqual([])
    }
    expect(BaseColor.alpha[ids[0]]).toBe(0)
  })

  describe('onComplete', () => {
    /** Five tweens that end together, the third with `action`, and one that goes on. */
    function completeWith(action) {
      const game = setUp(backend, { capacity: 32 })
      const { colors, spawn } = game
      const completed = []
      const ids = Array.from({ length: 5 }, () => spawn('red'))
      const slow = spawn('red')
      colors.tween(slow, 'blue', { duration: 2 })
      function onComplete(eid) {
        completed.push(eid)
        if (eid === ids[2]) action(game, ids)
      }
      for (const eid of ids) colors.tween(eid, 'blue', { duration: 1, onComplete })
      function expectCompleted(expected) {
        expect(completed).toEqual(expected)
        for (const eid of expected.filter((id) => id !== ids[2])) expectColor(colors.shown(eid), 'blue')
        expectColor(colors.shown(slow), blend('red', 'blue', 0.5))
      }
      return { ...game, ids, expectCompleted }
    }

    test('may start a tween, which runs from the next frame on', () => {
      const { colors, ids, expectCompleted } = completeWith((game, all) =>
        game.colors.tween(all[2], 'white', { duration: 1 }),
      )
      colors.update(1)
      expectCompleted(ids)
      expectColor(colors.shown(ids[2]), 'blue')
      colors.update(0.5)
      expectColor(colors.shown(ids[2]), blend('blue', 'white', 0.5))
    })

    test('may remove its own entity', () => {
      const { colors, ids, expectCompleted } = completeWith(({ world }, all) => removeEntity(world, all[2]))
      colors.update(1)
      expectCompleted(ids)
      expect(colors.finished()).toEqual(ids.toSpliced(2, 1))
    })

    test('may remove another entity, whose successor on that id is not called back', () => {
      const { colors, ids, expectCompleted } = completeWith((game, all) => {
        removeEntity(game.world, all[3])
        game.colors.set(addEntity(game.world), 'lime')
      })
      colors.update(1)
      expectCompleted(ids.toSpliced(3, 1))
      expect(colors.finished()).toEqual(ids.toSpliced(3, 1))
      expectColor(colors.shown(ids[3]), 'lime')
    })

    test('may spawn so many entities that the stores grow', () => {
      const { colors, ids, expectCompleted } = completeWith(({ spawn }) => {
        for (let i = 0; i < 200; i++) spawn('lime')
      })
      colors.update(1)
      expectCompleted(ids)
      expectColor(colors.shown(200), 'lime')
    })

    test('may throw: the frame is completed, then the error comes out, once', () => {
      const error = new Error('from the game')
      const { colors, ids, expectCompleted } = completeWith(() => {
        throw error
      })
      expect(() => colors.update(1)).toThrow(error)
      expectCompleted(ids)
      expect(colors.finished()).toEqual(ids)
      colors.update(0)
      expectCompleted(ids)
    })

    test('loses none of several errors', () => {
      const { colors, spawn } = setUp(backend)
      function onComplete(eid) {
        throw new Error(`entity ${eid}`)
      }
      for (let i = 0; i < 2; i++) colors.tween(spawn('red'), 'blue', { duration: 1, onComplete })
      const errors = [new Error('entity 1'), new Error('entity 2')]
      expect(() => colors.update(1)).toThrow(expect.objectContaining({ errors }))
    })

    test('may not run an update, which spoils nothing', () => {
      const { colors, ids, expectCompleted } = completeWith((game) => game.colors.update(1))
      expect(() => colors.update(1)).toThrow(/inside another/)
      expectCompleted(ids)
    })
  })
})
