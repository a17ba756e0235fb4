import { removeEntity } from 'bitecs'
import { Color, ColorLayer } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { fill } from './support.js'

const red = (level) => Color.linearRgb(level, 0, 0)
const hit = fill('red', { duration: 1, fadeOut: 1 })

describe.each(BACKENDS)('a delay on the %s backend', (backend) => {
  function crowdOf(count) {
    const game = setUp(backend)
    return { ...game, crowd: Array.from({ length: count }, () => game.spawn('black')) }
  }

  it('sends a ripple through a crowd, and leaves the bases alone', () => {
    const { colors, crowd } = crowdOf(100)
    const asked = []
    colors.playLayer(crowd, hit, { delay: (eid, index) => asked.push([eid, index]) / 32 })
    expect(asked).toEqual(crowd.map((eid, index) => [eid, index]))
    for (let frame = 1; frame <= 18; frame++) {
      colors.update(0.25)
      const ages = crowd.map((_, index) => frame / 4 - (index + 1) / 32)
      ages.forEach((age, i) => {
        expectColor(colors.shown(crowd[i]), red(age < 0 ? 0 : Math.max(1 - age, 0)))
        expect(colors.hasLayer(crowd[i], hit)).toBe(age < 1)
      })
      expect(colors.finished(hit)).toEqual(crowd.filter((_, i) => ages[i] >= 1 && ages[i] < 1.25))
    }
    expectColor(colors.get(crowd[0]), 'black')
  })

  it.each([
    [ColorLayer.appear({ duration: 0 }), {}],
    [ColorLayer.appear(), { duration: 0 }],
  ])('pops entities in with an appear that takes no time', (layer, use) => {
    const { colors, crowd } = crowdOf(2)
    colors.playLayer(crowd, layer, { ...use, delay: (_, index) => index + 0.75 })
    const alphas = [0, 0.5, 0.5, 1].map((dt) => {
      colors.update(dt)
      return crowd.map((eid) => colors.shown(eid).alpha)
    })
    expect(alphas).toEqual([
      [0, 0],
      [0, 0],
      [1, 0],
      [1, 1],
    ])
  })

  it('passes over an entity that its function removes, and over the heir of that id', () => {
    const { colors, crowd, world, spawn } = crowdOf(2)
    let loot
    function delay(_, index) {
      if (index === 0) return 0
      removeEntity(world, crowd[0])
      loot = spawn('gold')
      return 1
    }
    colors.playLayer(crowd, hit, { delay })
    colors.update(0.5)
    expect([loot, colors.hasLayer(loot, hit), colors.hasLayer(crowd[1], hit)]).toEqual([
      crowd[0],
      false,
      true,
    ])
    expectColor(colors.shown(crowd[1]), 'black')
  })

  it('is refused as an option of the layer, with the call that takes it', () => {
    expect(() => new ColorLayer({ blend: 'gray', delay: 1 })).toThrow(/delay must be given to playLayer/)
    expect(() => ColorLayer.fromJSON({ blend: 'gray', delay: 1 })).toThrow(/delay must be given to playLayer/)
    expect(() => ColorLayer.appear({ delay: 1 })).toThrow(/delay must be given to playLayer/)
  })

  it('fades in from the end of the wait', () => {
    const { colors, crowd } = crowdOf(1)
    colors.playLayer(crowd, fill('red', { fadeIn: 1 }), { delay: 0.5 })
    colors.update(0.75)
    expectColor(colors.shown(crowd[0]), red(0.25))
  })

  it('restarts a layer that has a duration', () => {
    const { colors, crowd } = crowdOf(1)
    colors.playLayer(crowd, hit)
    colors.playLayer(crowd, hit, { delay: 1 })
    colors.update(0.5)
    expectColor(colors.shown(crowd[0]), 'black')
    colors.update(0.75)
    expectColor(colors.shown(crowd[0]), red(0.75))
  })

  it('keeps its turn for a layer without one, which is played in every frame', () => {
    const { colors, crowd } = crowdOf(1)
    const status = fill('red')
    const levels = Array.from({ length: 5 }, () => {
      colors.playLayer(crowd, status, { delay: 0.6 })
      colors.update(0.25)
      return colors.shown(crowd[0]).toHex()
    })
    expect(levels).toEqual(['#000000', '#000000', '#ff0000', '#ff0000', '#ff0000'])
  })

  it('never shows a layer that is stopped while it waits', () => {
    const { colors, crowd } = crowdOf(1)
    colors.playLayer(crowd, hit, { delay: 0.1 })
    colors.stopLayer(crowd, hit)
    colors.update(0.2)
    expectColor(colors.shown(crowd[0]), 'black')
    expect(colors.finished(hit)).toEqual(crowd)
  })

  it('hides an entity that waits to appear', () => {
    const { colors, crowd } = crowdOf(1)
    colors.playLayer(crowd, ColorLayer.appear({ duration: 1 }), { delay: 1 })
    for (const alpha of [0, 0, 0.5, 1]) {
      colors.update(0.5)
      expect(colors.shown(crowd[0]).alpha).toBeCloseTo(alpha, 5)
    }
  })

  it.each([
    [-1, /delay must be/],
    ['1', /delay must be/],
    [(eid, index) => (index ? NaN : 0), /result of a delay function/],
    [(eid, index) => (index ? JSON.parse('{') : 0), SyntaxError],
  ])('of %s changes no entity', (delay, error) => {
    const { colors, crowd } = crowdOf(2)
    expect(() => colors.playLayer(crowd, hit, { delay })).toThrow(error)
    expect(colors.hasLayer(crowd[0], hit)).toBe(false)
  })

  it('may come from a function that plays layers itself', () => {
    const { colors, crowd } = crowdOf(2)
    const glow = new ColorLayer({ blend: 'add', color: 'blue' })
    colors.playLayer(crowd[0], hit, { delay: () => (colors.playLayer(crowd[1], glow), 0) })
    expect(crowd.map((eid) => colors.hasLayer(eid, hit))).toEqual([true, false])
  })
})
