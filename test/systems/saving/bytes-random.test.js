import { addComponent, removeEntity } from 'bitecs'
import { createColorTracker, decodeColors, encodeColors } from 'bitecs-color'
import { createObserverDeserializer, createObserverSerializer } from 'bitecs/serialization'
import { describe, expect, test } from 'vitest'
import { BACKENDS, seededRandom, setUp } from '../../support/worlds.js'
import { createPlayer, expectSameLooks, looksOf, sameIds } from './bytes-helpers.js'

describe.each(BACKENDS)('random calls on the %s backend', (backend) => {
  test('a client that gets what the tracker lists, and runs its own time, shows what the server does', () => {
    const random = seededRandom()
    const [server, client] = [setUp(backend, { capacity: 0 }), setUp(backend, { capacity: 0 })]
    const Networked = {}
    const writeEvents = createObserverSerializer(server.world, Networked, [], {
      buffer: new ArrayBuffer(4096),
    })
    const readEvents = createObserverDeserializer(client.world, Networked, [])
    const tracker = createColorTracker(server.colors)
    const act = createPlayer(server, random, { callsBack: true })
    const idMap = new Map()
    const ids = []
    let rows = 0
    for (let i = 0; i < 5; i++) client.spawn('black')

    function send() {
      const changed = tracker.take()
      rows += changed.length
      readEvents(writeEvents(), idMap)
      decodeColors(client.colors, encodeColors(server.colors, changed), { idMap })
    }

    for (let tick = 0; tick < 300; tick++) {
      if (ids.length > 10 && random() < 0.1)
        removeEntity(server.world, ids.splice(Math.floor(random() * ids.length), 1)[0])
      if (ids.length <= 10 || random() < 0.3) {
        ids.push(server.spawn())
        addComponent(server.world, ids.at(-1), Networked)
      }
      for (let calls = random() * 5; calls > 0; calls--) act(ids)
      if (random() < 0.5) send()
      const dt = random() * 0.1
      for (const { colors } of [server, client]) colors.update(dt)
      send()
      for (const { colors } of [server, client]) colors.update(0)
      const copies = ids.map((eid) => idMap.get(eid))
      expectSameLooks(looksOf(client, copies), looksOf(server, ids), backend, `tick ${tick}`)
    }
    expect(Math.max(...ids)).toBeGreaterThan(32)
    expect(rows).toBeLessThan(300 * 4)
  })

  test('a world that is rolled back replays the very same frames', () => {
    const random = seededRandom()
    const game = setUp(backend)
    const ids = Array.from({ length: 12 }, () => game.spawn('gray'))

    function play(seed, frames) {
      const next = seededRandom(seed)
      const act = createPlayer(game, next, { callsBack: false })
      return Array.from({ length: frames }, () => {
        for (let calls = next() * 6; calls > 0; calls--) act(ids)
        game.colors.update(next() * 0.1)
        return looksOf(game, ids)
      })
    }

    for (let round = 0; round < 40; round++) {
      const seed = Math.floor(random() * 2 ** 31)
      const saved = encodeColors(game.colors, ids)
      const first = play(seed, 8)
      play(seed + 1, 8)
      decodeColors(game.colors, saved, { idMap: sameIds(ids) })
      expect(encodeColors(game.colors, ids)).toEqual(saved)
      expectSameLooks(play(seed, 8).flat(), first.flat(), backend, `round ${round}`)
    }
  })
})
