import { addComponent, hasComponent, observe, onAdd, query, removeEntity } from 'bitecs'
import {
  createObserverDeserializer,
  createObserverSerializer,
  createSoADeserializer,
  createSoASerializer,
} from 'bitecs/serialization'
import { describe, expect, test } from 'vitest'
import { BACKENDS, seededRandom, setUp } from '../../support/worlds.js'
import { EFFECTS, expectSameWorlds, FIRE, HEALTH, populate } from '../scene.js'

const Networked = {}

/** A server and a client, joined by bitECS's serializers as docs/saving.md says. */
function connect(backend, mode) {
  const [server, client] = [setUp(backend, { capacity: 2048 }), setUp(backend, { capacity: 0 })]
  const [sent, received] = [server.colors.saved(1), client.colors.saved(1)]
  const buffer = new ArrayBuffer(2 ** 21)
  const writeEvents = createObserverSerializer(server.world, Networked, sent, { buffer })
  const writeRows = createSoASerializer(sent, { buffer })
  const writeChanges = createSoASerializer(sent, { buffer, diff: true, epsilon: 0 })
  const readEvents = createObserverDeserializer(client.world, Networked, received)
  const readRows = createSoADeserializer(received)
  const readChanges = createSoADeserializer(received, { diff: true })
  const fresh = new Set()
  for (const component of sent)
    observe(server.world, onAdd(Networked, component), (eid) => void fresh.add(eid))
  for (const gradient of [FIRE, HEALTH]) client.colors.addGradient(gradient)
  for (let i = 0; i < 5; i++) client.colors.tint(client.spawn(), 'black')

  function send() {
    const ids = [...query(server.world, [Networked])]
    const idMap = readEvents(writeEvents())
    if (mode === 'diff') readChanges(writeChanges(ids), idMap)
    readRows(writeRows(mode === 'diff' ? ids.filter((eid) => fresh.has(eid)) : ids), idMap)
    fresh.clear()
    client.colors.update(0)
    return idMap
  }

  function tick(dt = 0.1) {
    server.colors.update(dt)
    const idMap = send()
    expectSameWorlds(server, client, idMap)
    return idMap
  }

  function spawn(color) {
    const eid = server.spawn(color)
    addComponent(server.world, eid, Networked)
    return eid
  }

  return { server, client, tick, spawn }
}

describe.each(BACKENDS.flatMap((backend) => ['full', 'diff'].map((mode) => [backend, mode])))(
  'replication on the %s backend with %s packets',
  (backend, mode) => {
    test('mirrors every kind of effect to its end, while the receiver grows', () => {
      const { server, client, tick } = connect(backend, mode)
      for (let frame = 0; frame < 35; frame++) {
        if (frame < 8) populate(server, Networked)
        tick()
      }
      expect(client.BaseColor.c0.length).toBeGreaterThan(128)
    })

    test('lets the receiver go on alone from the last packet', () => {
      const { server, client, tick } = connect(backend, mode)
      populate(server, Networked)
      tick()
      const idMap = tick()
      for (let frame = 0; frame < 10; frame++) {
        for (const { colors } of [server, client]) colors.update(0.3)
        expectSameWorlds(server, client, idMap)
      }
    })

    test.each(['playGradient', 'followGradient'])('keeps a tween that takes over from %s', (name) => {
      const { server, client, tick, spawn } = connect(backend, mode)
      const eid = spawn('red')
      EFFECTS[name](server.colors, eid)
      tick()
      EFFECTS.tween(server.colors, eid)
      expect(hasComponent(client.world, tick().get(eid), client.ColorTween)).toBe(true)
    })

    test.each(['before', 'after'])(
      'keeps a child that gets a new parent just %s the old one is removed',
      (when) => {
        const { server, tick, spawn } = connect(backend, mode)
        const [old, child] = ['#fff8', 'red'].map(spawn)
        server.colors.inherit(child, old)
        tick()
        if (when === 'after') removeEntity(server.world, old)
        server.colors.inherit(child, spawn('#fff4'))
        if (when === 'before') removeEntity(server.world, old)
        tick()
        expect(server.colors.shown(child).toHex()).toBe('#ff000044')
      },
    )

    test('mirrors random calls', () => {
      const { server, tick, spawn } = connect(backend, mode)
      const { world, colors } = server
      const random = seededRandom()
      const pick = (list) => list[Math.floor(random() * list.length)]
      const ids = Array.from({ length: 6 }, () => spawn('teal'))
      const actions = [
        ...Object.values(EFFECTS).map((apply) => (i) => apply(colors, ids[i])),
        (i) => colors.set(ids[i], pick(['black', 'gold', '#00f8'])),
        (i) => colors.stop(ids[i], pick([undefined, ...colors.saved(1).slice(1)])),
        (i) => colors.resume(ids[i]),
        ...Array.from({ length: 4 }, () => (i) => i > 0 && colors.inherit(ids[i], pick(ids.slice(0, i)))),
        ...Array.from({ length: 2 }, () => (i) => {
          removeEntity(world, ids[i])
          ids[i] = spawn('#f808')
        }),
      ]
      for (let step = 0; step < 4000; step++) {
        pick(actions)(Math.floor(random() * ids.length))
        if (random() < 0.15) tick(random() / 2)
      }
    })
  },
)
