import { addComponent, addEntity, addPrefab, getComponent, IsA, query, removeEntity, set } from 'bitecs'
import { Color } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { EFFECTS, namesOn } from '../scene.js'

describe.each(BACKENDS)('prefabs on the %s backend', (backend) => {
  test.each(Object.keys(EFFECTS))('hand %s to an instance from its start, however late', (name) => {
    const game = setUp(backend)
    const { world, colors, spawn } = game
    const prefab = addPrefab(world)
    colors.set(prefab, 'tomato')
    EFFECTS[name](colors, prefab)
    // The neighbor's block is worked on, and the prefab's row in it must not move.
    EFFECTS[name](colors, spawn('blue'))
    colors.update(0.4)

    const instance = addEntity(world, IsA(prefab))
    const twin = spawn('tomato')
    EFFECTS[name](colors, twin)
    for (const dt of [0, 0.9, 5]) {
      colors.update(dt)
      expect(colors.shown(instance)).toEqual(colors.shown(twin))
      expect(namesOn(game, instance)).toEqual(namesOn(game, twin))
    }
    expect(colors.get(prefab).toHex()).toBe('#ff6347')
  })

  test('stay out of queries, and are copied once', () => {
    const { world, colors, BaseColor, LinearColor } = setUp(backend)
    const prefab = addPrefab(world)
    addComponent(world, prefab, set(BaseColor, 'tomato'))
    const instance = addEntity(world, IsA(prefab))
    colors.set(prefab, 'blue')
    colors.update(0)
    expect([...query(world, [LinearColor])]).toEqual([instance])
    expectColor(colors.shown(instance), 'tomato')
  })

  test('give way to an explicit set() in either order, and to a nearer prefab', () => {
    const { world, colors, BaseColor } = setUp(backend)
    const [monster, goblin] = [addPrefab(world), addPrefab(world)]
    colors.set(monster, 'red')
    colors.tint(monster, '#fff8')
    addComponent(world, goblin, IsA(monster))
    colors.set(goblin, 'lime')
    const before = addEntity(world, set(BaseColor, 'blue'), IsA(goblin))
    const after = addEntity(world, IsA(goblin), set(BaseColor, 'blue'))
    const plain = addEntity(world, IsA(goblin))
    colors.update(0)
    expectColor(colors.shown(before), '#00f8')
    expectColor(colors.shown(after), '#00f8')
    expectColor(colors.shown(plain), '#0f08')
  })

  test('give defaults for a plain addComponent, also on a recycled id and beyond the capacity', () => {
    const { world, colors, spawn, BaseColor, Tint, HueShift } = setUp(backend, { capacity: 0 })
    const old = spawn('red')
    colors.tint(old, 'blue')
    colors.cycleHue(old, 90)
    removeEntity(world, old)
    const recycled = addPrefab(world)
    for (let i = 0; i < 100; i++) spawn()
    for (const prefab of [recycled, addPrefab(world)]) {
      for (const component of [BaseColor, Tint, HueShift]) addComponent(world, prefab, component)
      const instance = addEntity(world, IsA(prefab))
      colors.update(1)
      expectColor(colors.shown(instance), Color.WHITE)
      expect(getComponent(world, instance, HueShift)).toEqual({ degrees: 0, speed: 0 })
    }
  })

  test('take direct writes to their columns', () => {
    const { world, colors, HueShift } = setUp(backend)
    const prefab = addPrefab(world)
    colors.set(prefab, Color.hsl(0, 1, 0.5))
    addComponent(world, prefab, HueShift)
    HueShift.speed[prefab] = 120
    const instance = addEntity(world, IsA(prefab))
    colors.update(1)
    expectColor(colors.shown(instance), 'lime')
  })

  test('leave nothing to the next prefab or entity with their id', () => {
    const { world, colors, spawn, HueShift } = setUp(backend)
    for (const add of [addPrefab, () => spawn()]) {
      const old = addPrefab(world)
      colors.cycleHue(old, 90)
      removeEntity(world, old)
      const next = add(world)
      colors.shiftHue(next, 30)
      expect(next).toBe(old)
      expect(getComponent(world, next, HueShift)).toEqual({ degrees: 30, speed: 0 })
    }
  })

  test('forget a stopped effect, and lose its tween with it', () => {
    const game = setUp(backend)
    const { world, colors, HueShift, Tint } = game
    const prefab = addPrefab(world)
    colors.cycleHue(prefab, 90)
    colors.tweenTint(prefab, 'red', { duration: 1 })
    colors.stop(prefab, HueShift)
    colors.stop(prefab, Tint)
    expect(namesOn(game, prefab)).toEqual(['BaseColor'])
    addComponent(world, prefab, set(HueShift, { degrees: 30 }))
    expect(getComponent(world, prefab, HueShift)).toEqual({ degrees: 30, speed: 0 })
  })

  test('pass on a parent only while it lives', () => {
    const { world, colors, spawn } = setUp(backend)
    const [team, prefab] = [spawn(), addPrefab(world)]
    colors.tint(team, 'red')
    colors.inherit(prefab, team)
    const first = addEntity(world, IsA(prefab))
    colors.update(0)
    expectColor(colors.shown(first), 'red')

    removeEntity(world, team)
    colors.tint(spawn(), 'blue')
    const second = addEntity(world, IsA(prefab))
    colors.update(0)
    expectColor(colors.shown(second), 'white')
  })

  test('are refused as parents, since they pass nothing on', () => {
    const { world, colors, spawn } = setUp(backend)
    const prefab = addPrefab(world)
    expect(() => colors.inherit(spawn(), prefab)).toThrow(`cannot inherit from the prefab ${prefab}`)
  })
})
