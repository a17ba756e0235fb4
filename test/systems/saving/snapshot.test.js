import { addComponent, createRelation, hasComponent, removeEntity, resetWorld } from 'bitecs'
import { Color, ColorLayer, createTimeline, Gradient } from 'bitecs-color'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { expectSameWorlds, FIRE, namesOn, populate } from '../scene.js'

function save({ world, colors }, others = []) {
  const bytes = createSnapshotSerializer(world, [...colors.saved(1), ...others], new ArrayBuffer(2 ** 21))()
  return { bytes, gradients: JSON.stringify(colors.gradients()) }
}

function load({ world, colors }, { bytes, gradients }, others = []) {
  for (const json of JSON.parse(gradients)) colors.addGradient(Gradient.fromJSON(json))
  return createSnapshotDeserializer(world, [...colors.saved(1), ...others])(bytes)
}

function expectToGoOnAlike(sender, receiver, idMap) {
  for (const dt of [0, 1 / 60, 0.3, 0.3, 0.45, 0.5, 1, 500]) {
    for (const { colors } of [sender, receiver]) colors.update(dt)
    expectSameWorlds(sender, receiver, idMap)
  }
}

describe.each(BACKENDS)('a snapshot on the %s backend', (backend) => {
  test('carries every kind of effect in mid-animation, with ids and parents remapped', () => {
    const [sender, receiver] = [setUp(backend), setUp(backend)]
    const ids = populate(sender)
    const flicker = ColorLayer.flicker()
    sender.colors.playLayer(ids[0], flicker)
    receiver.colors.addLayer(flicker)
    sender.colors.ignoreTimeScale(ids[1])
    const names = new Set(ids.flatMap((eid) => namesOn(sender, eid)))
    expect(names).toEqual(new Set(Object.keys(sender.colors.components)))
    sender.colors.update(0.4)

    // Strangers hold some of the saved ids, and the rest are recycled in another order.
    const strangers = populate(receiver)
    receiver.colors.update(0.1)
    for (const eid of strangers.slice(5)) removeEntity(receiver.world, eid)
    const later = (game) => [game.ColorLayers, game.IgnoreTimeScale]
    const idMap = load(receiver, save(sender, later(sender)), later(receiver))
    expect(ids.slice(-3).some((eid) => idMap.get(eid) === eid)).toBe(false)
    expectToGoOnAlike(sender, receiver, idMap)
  })

  test("holds more entities than the receiver's stores had room for", () => {
    const [sender, receiver] = [setUp(backend), setUp(backend, { capacity: 0 })]
    for (let i = 0; i < 70; i++) populate(sender)
    sender.colors.update(0.4)
    receiver.spawn()
    const idMap = load(receiver, save(sender))
    expect(idMap.size).toBeGreaterThan(1024)
    expectToGoOnAlike(sender, receiver, idMap)
  })

  test('goes on alike on the other backend', () => {
    const [sender, receiver] = [setUp(backend), setUp(BACKENDS.find((other) => other !== backend))]
    populate(sender)
    sender.colors.update(0.4)
    const idMap = load(receiver, save(sender))
    for (const { colors } of [sender, receiver]) colors.update(0.6)
    for (const [eid, copy] of idMap) expectColor(receiver.colors.shown(copy), sender.colors.shown(eid))
  })

  test('loads into its own world after resetWorld', () => {
    const [game, twin] = [setUp(backend), setUp(backend)]
    for (const each of [game, twin]) {
      populate(each)
      each.colors.update(0.4)
    }
    const file = save(game)
    game.colors.update(3)
    resetWorld(game.world)
    game.colors.update(0)
    expectToGoOnAlike(twin, game, load(game, file))
  })

  test('leaves entities without a color as they are, also beyond the capacity', () => {
    const [sender, receiver] = [setUp(backend, { capacity: 0 }), setUp(backend)]
    const last = Array.from({ length: 100 }, () => sender.spawn()).at(-1)
    const copy = load(receiver, save(sender)).get(last)
    expect(namesOn(receiver, copy)).toEqual([])
    receiver.colors.cycleHue(copy, 90)
    receiver.colors.update(1)
    expectColor(receiver.colors.shown(copy), 'white')
  })

  test('drops the link to a parent that is removed before the first update', () => {
    const [sender, receiver] = [setUp(backend), setUp(backend)]
    const [parent, child] = ['#fff8', 'red'].map(sender.spawn)
    sender.colors.inherit(child, parent)
    const idMap = load(receiver, save(sender))
    expect(() => receiver.colors.inherit(idMap.get(parent), idMap.get(child))).toThrow('cycle')
    removeEntity(receiver.world, idMap.get(parent))
    receiver.spawn('transparent')
    receiver.colors.update(0)
    expectColor(receiver.colors.shown(idMap.get(child)), 'red')
  })

  test('carries a tree that follows the childOf option', () => {
    const ChildOf = createRelation({ exclusive: true })
    const [sender, receiver] = [0, 1].map(() => setUp(backend, { childOf: ChildOf }))
    const [child, parent] = ['red', '#fff8'].map(sender.spawn)
    addComponent(sender.world, child, ChildOf(parent))
    sender.colors.update(0)
    receiver.spawn('transparent')
    const idMap = load(receiver, save(sender, [ChildOf]), [ChildOf])
    receiver.colors.update(0)
    expectColor(receiver.colors.shown(idMap.get(child)), '#f008')
  })

  test.each(['BaseColor', 'ColorMix', 'ColorTween', 'TintTween'])(
    'with a bad space tag in %s spoils only its entity',
    (name) => {
      const [sender, receiver] = [setUp(backend), setUp(backend)]
      const ids = populate(sender)
      const bad = ids.find((eid) => hasComponent(sender.world, eid, sender[name]))
      const tag = sender[name].space[bad]
      sender[name].space[bad] = 200
      const idMap = load(receiver, save(sender))
      sender[name].space[bad] = tag
      for (const dt of [0.4, 500]) {
        for (const { colors } of [sender, receiver]) colors.update(dt)
        expectSameWorlds(
          sender,
          receiver,
          idMap,
          ids.filter((eid) => eid !== bad),
        )
        expect(Object.values(receiver.LinearColor).every((column) => column.every(Number.isFinite))).toBe(
          true,
        )
      }
    },
  )

  test('with a bad space tag shows the last good color, or none', () => {
    const [sender, receiver] = [setUp(backend), setUp(backend)]
    const [known, unknown] = ['red', 'red'].map(sender.spawn)
    sender.BaseColor.space.fill(200)
    const idMap = new Map([[known, receiver.spawn('blue')]])
    receiver.colors.update(0)
    createSnapshotDeserializer(receiver.world, receiver.colors.saved(1), idMap)(save(sender).bytes)
    receiver.colors.update(0)
    expectColor(receiver.colors.shown(idMap.get(known)), 'blue')
    expect(receiver.colors.shown(idMap.get(unknown))).toEqual(Color.NONE)
  })

  test('holds only the present step of a timeline', () => {
    const [sender, receiver] = [setUp(backend), setUp(backend)]
    const eid = sender.spawn('red')
    createTimeline(sender.colors).to(eid, 'lime', { duration: 1 }).to(eid, 'blue', { duration: 1 }).play()
    sender.colors.update(0.5)
    const copy = load(receiver, save(sender)).get(eid)
    receiver.colors.update(5)
    expectColor(receiver.colors.shown(copy), 'lime')
  })

  test('holds no callback and no easing function: such a tween goes on linearly', () => {
    const [sender, receiver] = [setUp(backend), setUp(backend)]
    const eid = sender.spawn('red')
    let completed = 0
    sender.colors.fade(eid, 0, { duration: 1, ease: (t) => t * t, onComplete: () => completed++ })
    const copy = load(receiver, save(sender)).get(eid)
    receiver.colors.update(0.5)
    expectColor(receiver.colors.shown(copy), Color.srgba(1, 0, 0, 0.5))
    receiver.colors.update(0.5)
    expect([completed, receiver.colors.finished()]).toEqual([0, [copy]])
  })

  test('keeps the saved base until its gradient is added', () => {
    const [sender, receiver] = [setUp(backend), setUp(backend)]
    const eid = sender.spawn('red')
    sender.colors.playGradient(eid, FIRE, { duration: 1 })
    sender.colors.update(0.25)
    const copy = load(receiver, { ...save(sender), gradients: '[]' }).get(eid)
    receiver.colors.update(0.25)
    expect(receiver.colors.get(copy)).toEqual(sender.colors.get(eid))
    receiver.colors.addGradient(FIRE)
    receiver.colors.update(0)
    expectColor(receiver.colors.shown(copy), 'red')
  })

  test('lets a rebuilt timeline go on from its time', () => {
    const [sender, receiver] = [setUp(backend), setUp(backend)]
    const build = ({ colors }, sun) =>
      createTimeline(colors, { repeat: Infinity })
        .set(sun, 'navy')
        .to(sun, 'orange', { duration: 0.5 })
        .rotateHue(sun, 90, { duration: 0.6 })
    const sun = sender.spawn('navy')
    const day = build(sender, sun).play()
    sender.colors.update(0.4)
    receiver.spawn()
    const idMap = load(receiver, save(sender))
    build(receiver, idMap.get(sun)).seek(day.time).play()
    expectToGoOnAlike(sender, receiver, idMap)
  })
})
