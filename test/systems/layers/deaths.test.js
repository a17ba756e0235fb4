import { addComponent, addPrefab, IsA, removeEntity } from 'bitecs'
import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { fill } from './support.js'

const vanish = ColorLayer.vanish({ duration: 1 })
const appear = ColorLayer.appear()

describe.each(BACKENDS)('on the %s backend', (backend) => {
  it('a death goes on through any recolor, and is listed once', () => {
    const { colors, spawn } = setUp(backend)
    const orc = spawn('olive')
    colors.playLayer(orc, vanish)
    colors.update(0.25)
    colors.set(orc, 'red')
    colors.update(0.25)
    expectColor(colors.shown(orc), Color.from('red').withAlpha(0.5))
    colors.tween(orc, 'blue', { duration: 0.5 })
    colors.update(0.5)
    expectColor(colors.shown(orc), Color.from('blue').withAlpha(0))
    expect(colors.finished(vanish)).toEqual([orc])
    colors.update(5)
    expect([colors.shown(orc).alpha, colors.finished(vanish)]).toEqual([0, []])
  })

  it('a health bar follows its gradient while it vanishes', () => {
    const { colors, spawn } = setUp(backend)
    const bar = spawn()
    const health = new Gradient(['red', 'lime'])
    colors.followGradient(bar, health, 1)
    colors.playLayer(bar, vanish)
    colors.update(0.25)
    colors.followGradient(bar, health, 0)
    colors.update(0.25)
    expectColor(colors.shown(bar), Color.from('red').withAlpha(0.5))
  })

  it('a unit from a pool appears once vanish is stopped, with its own alpha', () => {
    const { colors, spawn } = setUp(backend)
    const ghost = spawn(Color.linearRgba(1, 1, 1, 0.8))
    colors.playLayer(ghost, vanish)
    colors.update(1)
    colors.stopLayer(ghost, vanish)
    colors.playLayer(ghost, appear)
    colors.update(0.125)
    expect(colors.shown(ghost).alpha).toBeCloseTo(0.2, 5)
    colors.update(0.375)
    expectColor(colors.shown(ghost), Color.linearRgba(1, 1, 1, 0.8))
    expect([colors.hasLayer(ghost, appear), colors.finished(appear)]).toEqual([false, [ghost]])
  })

  it('a loop over finished visits all, though it removes them and asks again', () => {
    const { world, colors, spawn } = setUp(backend)
    const orcs = [1, 2, 3, 4].map(() => spawn('olive'))
    colors.playLayer(orcs, vanish)
    colors.update(1)
    const left = []
    for (const eid of colors.finished(vanish)) {
      removeEntity(world, eid)
      left.push([eid, colors.finished(vanish).length])
    }
    expect(left).toEqual(orcs.map((eid, i) => [eid, 3 - i]))
  })

  describe('a stopped layer whose place a ninth takes', () => {
    const layers = Array.from({ length: 9 }, (_, i) => fill('red', { name: `${i}` }))

    function displace() {
      const game = setUp(backend)
      const eid = game.spawn('black')
      for (const layer of layers.slice(0, 8)) game.colors.playLayer(eid, layer)
      game.colors.stopLayer(eid, layers[3])
      game.colors.playLayer(eid, layers[8])
      return { ...game, eid }
    }

    it('is listed by the next update alone', () => {
      const { colors, eid } = displace()
      colors.update(0)
      expect(colors.finished(layers[3])).toEqual([eid])
      colors.update(0)
      expect(colors.finished(layers[3])).toEqual([])
    })

    it('is not listed for the next entity with that id', () => {
      const { world, colors, spawn, eid } = displace()
      removeEntity(world, eid)
      expect(spawn('black')).toBe(eid)
      colors.update(0)
      expect(colors.finished(layers[3])).toEqual([])
    })

    it('is not listed if it is back by then', () => {
      const { colors, eid } = displace()
      colors.stopLayer(eid, layers[0])
      colors.playLayer(eid, layers[3])
      colors.update(0)
      expect([colors.finished(layers[3]), colors.finished(layers[0])]).toEqual([[], [eid]])
    })
  })

  it("a prefab's layer is kept while the prefab has it, and no longer", () => {
    const { world, colors, spawn } = setUp(backend)
    const [kept, gone] = [addPrefab(world), addPrefab(world)]
    colors.playLayer(kept, fill('teal'))
    colors.playLayer(gone, fill('gold'))
    const passerby = spawn('black')
    removeEntity(world, gone)
    for (let i = 0; i < 200; i++) {
      colors.playLayer(passerby, fill('red', { duration: 0, name: `${i}` }))
      colors.update(0)
    }
    expect(colors.layers().map((layer) => layer.toJSON().color)).toEqual(['#008080'])
    const instance = spawn()
    addComponent(world, instance, IsA(kept))
    colors.update(0)
    expectColor(colors.shown(instance), 'teal')
  })
})
