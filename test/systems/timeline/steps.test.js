import { query } from 'bitecs'
import { Color, ColorSpace, createTimeline } from 'bitecs-color'
import { describe, expect, test, vi } from 'vitest'
import { asStored, BACKENDS, expectColor, seededRandom, setUp } from '../../support/worlds.js'
import { blend, EASINGS, run, stateOf } from '../tween/tween-helpers.js'

const SPACES = Object.keys(ColorSpace)

/** Plays through `[time, ...colors]` rows, then seeks to them backward. */
function expectScript(colors, timeline, ids, rows) {
  const expectRow = ([, ...expected]) =>
    expected.forEach((color, i) => expectColor(colors.get(ids[i]), color))
  timeline.play()
  for (const row of rows) {
    colors.update(row[0] - timeline.time)
    expectRow(row)
  }
  timeline.pause()
  for (const row of rows.toReversed()) {
    timeline.seek(row[0])
    expectRow(row)
  }
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('steps follow each other, each with its own easing and space', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('red')
    const timeline = createTimeline(colors)
      .wait(1)
      .to(eid, 'blue', { duration: 1, ease: 'quadIn' })
      .wait(1)
      .set(eid, 'lime')
      .to(eid, 'yellow', { duration: 2, space: 'Hsla', hue: 'longer' })
    expect(timeline.duration).toBe(5)
    expectScript(
      colors,
      timeline,
      [eid],
      [
        [0.5, 'red'],
        [1.5, blend('red', 'blue', 0.25)],
        [2.5, 'blue'],
        [3, 'lime'],
        [4, Color.hsl(270, 1, 0.5)],
        [5, 'yellow'],
      ],
    )
  })

  test('overlap and at place a step, and a later step takes over from the color reached', () => {
    const { colors, spawn } = setUp(backend)
    const [a, b] = [spawn('red'), spawn('red')]
    const timeline = createTimeline(colors)
      .to(a, 'blue', { duration: 2 })
      .to(b, 'blue', { duration: 2, overlap: 1 })
      .to(a, 'white', { duration: 1, at: 0.5 })
    expect(timeline.duration).toBe(3)
    expectScript(
      colors,
      timeline,
      [a, b],
      [
        [1, blend(blend('red', 'blue', 0.25), 'white', 0.5), 'red'],
        [1.8, 'white', blend('red', 'blue', 0.4)],
        [3, 'white', 'blue'],
      ],
    )
  })

  test('stagger starts the entities of a query one after the other', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    const ids = Array.from({ length: 100 }, () => spawn('red'))
    const timeline = createTimeline(colors).to(query(world, [BaseColor]), 'blue', {
      duration: 1,
      stagger: 0.02,
    })
    expect(timeline.duration).toBeCloseTo(2.98, 12)
    const rowAt = (time) => [
      time,
      ...ids.map((_, i) => blend('red', 'blue', Math.min(Math.max(time - i * 0.02, 0), 1))),
    ]
    expectScript(colors, timeline, ids, [0.5, 1.5, 2.5].map(rowAt))
  })

  test.each(SPACES)('rotateHue turns a %s base by any angle, from where the last step ended', (space) => {
    const { colors, spawn } = setUp(backend)
    const base = Color.from('rosybrown').to(space)
    const eid = spawn(base)
    const timeline = createTimeline(colors)
      .rotateHue(eid, 30, { duration: 1 })
      .rotateHue(eid, -720, { duration: 1 })
    const rows = [
      [0.5, 15],
      [1, 30],
      [1.2, -114],
      [1.7, -474],
      [2, 30],
    ]
    expectScript(
      colors,
      timeline,
      [eid],
      rows.map(([time, degrees]) => [time, base.rotateHue(degrees)]),
    )
  })

  test('a function makes any step relative, and is asked once for each entity', () => {
    const { colors, spawn } = setUp(backend)
    const ids = [spawn('red'), spawn('blue')]
    const target = vi.fn((start, eid) => start.withAlpha(eid === ids[0] ? 0.5 : 0))
    const timeline = createTimeline(colors).to(ids, target, { duration: 1 }).play()
    colors.update(0.25)
    timeline.to(ids, 'white', { duration: 1 })
    expectScript(colors, timeline, ids, [[0.5, Color.srgba(1, 0, 0, 0.75), Color.srgba(0, 0, 1, 0.5)]])
    expect(target).toHaveBeenCalledTimes(2)
  })

  test('a step rests on its own two colors, whatever its easing function gives there', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('red')
    const timeline = createTimeline(colors)
      .to(eid, 'blue', { duration: 1, at: 1, ease: () => 0.5 })
      .wait(1)
    expectScript(
      colors,
      timeline,
      [eid],
      [
        [0.5, 'red'],
        [1, 'red'],
        [1.2, blend('red', 'blue', 0.5)],
        [2.5, 'blue'],
      ],
    )
  })

  test('a jump lands on its moment, though sums of seconds round', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('red')
    const timeline = createTimeline(colors)
      .wait(0.1)
      .wait(0.2)
      .set(eid, 'blue')
      .wait(0.2)
      .set(eid, 'lime')
      .wait(1)
    timeline.seek(0.3)
    expectColor(colors.get(eid), 'blue')
    timeline.seek(0).play()
    run(colors, 30, 1 / 60)
    expectColor(colors.get(eid), 'lime')
  })

  test('the end is exact and in the space of the base, with effects on top', () => {
    const { colors, spawn } = setUp(backend)
    const ids = SPACES.map((space) => spawn(Color.from('red').to(space)))
    for (const eid of ids) colors.tint(eid, '#fff8')
    createTimeline(colors).to(ids, 'teal', { duration: 0.3, stagger: 0.1 }).play()
    run(colors, 72, 1 / 60)
    ids.forEach((eid, i) => {
      expect(colors.get(eid)).toEqual(asStored(Color.from('teal').to(SPACES[i])))
      expectColor(colors.shown(eid), '#00808088')
    })
  })

  test.each([{}, { repeat: 2 }, { repeat: Infinity, yoyo: true }])(
    'scrubbing in any order gives the colors of playing, for random steps with %o',
    (options) => {
      const { colors, spawn } = setUp(backend)
      const random = seededRandom()
      const pick = (list) => list[Math.floor(random() * list.length)]
      const color = () => Color.srgba(...[0, 0, 0, 0].map(() => 0.3 + 0.4 * random()))
      const ids = Array.from({ length: 80 }, (_, i) => spawn(color().to(i < 70 ? 'Oklcha' : SPACES[i - 70])))
      const timeline = createTimeline(colors, options)
      for (let step = 0; step < 40; step++) {
        const some = random() < 0.3 ? ids : ids.filter(() => random() < 0.3)
        const placement = pick([{}, { overlap: random() }, { at: 10 * random() }, { stagger: random() / 50 }])
        const timing = { ...placement, duration: random(), ease: pick(EASINGS) }
        pick([
          () => timeline.to(some, color(), { ...timing, space: pick(SPACES) }),
          () => timeline.rotateHue(some, 800 * random() - 400, timing),
          () => timeline.set(some, color(), placement).wait(random() / 2),
        ])()
      }
      const frames = []
      timeline.play()
      while (timeline.isPlaying && frames.length < 150) {
        colors.update(random() / 2)
        frames.push({ order: random(), time: timeline.time, played: ids.map((eid) => colors.get(eid)) })
      }
      timeline.pause()
      expect(frames.length).toBeGreaterThan(40)
      for (const { time, played } of frames.toSorted((a, b) => a.order - b.order)) {
        timeline.seek(time)
        ids.forEach((eid, i) => expectColor(colors.get(eid), played[i]))
      }
    },
  )

  test('a bad step or call throws and changes nothing', () => {
    const game = setUp(backend)
    const { colors } = game
    const eid = game.spawn('red')
    const timeline = createTimeline(colors).to(eid, 'blue', { duration: 1 }).seek(0.5)
    const before = stateOf(game, eid)
    const to = (options) => () => timeline.to(eid, 'lime', { duration: 1, at: 0, ...options })
    for (const [call, error] of [
      [to({ duration: -1 }), /duration.*-1/],
      [to({ ease: 'fast' }), /ease.*"fast"/],
      [to({ space: 'rgb' }), /Srgba.*"rgb"/],
      [to({ stagger: NaN }), /stagger.*NaN/],
      [to({ at: -1 }), /at must be 0 or more/],
      [to({ overlap: 1 }), /overlap.*at/],
      [to({ delay: 1 }), /"delay"/],
      [() => timeline.to([eid, 99], 'lime', { duration: 1, at: 0 }), /Entity 99 does not exist/],
      [() => timeline.to(new Set([eid]), 'lime', { duration: 1 }), /entities must be/],
      [() => timeline.set(eid, 'bleu'), /bleu/],
      [() => timeline.rotateHue(eid, NaN, { duration: 1 }), /degrees.*NaN/],
      [() => timeline.wait(-1), /seconds.*-1/],
      [() => timeline.seek(NaN), /time.*NaN/],
      [() => (timeline.speed = -1), /speed.*-1/],
      [() => createTimeline(colors, { repeat: -1 }), /repeat.*-1/],
      [() => createTimeline(colors, { loop: true }), /repeat.*"loop"/],
    ]) {
      expect(call).toThrow(error)
      timeline.seek(timeline.time)
      expect([timeline.duration, timeline.time, timeline.speed, stateOf(game, eid)]).toEqual([
        1,
        0.5,
        1,
        before,
      ])
    }
  })

  test('a seek that meets a failing easing function changes nothing', () => {
    const { colors, spawn } = setUp(backend)
    const [good, bad] = [spawn('red'), spawn('red')]
    const timeline = createTimeline(colors).to(good, 'blue', { duration: 1 })
    timeline.to(bad, 'blue', { duration: 1, at: 0, ease: () => NaN })
    expect(() => timeline.seek(0.5)).toThrow(/easing function.*NaN/)
    expect(timeline.time).toBe(0)
    expectColor(colors.get(good), 'red')
  })
})
