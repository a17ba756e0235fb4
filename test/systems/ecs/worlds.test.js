import {
  addComponent,
  addEntity,
  createEntityIndex,
  createWorld,
  deleteWorld,
  getComponent,
  removeEntity,
  resetWorld,
  set,
  withVersioning,
} from 'bitecs'
import { Color, createColorPlugin, createTimeline } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { EFFECTS, FIRE, namesOn, populate } from '../scene.js'

describe.each(BACKENDS)('worlds on the %s backend', (backend) => {
  test('share nothing', () => {
    const [first, second] = [setUp(backend), setUp(backend)]
    const ids = populate(first)
    for (const _ of ids) second.spawn('teal')
    first.colors.timeScale = 2
    for (const { colors } of [first, second, first]) colors.update(0.2)
    for (const eid of ids) expectColor(second.colors.shown(eid), 'teal')
    expect(second.BaseColor.c0.buffer).not.toBe(first.BaseColor.c0.buffer)
    expect(second.colors.gradients()).toEqual([])
    expect(second.colors.timeScale).toBe(1)
    expect(() => second.colors.stop(ids[0], first.HueShift)).toThrow("from this plugin's components")
  })

  test('may share an entity index, and each plugin takes only its own entities', () => {
    const index = createEntityIndex()
    const worlds = [createWorld(index), createWorld(index)]
    const [left, right] = worlds.map((world) => createColorPlugin(world, { backend }))
    const [red, blue] = worlds.map((world) => addEntity(world))
    left.set(red, 'red')
    right.set(blue, 'blue')
    expect(() => left.set(blue, 'lime')).toThrow(`Entity ${blue} does not exist in this world`)
    expect(() => left.inherit(red, blue)).toThrow('does not exist in this world')

    removeEntity(worlds[0], red)
    expect(addEntity(worlds[1])).toBe(red)
    right.tint(red, 'lime')
    right.update(0)
    expectColor(right.shown(red), 'lime')
    expectColor(right.shown(blue), 'blue')
    expect(() => left.shown(red)).toThrow('does not exist in this world')
  })

  test('may have entities before the plugin', () => {
    const world = createWorld()
    const ids = Array.from({ length: 3000 }, () => addEntity(world))
    const colors = createColorPlugin(world, { backend })
    addComponent(world, ids.at(-1), set(colors.components.BaseColor, 'tomato'))
    colors.update(0)
    expectColor(colors.shown(ids.at(-1)), 'tomato')
  })

  test('are refused with versioned ids, and told why', () => {
    const world = createWorld(createEntityIndex(withVersioning(8)))
    expect(() => createColorPlugin(world, { backend })).toThrow(
      /versioned.*too large to index.*withVersioning/,
    )
  })

  test('show nothing stale after resetWorld', () => {
    const game = setUp(backend)
    const { world, colors, spawn, LinearColor } = game
    const ids = populate(game)
    let completed = 0
    colors.tween(ids[0], 'red', { duration: 1, onComplete: () => completed++ })
    colors.tween(ids[1], 'red', { duration: 0 })
    colors.update(0.3)
    for (let round = 0; round < 2; round++) {
      resetWorld(world)
      expect(() => colors.shown(ids[0])).toThrow('does not exist')
      expect(colors.finished()).toEqual([])
      expect(LinearColor.a.some(Boolean)).toBe(false)
      expect(ids.map(() => spawn('teal'))).toEqual(ids)
      colors.update(5)
      for (const eid of ids) expectColor(colors.shown(eid), 'teal')
    }
    expect(completed).toBe(0)
  })

  test('run every effect after resetWorld as a new world does', () => {
    const [used, fresh] = [setUp(backend), setUp(backend)]
    populate(used)
    used.colors.update(0.3)
    resetWorld(used.world)
    const [ids] = [used, fresh].map((game) => populate(game))
    for (const { colors } of [used, fresh]) colors.update(0.9)
    for (const eid of ids) expect(used.colors.shown(eid)).toEqual(fresh.colors.shown(eid))
  })

  test('throw once if data was set between resetWorld and the next call, and then work', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    spawn('red')
    colors.update(0)
    resetWorld(world)
    const eid = addEntity(world, set(BaseColor, 'blue'))
    expect(() => colors.update(0)).toThrow('Call colors.update(0) right after resetWorld')
    colors.update(0)
    expectColor(colors.shown(eid), 'white')
    addComponent(world, eid, set(BaseColor, 'blue'))
    colors.update(0)
    expectColor(colors.shown(eid), 'blue')
  })

  test.each([true, false])('may be reset from onComplete (with a call after it: %s)', (calls) => {
    const game = setUp(backend)
    const { world, colors, spawn } = game
    populate(game)
    colors.fade(spawn('black'), 0, {
      duration: 0.1,
      onComplete() {
        resetWorld(world)
        spawn(calls ? 'teal' : undefined)
      },
    })
    colors.update(0.2)
    if (!calls) colors.set(1, 'teal')
    colors.update(0.2)
    expectColor(colors.shown(1), 'teal')
    expect(namesOn(game, 1)).toEqual(['BaseColor', 'LinearColor'])
  })

  test('are named in the error after deleteWorld, and the plugin can still be disposed', () => {
    const { world, colors, spawn } = setUp(backend)
    const eid = spawn('red')
    deleteWorld(world)
    expect(() => colors.update(0)).toThrow('world was deleted')
    expect(() => colors.set(eid, 'blue')).toThrow('world was deleted')
    expect(() => createColorPlugin(world)).toThrow('a bitECS world from createWorld')
    colors.dispose()
    expect(() => colors.update(0)).toThrow('disposed')
  })
})

describe.each(BACKENDS)('dispose on the %s backend', (backend) => {
  test('removes the observers and frees the columns', () => {
    const game = setUp(backend)
    const { world, colors, spawn, BaseColor } = game
    const ids = populate(game)
    expect(BaseColor.c0.length).toBeGreaterThan(0)
    colors.dispose()
    colors.dispose()
    const eid = spawn()
    addComponent(world, eid, set(BaseColor, 'no observer reads this'))
    expect(getComponent(world, eid, BaseColor)).toEqual({})
    expect(namesOn(game, eid)).toEqual(['BaseColor'])
    for (const old of ids) removeEntity(world, old)
    expect(BaseColor.c0).toHaveLength(0)
  })

  test('makes every later call throw', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('red')
    colors.dispose()
    const calls = [
      ...Object.values(EFFECTS).map((apply) => () => apply(colors, eid)),
      ...[(dt) => colors.update(dt), ...Object.values(colors.systems)].map((system) => () => system(0)),
      ...['get', 'shown', 'stop', 'resume'].map((name) => () => colors[name](eid)),
      ...['finished', 'gradients'].map((name) => () => colors[name]()),
      () => colors.set(eid, 'blue'),
      () => colors.addGradient(FIRE),
      () => colors.saved(1),
      () => createTimeline(colors),
    ]
    for (const call of calls) expect(call).toThrow('This color plugin was disposed')
  })

  test('leaves another plugin on the same world working', () => {
    const { world, colors, spawn } = setUp(backend)
    const eid = spawn('red')
    const other = createColorPlugin(world, { backend })
    other.set(eid, 'blue')
    expect(colors.get(eid).toHex()).toBe('#ff0000')
    colors.dispose()
    other.tint(eid, Color.WHITE.withAlpha(0.5))
    other.update(0)
    expectColor(other.shown(eid), Color.linearRgba(0, 0, 1, 0.5))
  })

  test('may be called from onComplete', () => {
    const game = setUp(backend)
    const { colors, spawn } = game
    populate(game)
    colors.fade(spawn('black'), 0, { duration: 0.1, onComplete: () => colors.dispose() })
    colors.update(5)
    expect(() => colors.update(0)).toThrow('disposed')
  })
})
