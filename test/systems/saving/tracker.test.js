import { addEntity, addPrefab, IsA, removeComponent, removeEntity, resetWorld } from 'bitecs'
import { createColorTracker, createTimeline, decodeColors, encodeColors } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { FIRE, stateOf } from '../scene.js'
import { HIT, POISON, populateAll } from './bytes-helpers.js'

describe.each(BACKENDS)('a tracker on the %s backend', (backend) => {
  /** Three colored entities, of which the tracker has told already. */
  function track() {
    const game = setUp(backend, { capacity: 32 })
    const ids = ['red', 'lime', 'blue'].map(game.spawn)
    const tracker = createColorTracker(game.colors)
    expect(tracker.take()).toEqual(ids)
    return { ...game, ids, tracker }
  }

  test('lists nothing while animations run and end, though the game holds every column', () => {
    const game = setUp(backend)
    const tracker = createColorTracker(game.colors)
    const ids = populateAll(game)
    game.colors.playGradient(ids[0], FIRE, { duration: 1, onComplete() {} })
    expect(tracker.take()).toEqual(ids)
    const before = stateOf(game)
    for (const component of Object.values(game.colors.components)) Object.values(component)
    for (let frame = 0; frame < 40; frame++) {
      game.colors.update(0.1)
      expect(tracker.take()).toEqual([])
    }
    expect(stateOf(game)).not.toEqual(before)
  })

  test('lists a direct write to any column, on an entity that time moves too', () => {
    const game = setUp(backend)
    const ids = populateAll(game)
    const tracker = createColorTracker(game.colors)
    tracker.take()
    for (const [i, components] of stateOf(game).entries()) {
      for (const [name] of components.filter(([each]) => each !== 'LinearColor')) {
        for (const [key, column] of Object.entries(game[name])) {
          const value = column[ids[i]]
          column[ids[i]] = value === 1 ? 0 : 1
          expect(tracker.take(), [name, key].join('.')).toEqual([ids[i]])
          column[ids[i]] = value
          tracker.take()
        }
      }
    }
  })

  test('lists only the entity of a first write, of one before an update, and of one after the stores grew', () => {
    const { colors, ids, tracker, spawn, BaseColor } = track()
    BaseColor.alpha[ids[1]] = 0.5
    colors.update(0.1)
    expect(tracker.take()).toEqual([ids[1]])
    const late = Array.from({ length: 40 }, () => spawn('red'))
    expect(tracker.take()).toEqual(late)
    BaseColor.alpha[late[39]] = 0.5
    expect(tracker.take()).toEqual([late[39]])
  })

  test('lists what callbacks do', () => {
    const { colors, ids, tracker, BaseColor, Tint } = track()
    const timeline = createTimeline(colors, { onComplete: () => (BaseColor.c0[ids[0]] = 0.5) })
    colors.tint(ids[2], 'gray')
    colors.fade(ids[0], 0, {
      duration: 1,
      onComplete(eid) {
        BaseColor.alpha[eid] = 1
        colors.stop(ids[2], Tint)
      },
    })
    timeline.to(ids[1], 'gold', { duration: 2 }).play()
    colors.update(0.5)
    tracker.take()
    colors.update(0.5)
    expect(tracker.take()).toEqual([ids[0], ids[2]])
    colors.update(1)
    expect(tracker.take()).toEqual([ids[0], ids[1]])
  })

  test('lists layers that are played, restarted or stopped', () => {
    const { colors, ids, tracker } = track()
    for (const call of [
      () => colors.playLayer(ids[1], HIT),
      () => colors.playLayer(ids[1], HIT),
      () => colors.stopLayer(ids, HIT),
    ]) {
      call()
      colors.stopLayer(ids, POISON)
      colors.update(0.1)
      expect(tracker.take()).toEqual([ids[1]])
    }
  })

  test('lists an entity that lost its color, but no dead one, no heir to its id and no prefab', () => {
    const { world, colors, ids, tracker, BaseColor } = track()
    const prefab = addPrefab(world)
    colors.set(prefab, 'gold')
    const instance = addEntity(world, IsA(prefab))
    for (const eid of ids) removeComponent(world, eid, BaseColor)
    removeEntity(world, ids[1])
    removeEntity(world, ids[2])
    expect(addEntity(world)).toBe(ids[2])
    expect(tracker.take()).toEqual([ids[0], instance])
  })

  test('keeps a client with a timeline at any pace, and is quiet within a step at the usual one', () => {
    const { colors, ids, tracker } = track()
    const client = setUp(backend)
    const idMap = decodeColors(client.colors, encodeColors(colors, ids))
    const timeline = createTimeline(colors)
    timeline.to(ids[0], 'navy', { duration: 1 }).to(ids[0], 'gold', { duration: 1 })
    function run(frames) {
      let rows = 0
      for (let frame = 0; frame < frames; frame++) {
        for (const each of [colors, client.colors]) each.update(0.07)
        const changed = tracker.take()
        rows += changed.length
        decodeColors(client.colors, encodeColors(colors, changed), { idMap })
        client.colors.update(0)
        expectColor(client.colors.shown(idMap.get(ids[0])), colors.shown(ids[0]))
      }
      return rows
    }
    timeline.play()
    expect(run(20)).toBe(2)
    colors.setSpeed(ids[0], 3)
    run(3)
    timeline.reverse()
    run(12)
    timeline.pause()
    run(2)
    timeline.seek(1.9)
    expect(run(2)).toBe(1)
  })

  test('lists what was decoded, so that a relay passes it on', () => {
    const { colors, ids, tracker } = track()
    decodeColors(colors, encodeColors(colors, [ids[0]]), { idMap: new Map([[ids[0], ids[2]]]) })
    expect(tracker.take()).toEqual([ids[2]])
  })

  test('does not disturb another, outlives a reset, and can be disposed', () => {
    const { world, colors, ids, tracker, spawn } = track()
    const other = createColorTracker(colors)
    colors.set(ids[0], 'gold')
    expect([other.take(), tracker.take()]).toEqual([ids, [ids[0]]])
    other.dispose()
    colors.set(ids[1], 'gold')
    resetWorld(world)
    colors.update(0)
    const eid = spawn('red')
    expect(tracker.take()).toEqual([eid])
    expect(() => other.take()).toThrow('tracker was disposed')
    tracker.dispose()
    const third = createColorTracker(colors)
    third.take()
    colors.set(eid, 'gold')
    expect(third.take()).toEqual([eid])
  })
})
