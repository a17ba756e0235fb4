import {
  addPrefab,
  getAllEntities,
  hasComponent,
  observe,
  onAdd,
  onRemove,
  query,
  removeEntity,
} from 'bitecs'
import { Color, ColorLayer, createTimeline, decodeColors, encodeColors, Gradient } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'
import { describe, expect, test, vi } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { expectSameWorlds, FIRE, namesOn, stateOf } from '../scene.js'
import { HIT, HOVER, POISON, populateAll, sameIds } from './bytes-helpers.js'

describe.each(BACKENDS)('colors as bytes on the %s backend', (backend) => {
  /** A server and a client with one red entity each, and the function that sends it. */
  function connect() {
    const [server, client] = [setUp(backend), setUp(backend)]
    client.spawn()
    const [eid, copy] = [server.spawn('red'), client.spawn('red')]
    const idMap = new Map([[eid, copy]])
    const send = (keep) => decodeColors(client.colors, encodeColors(server.colors, [eid]), { idMap, keep })
    return { server, client, eid, copy, idMap, send }
  }

  test('a world in mid-animation goes on identically in a fresh one', () => {
    const [game, next] = [setUp(backend), setUp(backend, { capacity: 0 })]
    const ids = populateAll(game)
    for (let i = 0; i < 40; i++) next.spawn()
    const bytes = encodeColors(game.colors, query(game.world, [game.BaseColor]))
    const idMap = decodeColors(next.colors, bytes.buffer)
    for (const dt of [0, 0.1, 0.3, 0.5, 1, 2]) {
      for (const { colors } of [game, next]) colors.update(dt)
      expectSameWorlds(game, next, idMap, ids)
    }
  })

  test('a parent outside the bytes comes from idMap, or is none', () => {
    const [game, next] = [setUp(backend), setUp(backend)]
    const [parent, child] = [game.spawn('white'), game.spawn('white')]
    game.colors.inherit(child, parent)
    const bytes = encodeColors(game.colors, [child])
    const [stranger, lamp, gone] = [next.spawn('white'), next.spawn('white'), next.spawn()]
    next.colors.tint(stranger, 'red')
    next.colors.tint(lamp, 'blue')
    removeEntity(next.world, gone)
    const load = (entries) => decodeColors(next.colors, bytes, { idMap: new Map(entries) }).get(child)
    const copies = [load([[parent, gone]]), load([]), load([[parent, lamp]])]
    next.colors.update(0)
    expect(copies.map((eid) => next.TintParent.parent[eid])).toEqual([0, 0, lamp])
    expect(copies.map((eid) => next.colors.shown(eid).toHex())).toEqual(['#ffffff', '#ffffff', '#0000ff'])
  })

  test('a rollback keeps ids and bindings, and removes only what came later', () => {
    const game = setUp(backend)
    const { world, colors } = game
    const eid = game.spawn('red')
    const material = new THREE.MeshBasicMaterial()
    const uploader = createUploader(colors)
    const removed = []
    uploader.bind(eid, material)
    colors.tint(eid, 'gray')
    const bytes = encodeColors(colors, [eid])
    colors.tween(eid, 'navy', { duration: 1 })
    colors.shiftHue(eid, 120)
    colors.update(0.5)
    uploader.upload()
    for (const [name, component] of Object.entries(colors.components))
      observe(world, onRemove(component), () => void removed.push(name))

    decodeColors(colors, bytes, { idMap: sameIds([eid]) })
    colors.update(0.1)
    uploader.upload()
    expectColor(material.color, 'maroon')
    expect(removed).toEqual(['ColorTween', 'HueShift'])
    expect(getAllEntities(world)).toEqual([eid])
  })

  test("a tween that still runs keeps its functions through a rollback, and a later one's are dropped", () => {
    const { colors, spawn } = setUp(backend)
    const [same, replaced] = [spawn('black'), spawn('black')]
    const onComplete = vi.fn()
    const options = { duration: 1, space: 'LinearRgba' }
    const code = { ...options, ease: (t) => t * t, onComplete }
    colors.tween(same, 'white', code)
    colors.tween(replaced, 'white', options)
    const bytes = encodeColors(colors, [same, replaced])
    colors.update(0.3)
    colors.tween(replaced, 'red', code)
    decodeColors(colors, bytes, { idMap: sameIds([same, replaced]) })
    colors.update(0.5)
    expectColor(colors.shown(same), Color.linearRgba(0.25, 0.25, 0.25, 1))
    expectColor(colors.shown(replaced), Color.linearRgba(0.5, 0.5, 0.5, 1))
    colors.update(0.5)
    expect(onComplete.mock.calls).toEqual([[same]])
  })

  test('a decoded entity is taken from its timeline, and finishes its step', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('red')
    createTimeline(colors).to(eid, 'blue', { duration: 1 }).to(eid, 'lime', { duration: 1 }).play()
    colors.update(0.5)
    decodeColors(colors, encodeColors(colors, [eid]), { idMap: sameIds([eid]) })
    colors.update(3)
    expectColor(colors.shown(eid), 'blue')
  })

  test('a rare column that only bytes have written is cleared by the next call', () => {
    const { server, client, eid, copy, send } = connect()
    server.colors.tween(eid, 'blue', { duration: 1, repeat: Infinity })
    send()
    client.colors.tween(copy, 'lime', { duration: 1 })
    client.colors.update(1.5)
    expectColor(client.colors.shown(copy), 'lime')
  })

  test('a layer that arrived at its very start is passed on with the time that it has run since', () => {
    const { server, client, eid, copy, send } = connect()
    const third = setUp(backend)
    server.colors.playLayer(eid, HIT)
    send()
    client.colors.update(0.3)
    const idMap = decodeColors(third.colors, encodeColors(client.colors, [copy]))
    third.colors.update(0)
    expectSameWorlds(client, third, idMap)
  })

  test('a kept component, and its tween, are neither removed, changed nor added', () => {
    const { server, client, eid, copy, send } = connect()
    server.colors.set(eid, 'white')
    client.colors.tweenTint(copy, 'blue', { duration: 1 })
    send([client.Tint, client.Flash])
    server.colors.tweenTint(eid, 'lime', { duration: 1 })
    server.colors.flash(eid, 'red', { duration: 9 })
    send([client.Tint, client.Flash])
    client.colors.update(1)
    expectColor(client.colors.shown(copy), 'blue')
    send()
    expect(namesOn(client, copy)).toEqual(namesOn(server, eid))
  })

  test('a kept tween is not lost with what it drives, or to a gradient', () => {
    const { server, client, eid, copy, send } = connect()
    client.colors.tweenTint(copy, 'blue', { duration: 1 })
    client.colors.tween(copy, 'white', { duration: 1 })
    server.colors.followGradient(eid, FIRE)
    send([client.TintTween, client.ColorTween])
    client.colors.update(1)
    expectColor(client.colors.shown(copy), 'blue')
  })

  test("a kept layer goes on beside the sender's, as if one world had played all", () => {
    const { server, client, eid, copy, send } = connect()
    const both = setUp(backend)
    const twin = both.spawn('red')
    const onServer = (call) => [call(server.colors, eid), call(both.colors, twin)]
    const onClient = (call) => [call(client.colors, copy), call(both.colors, twin)]
    for (const step of [
      () => onClient((colors, id) => colors.playLayer(id, HOVER)),
      () => onServer((colors, id) => colors.playLayer(id, POISON)),
      () => onServer((colors, id) => colors.playLayer(id, HIT)),
      () => server.colors.playLayer(eid, HOVER, { strength: 0.1 }),
      () => onClient((colors, id) => colors.stopLayer(id, HOVER)),
      ...Array(5).fill(() => {}),
    ]) {
      step()
      send([HOVER])
      for (const { colors } of [server, client, both]) colors.update(0.1)
      expectColor(client.colors.shown(copy), both.colors.shown(twin), 1e-6)
    }
    expect([HOVER, POISON].map((layer) => client.colors.hasLayer(copy, layer))).toEqual([false, true])
  })

  test('a kept layer that has no slot left is refused, and nothing changes', () => {
    const { server, client, eid, copy, send } = connect()
    client.colors.playLayer(copy, HOVER)
    server.colors.set(eid, 'blue')
    for (let i = 0; i < 8; i++) server.colors.playLayer(eid, new ColorLayer({ blend: 'gray', name: `${i}` }))
    const before = stateOf(client)
    expect(() => send([HOVER])).toThrow(`Entity ${copy} would have 9 layers`)
    expect(stateOf(client)).toEqual(before)
  })

  test('only the definitions in use travel, and last while they are used', () => {
    const [game, next] = [setUp(backend), setUp(backend)]
    const ids = Array.from({ length: 150 }, () => game.spawn())
    ids.forEach((eid, i) => {
      game.colors.followGradient(eid, new Gradient([i, 'white']), 0.5)
      game.colors.playLayer(eid, new ColorLayer({ blend: 'add', color: i << 8 }))
    })
    const idMap = decodeColors(next.colors, encodeColors(game.colors, ids.slice(10)))
    const known = () => [next.colors.gradients().length, next.colors.layers().length]
    expect(known()).toEqual([140, 140])
    for (const { colors } of [game, next]) colors.update(0)
    expectSameWorlds(game, next, idMap)
    for (const eid of idMap.values()) next.colors.stop(eid)
    expect(known()).toEqual([0, 0])
  })

  test('a gradient and a layer whose ids belong to others in the receiver stay themselves', () => {
    const { server, client, eid, copy, send } = connect()
    const gradients = ['#68ffea', '#59fe5c'].map((hex) => new Gradient([hex, 'white'], { space: 'Srgba' }))
    const layers = ['#8ecbfd', '#86404b'].map((color) => new ColorLayer({ blend: 'add', color }))
    expect(client.colors.addGradient(gradients[0])).toBe(server.colors.addGradient(gradients[1]))
    expect(client.colors.addLayer(layers[0])).toBe(server.colors.addLayer(layers[1]))
    server.colors.followGradient(eid, gradients[1], 0.5)
    server.colors.playLayer(eid, layers[1])
    client.colors.playLayer(copy, layers[0], { strength: 0 })
    send([layers[0]])
    for (const { colors } of [server, client]) colors.update(0)
    expectColor(client.colors.shown(copy), server.colors.shown(eid), 1e-6)
    expect(layers.map((layer) => client.colors.hasLayer(copy, layer))).toEqual([true, true])
  })

  test('definitions that hold code are refused, unless the receiver has them', () => {
    const { server, client, eid, copy, idMap } = connect()
    const gradient = new Gradient(['red', 'blue'], { ease: Math.sqrt })
    const layer = new ColorLayer({ blend: 'add', color: FIRE, duration: 1, ease: Math.sqrt })
    server.colors.playLayer(eid, layer)
    expect(() => encodeColors(server.colors, [eid])).toThrow(
      /definitions: false.* layer with an easing function/,
    )
    server.colors.playGradient(eid, gradient, { duration: 1 })
    expect(() => encodeColors(server.colors, [eid])).toThrow(/definitions: false.* gradient with an easing/)
    client.colors.addGradient(gradient)
    decodeColors(client.colors, encodeColors(server.colors, [eid], { definitions: false }), { idMap })
    client.colors.addLayer(layer)
    for (const { colors } of [server, client]) colors.update(0.3)
    expect(client.colors.shown(copy)).toEqual(server.colors.shown(eid))
  })

  test('an observer that throws, or removes its entity, does not stop the others from loading', () => {
    const [game, next] = [setUp(backend), setUp(backend)]
    const ids = ['red', 'lime', 'blue'].map(game.spawn)
    for (const eid of ids) game.colors.tint(eid, 'gray')
    observe(next.world, onAdd(next.BaseColor), (eid) => {
      if (eid === 1) throw new Error('from the game')
    })
    observe(next.world, onAdd(next.Tint), (eid) => {
      if (eid === 1) removeEntity(next.world, 2)
    })
    expect(() => decodeColors(next.colors, encodeColors(game.colors, ids))).toThrow('from the game')
    for (const { colors } of [game, next]) colors.update(0)
    expectSameWorlds(game, next, sameIds([3]))
    expect(hasComponent(next.world, 2, next.Tint)).toBe(false)
  })
})

test('bad arguments are refused by name, and change nothing', () => {
  const game = setUp('scalar')
  const { colors, world } = game
  const ids = [game.spawn('red'), game.spawn('blue')]
  const prefab = addPrefab(world)
  const bytes = encodeColors(colors, ids)
  const decode = (options) => () => decodeColors(colors, bytes, options)
  colors.set(1, 'lime')
  const before = stateOf(game)
  for (const [call, message] of [
    [() => encodeColors({}, ids), 'the result of createColorPlugin'],
    [() => encodeColors(colors, 1), 'entities must be a list of ids'],
    [() => encodeColors(colors, [99]), 'Entity 99 does not exist'],
    [() => encodeColors(colors, [prefab]), 'Entity 3 is a prefab'],
    [() => encodeColors(colors, ids, { definitions: 0 }), 'definitions must be true or false'],
    [decode(sameIds(ids)), 'decoding options'],
    [decode({ idMap: {} }), 'idMap must be a Map'],
    [decode({ idMap: new Map([[2, 99]]) }), 'idMap takes 2 to 99'],
    [decode({ idMap: new Map([[2, prefab]]) }), 'idMap takes 2 to 3'],
    [decode({ idMap: new Map(ids.map((eid) => [eid, 1])) }), 'two saved ids to entity 1'],
    [decode({ keep: game.Tint }), 'keep must be an array'],
    [decode({ keep: [setUp('scalar').Tint] }), 'An item of keep'],
  ])
    expect(call).toThrow(message)
  expect(stateOf(game)).toEqual(before)
})
