import { hasComponent, observe, onRemove, removeEntity } from 'bitecs'
import { Color, ColorSpace } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { asStored, BACKENDS, expectColor, setUp } from '../support/worlds.js'
import { EFFECTS, namesOn, populate } from './scene.js'

const BASE = asStored(Color.oklch(0.6, 0.05, 200))

describe.each(BACKENDS)('effects on the %s backend', (backend) => {
  test('stack in the order of the formula, whatever the order of the calls, and leave the base alone', () => {
    const game = setUp(backend)
    const { colors, spawn } = game
    const eid = spawn(BASE)
    colors.flash(eid, 'blue', { duration: 4 })
    colors.tint(eid, Color.linearRgba(0.5, 1, 1, 0.5))
    colors.shiftLuminance(eid, 0.1)
    colors.cycleHue(eid, 40)
    colors.mix(eid, 'tan', 0.25)
    colors.update(1)
    const { red, green, blue } = BASE.mix('tan', 0.25, { space: 'Oklaba' })
      .rotateHue(40)
      .lighter(0.1)
      .toLinear()
    expectColor(colors.shown(eid), Color.linearRgba(red / 8, green / 4, blue / 4 + 0.75, 0.5))
    expect(colors.get(eid)).toEqual(BASE)

    colors.stop(eid)
    colors.update(1)
    expectColor(colors.shown(eid), BASE)
    expect(namesOn(game, eid)).toEqual(['BaseColor', 'LinearColor'])
  })

  test.each(Object.keys(EFFECTS))('give an entity without a color white: %s', (name) => {
    const { colors, spawn } = setUp(backend)
    const [bare, white] = [spawn(), spawn(Color.WHITE)]
    for (const eid of [bare, white]) EFFECTS[name](colors, eid)
    colors.update(0.9)
    expect(colors.shown(bare)).toEqual(colors.shown(white))
  })

  test("show as of the last update, and before an entity's first from its own inputs", () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('yellow')
    colors.tint(eid, 'cyan')
    colors.inherit(eid, spawn())
    expectColor(colors.shown(eid), 'lime')
    colors.update(0)
    colors.set(eid, 'blue')
    expectColor(colors.shown(eid), 'lime')
    expect(colors.shown(eid).space).toBe('LinearRgba')
  })

  test('mix as CSS does by default: in Oklab, premultiplied', () => {
    const { colors, spawn } = setUp(backend)
    const [gray, fading] = ['black', 'red'].map(spawn)
    colors.mix(gray, 'white', 0.5)
    colors.mix(fading, 'transparent', 0.5)
    colors.update(0)
    expectColor(colors.shown(gray), Color.oklab(0.5, 0, 0))
    expectColor(colors.shown(fading), Color.srgba(1, 0, 0, 0.5))
  })

  test('set shifts and never add them up; a cycle goes on from the shift, and a pulse adds to it', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn(BASE)
    for (let i = 0; i < 3; i++) {
      colors.shiftHue(eid, 30)
      colors.shiftLuminance(eid, 0.05)
      colors.update(1)
    }
    expectColor(colors.shown(eid), BASE.rotateHue(30).lighter(0.05))
    colors.cycleHue(eid, -100)
    colors.pulse(eid, { amount: 0.2, period: 3 })
    for (let time = 0.25; time < 7; time += 0.25) {
      colors.update(0.25)
      const pulse = (0.2 * (1 - Math.cos((2 * Math.PI * time) / 3))) / 2
      expectColor(colors.shown(eid), BASE.rotateHue(30 - 100 * time).lighter(0.05 + pulse))
    }
  })

  test.each([
    ['sine', [0.5, 1, 0.5, 0]],
    ['triangle', [0.5, 1, 0.5, 0]],
    ['square', [0, 1, 1, 0]],
    ['saw', [0.25, 0.5, 0.75, 0]],
  ])('pulse as a %s wave from a given phase', (wave, heights) => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn(BASE)
    colors.pulse(eid, { amount: -0.2, period: 2, phase: -0.75, wave })
    heights.forEach((height, i) => {
      colors.update(i === 0 ? 0 : 0.5)
      expectColor(colors.shown(eid), BASE.darker(0.2 * height))
    })
  })

  test('keep a hue cycle within 0.05° and a pulse in step for an hour', () => {
    const { colors, spawn, HueShift } = setUp(backend)
    const speeds = [360, -360, 359.9, 90.1, 1 / 7, 0.001]
    const ids = speeds.map((speed) => {
      const eid = spawn(BASE)
      colors.cycleHue(eid, speed)
      colors.pulse(eid, { amount: 0.1, period: 0.875 })
      return eid
    })
    for (let frame = 0; frame < 3600 * 60; frame++) colors.update(1 / 60)
    const pulse = (0.1 * (1 - Math.cos((2 * Math.PI * 3600) / 0.875))) / 2
    ids.forEach((eid, i) => {
      const turns = (HueShift.degrees[eid] - speeds[i] * 3600) / 360
      expect(Math.abs(turns - Math.round(turns)) * 360).toBeLessThan(1e-5)
      expectColor(colors.shown(eid), BASE.rotateHue(speeds[i] * 3600).lighter(pulse))
    })
  })

  test('follow the time scale, and the speed and pause of one entity', () => {
    const { colors, spawn } = setUp(backend)
    const ids = [BASE, BASE, BASE].map(spawn)
    for (const eid of ids) {
      colors.cycleHue(eid, 10)
      colors.pulse(eid, { amount: 0.16, period: 16, wave: 'saw' })
      colors.flash(eid, 'black', { duration: 16 })
    }
    const expectTimes = (times) =>
      times.forEach((time, i) => {
        const color = BASE.rotateHue(10 * time)
          .lighter(time / 100)
          .toLinear()
        expectColor(colors.shown(ids[i]), Color.BLACK.mix(color, time / 16))
      })
    colors.timeScale = 2
    colors.setSpeed(ids[1], 3)
    colors.pause(ids[2])
    colors.update(1)
    expectTimes([2, 6, 0])
    colors.resume(ids[2])
    colors.update(1)
    colors.timeScale = 0
    colors.update(1)
    expectTimes([4, 12, 2])
  })

  test.each(Object.keys(ColorSpace))('never change the space of a %s base; only set does', (space) => {
    const { colors, spawn } = setUp(backend)
    const ids = Object.values(EFFECTS).map((apply) => {
      const eid = spawn(BASE.to(space))
      apply(colors, eid)
      return eid
    })
    for (const dt of [0.9, 5]) {
      colors.update(dt)
      expect(new Set(ids.map((eid) => colors.get(eid).space))).toEqual(new Set([space]))
    }
    for (const eid of ids) colors.set(eid, BASE)
    colors.update(0.1)
    for (const eid of ids) expect(colors.get(eid)).toEqual(BASE)
  })

  test.each([
    [undefined, Color.linearRgba(2, 0.5, 0, 1)],
    ['hdr', Color.linearRgba(2, 0.5, 0, 1)],
    ['clip', Color.linearRgba(1, 0.5, 0, 1)],
  ])('end with gamut %s, and alpha in 0..1', (gamut, expected) => {
    const { colors, spawn } = setUp(backend, { gamut })
    const eid = spawn(Color.linearRgba(2, 0.5, -0.25, 3))
    colors.update(0)
    expect(colors.shown(eid)).toEqual(expected)
  })

  test('keep hue and lightness under gamut map', () => {
    const { colors, spawn } = setUp(backend, { gamut: 'map' })
    const eid = spawn(Color.oklch(0.7, 0.35, 100))
    colors.shiftHue(eid, 50)
    colors.update(0)
    const { lightness, chroma, hue } = colors.shown(eid).to('Oklcha')
    expect(lightness).toBeCloseTo(0.7, 3)
    expect(hue).toBeCloseTo(150, 1)
    expect(chroma).toBeLessThan(0.2)
  })

  test('run the same through colors.systems, in their order, as through update', () => {
    const [whole, parts] = [setUp(backend), setUp(backend)]
    const [ids] = [whole, parts].map((game) => populate(game))
    whole.colors.timeScale = parts.colors.timeScale = 2
    expect(Object.keys(parts.colors.systems).join()).toBe(
      'hue,luminance,layers,flash,timeline,tween,gradient,resolve',
    )
    for (let frame = 0; frame < 15; frame++) {
      whole.colors.update(0.1)
      for (const system of Object.values(parts.colors.systems)) system(0.1)
      for (const eid of ids) expect(parts.colors.shown(eid)).toEqual(whole.colors.shown(eid))
    }
  })

  test('move only numbers until resolve runs', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn(BASE)
    colors.cycleHue(eid, 30)
    colors.systems.resolve()
    colors.systems.hue(1)
    colors.systems.hue(1)
    expectColor(colors.shown(eid), BASE)
    colors.systems.resolve()
    expectColor(colors.shown(eid), BASE.rotateHue(60))
  })
})

describe.each(BACKENDS)('a flash on the %s backend', (backend) => {
  test.each(Object.keys(EFFECTS).filter((name) => !['flash', 'paused', 'slowed'].includes(name)))(
    'lies over %s, keeps its alpha, and leaves no trace',
    (name) => {
      const game = setUp(backend)
      const { colors, spawn } = game
      const [flashed, twin] = ['#8888', '#8888'].map(spawn)
      for (const eid of [flashed, twin]) EFFECTS[name](colors, eid)
      colors.flash(flashed, '#f000', { duration: 1 })
      colors.update(0.25)
      const below = colors.shown(twin)
      expectColor(colors.shown(flashed), below.mix(Color.linearRgba(1, 0, 0, below.alpha), 0.75))
      colors.update(0.75)
      expect(colors.shown(flashed)).toEqual(colors.shown(twin))
      expect(namesOn(game, flashed)).toEqual(namesOn(game, twin))
    },
  )

  test('is restarted by a second one', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('black')
    colors.flash(eid, 'red', { duration: 1 })
    colors.update(0.9)
    colors.flash(eid, 'blue', { duration: 2 })
    colors.update(0.5)
    expectColor(colors.shown(eid), Color.linearRgb(0, 0, 0.75))
  })

  test.each([0, 1, 6, 18, 60, 600])('that lasts %i frames ends on time, and is reported once', (frames) => {
    const { world, colors, spawn, Flash } = setUp(backend)
    const eid = spawn('black')
    colors.flash(eid, 'white', { duration: frames / 60 })
    for (let frame = 1; frame < frames; frame++) colors.update(1 / 60)
    expect(hasComponent(world, eid, Flash)).toBe(true)
    colors.update(frames > 0 ? 1 / 60 : 0)
    expect(colors.finished(Flash)).toEqual([eid])
    expect(colors.shown(eid)).toEqual(Color.BLACK)
    colors.update(1 / 60)
    expect(colors.finished(Flash)).toEqual([])
  })

  test('is not reported for an id that has gone to another entity within the update', () => {
    const { world, colors, spawn, Flash } = setUp(backend)
    const [dying, other] = ['red', 'red'].map(spawn)
    for (const eid of [dying, other]) colors.flash(eid, 'white', { duration: 1 })
    colors.fade(dying, 0, {
      duration: 1,
      onComplete() {
        removeEntity(world, dying)
        spawn('blue')
      },
    })
    colors.update(1)
    expect(colors.finished(Flash)).toEqual([other])
  })

  test('ends for every entity when an observer throws or starts another', () => {
    const { world, colors, spawn, Flash } = setUp(backend)
    const ids = ['black', 'black', 'black'].map(spawn)
    for (const eid of ids) colors.flash(eid, 'white', { duration: 1 })
    observe(world, onRemove(Flash), (eid) => {
      if (eid !== ids[0]) return
      colors.flash(ids[1], 'red', { duration: 1 })
      throw new Error('from the game')
    })
    expect(() => colors.update(1)).toThrow('from the game')
    expect(ids.map((eid) => colors.shown(eid).toHex())).toEqual(['#000000', '#ff0000', '#000000'])
  })
})
