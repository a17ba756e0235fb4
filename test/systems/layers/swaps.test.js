import { addEntity, addPrefab, IsA, removeEntity } from 'bitecs'
import { Color, ColorLayer, ColorSpace, decodeColors, encodeColors } from 'bitecs-color'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { describe, expect, it } from 'vitest'
import { linearOf, recolor } from '../../support/recolor.js'
import { BACKENDS, expectColor, seededRandom, setUp, withoutNegatives } from '../../support/worlds.js'
import { fill } from './support.js'

const swap = (from, to, options) => new ColorLayer({ blend: 'swap', from, to, ...options })
const times = (color, factor) => Color.linearRgb(...linearOf(color).map((value) => value * factor))
const FIVE = [1, 2, 3, 4, 5].map((i) => swap(i << 21, i << 5, { tolerance: 0, fadeOut: i === 1 ? 1 : 0 }))

describe.each(BACKENDS)('swaps on a plain color, on %s', (backend) => {
  function show(base, layers, prepare) {
    const { colors, spawn } = setUp(backend)
    const eid = spawn(base)
    for (const layer of layers) colors.playLayer(eid, layer)
    prepare?.(colors, eid)
    colors.update(0)
    expect(colors.get(eid).toHex()).toBe(Color.from(base).toHex())
    return colors.shown(eid)
  }

  it.each(Object.keys(ColorSpace))('replace a base in %s and its shade, and keep its alpha', (space) => {
    const layers = [swap(['#ca9337', '#008353'], ['#4169e100', 'white'])]
    const stored = (color) => Color.from(color).to(space).withAlpha(0.5)
    expectColor(show(stored('#ca9337'), layers), stored('royalblue'))
    expectColor(show(stored(times('#008353', 0.5)), layers), stored(times('white', 0.5)))
    expectColor(show(stored('#808080'), layers), stored('#808080'))
  })

  it.each(Object.keys(ColorSpace))('come before the effects, which act in %s as on any base', (space) => {
    for (const to of ['teal', 'white', 'black', 'gray']) {
      for (const factor of [0, 0.25]) {
        const effects = (colors, eid) => {
          colors.mix(eid, 'gold', factor, { space: 'Oklaba' })
          colors.shiftHue(eid, 40)
          colors.shiftLuminance(eid, to === 'white' ? -0.2 : 0.2)
        }
        const swapped = show(Color.from('tomato').to(space), [swap('tomato', to)], effects)
        expectColor(swapped, show(Color.from(to).to(space), [], effects))
      }
    }
  })

  it('give the shade of any color, and nothing above 1', () => {
    const random = seededRandom()
    const { colors, spawn } = setUp(backend)
    const anyColor = () => Color.srgbU8(...[0, 0, 0].map(() => 4 + Math.floor(252 * random() ** 2)))
    const cases = Array.from({ length: 500 }, () => {
      const [from, to] = [anyColor(), anyColor()]
      const light = Color.linearRgb(...linearOf(from).map((value) => Math.min(value * 1.5, 1)))
      const eids = [times(from, 0.5), light].map(spawn)
      colors.playLayer(eids, swap(from, to))
      return { to, eids }
    })
    colors.update(0)
    for (const { to, eids } of cases) {
      expectColor(colors.shown(eids[0]), times(to, 0.5))
      expect(Math.max(...linearOf(colors.shown(eids[1])))).toBeLessThanOrEqual(1)
    }
  })

  it('agree with the formula for any bases and stacks, while they fade', () => {
    const random = seededRandom()
    const { colors, spawn } = setUp(backend)
    const anyColor = () => Math.floor(random() * 0x1000000)
    const lists = Array.from({ length: 4 }, (_, i) => {
      const from = Array.from({ length: 12 }, anyColor).concat(0)
      return { blend: 'swap', from, to: from.map(anyColor), tolerance: 0.5 * (i + 1), fadeIn: 2 ** i }
    })
    // More bases than results are remembered.
    const eids = Array.from({ length: 1500 }, (_, i) => spawn(i < 100 ? anyColor() & 0x1f1f1f : anyColor()))
    for (const list of lists) colors.playLayer(eids, new ColorLayer(list))
    for (const seconds of [0.5, 1]) {
      colors.update(0.5)
      const weighted = lists.map((list) => ({ ...list, strength: seconds / list.fadeIn }))
      for (const eid of eids) {
        const expected = Color.linearRgb(...recolor(linearOf(colors.get(eid)), weighted))
        expectColor(colors.shown(eid), withoutNegatives(expected))
      }
    }
  })

  it('take a transparent entry for a gap, not for black', () => {
    expectColor(show('black', [swap(['transparent', 'black'], ['red', 'blue'])]), 'blue')
    expectColor(show('black', [swap('transparent', 'red')]), 'black')
    expectColor(show('red', [swap('red', 'transparent')]), 'red')
  })

  it('reach from black in proportion to the tolerance', () => {
    for (const tolerance of [0.5, 1, 2, 3]) {
      const [inside, outside] = [8, 34].map((byte) => Color.srgbU8(byte * tolerance, 0, 0))
      const layers = [swap('black', 'lime', { tolerance })]
      expect(show(inside, layers).green).toBeGreaterThan(0.95)
      expectColor(show(outside, layers), outside)
    }
  })

  it('give a black that has no hue to bring out', () => {
    const random = seededRandom()
    for (let i = 0; i < 20; i++) {
      const from = Color.srgb(0.5, 0.5, 0.5).lighter(0.4 * random())
      const lighten = (colors, eid) => colors.shiftLuminance(eid, 0.5)
      const { red, green, blue } = show(times(from, 0.5).to('Hsla'), [swap(from, 'black')], lighten)
      expect([green, blue]).toEqual([expect.closeTo(red, 4), expect.closeTo(red, 4)])
    }
  })

  it('show before the first update, and end with their component or their entity', () => {
    const { world, colors, spawn, ColorLayers } = setUp(backend)
    const eids = [spawn('red'), spawn('red')]
    colors.playLayer(eids, swap('red', 'blue'))
    expectColor(colors.shown(eids[0]), 'blue')
    colors.update(0)
    colors.stop(eids[0], ColorLayers)
    removeEntity(world, eids[1])
    expect(spawn('red')).toBe(eids[1])
    colors.playLayer(eids[1], fill('transparent'))
    colors.update(0)
    for (const eid of eids) expectColor(colors.shown(eid), 'red')
  })

  it("go on fading in a frame in which a neighbor's end", () => {
    const { colors, spawn, ColorLayers } = setUp(backend)
    const eids = [spawn('red'), spawn('red')]
    colors.playLayer(eids, swap('red', 'blue', { fadeIn: 1 }))
    colors.update(0.5)
    colors.tweenHue(eids[0], 0, { duration: 0.5, onComplete: (eid) => colors.stop(eid, ColorLayers) })
    colors.update(0.5)
    expectColor(colors.shown(eids[1]), 'blue')
  })

  it('leave a whole block of particles', () => {
    const { colors, spawn } = setUp(backend)
    const eids = Array.from({ length: 100 }, () => spawn('red'))
    const layer = swap('red', 'blue', { duration: 9 })
    colors.playLayer(eids, layer)
    colors.update(1)
    expectColor(colors.shown(eids[50]), 'blue')
    colors.playLayer(eids, fill('transparent', { duration: 9 }))
    const { layer0, layer1, duration0, duration1 } = colors.components.ColorLayers
    for (const eid of eids) [layer0[eid], duration0[eid], layer1[eid]] = [layer1[eid], duration1[eid], 0]
    colors.update(1)
    expectColor(colors.shown(eids[50]), 'red')
  })

  it('refuse a fifth and change no entity, until one has faded out', () => {
    const { colors, spawn } = setUp(backend)
    const [free, full] = [spawn(5 << 21), spawn(5 << 21)]
    for (const layer of FIVE.slice(0, 4)) colors.playLayer(full, layer)
    colors.stopLayer(full, FIVE[0])
    for (const entities of [full, [free, full]])
      expect(() => colors.playLayer(entities, FIVE[4])).toThrow(`Entity ${full} has 4 swap layers`)
    expect(colors.hasLayer(free, FIVE[4])).toBe(false)

    colors.playLayer(full, FIVE[0])
    colors.playLayer(full, fill('transparent'))
    colors.stopLayer(full, FIVE[1])
    colors.playLayer(full, FIVE[4])
    expect(() => colors.playLayer(full, FIVE[1])).toThrow('4 swap layers')
    colors.update(0)
    expectColor(colors.shown(full), 5 << 5)
  })

  it('refuse a fifth that has just been stopped in the first slot', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('red')
    colors.playLayer(eid, FIVE[4])
    for (const layer of FIVE.slice(1, 4)) colors.playLayer(eid, layer)
    colors.stopLayer(eid, FIVE[4])
    colors.playLayer(eid, FIVE[0])
    expect(() => colors.playLayer([eid], FIVE[4])).toThrow('4 swap layers')
  })

  it('count the first four of more that were written to the columns', () => {
    const { colors, spawn, ColorLayers } = setUp(backend)
    const eids = [spawn(4 << 21), spawn(5 << 21)]
    for (const layer of [...FIVE.slice(0, 4), fill('transparent')]) colors.playLayer(eids, layer)
    for (const eid of eids) ColorLayers.layer4[eid] = colors.addLayer(FIVE[4])
    colors.update(0)
    expect(eids.map((eid) => colors.shown(eid).toHex())).toEqual(['#000080', '#a00000'])
  })

  it('come with a prefab', () => {
    const { world, colors } = setUp(backend)
    const prefab = addPrefab(world)
    colors.set(prefab, 1 << 21)
    for (const layer of FIVE.slice(0, 4)) colors.playLayer(prefab, layer)
    expect(() => colors.playLayer(prefab, FIVE[4])).toThrow('4 swap layers')
    const instance = addEntity(world, IsA(prefab))
    colors.update(0)
    expectColor(colors.shown(instance), 1 << 5)
  })

  it.each(['bytes', 'a snapshot'])('travel in %s in mid-fade', (how) => {
    const [game, next] = [setUp(backend), setUp(backend)]
    const eid = game.spawn('red')
    game.colors.playLayer(eid, swap(['lime', 'red'], ['white', 'blue'], { tolerance: 0.5, fadeIn: 2 }))
    game.colors.update(0.5)
    let idMap
    if (how === 'bytes') {
      idMap = decodeColors(next.colors, encodeColors(game.colors, [eid]))
    } else {
      const bytes = createSnapshotSerializer(game.world, game.colors.saved(2), new ArrayBuffer(2 ** 16))()
      idMap = createSnapshotDeserializer(next.world, next.colors.saved(2))(bytes)
      next.colors.update(0)
      for (const json of JSON.parse(JSON.stringify(game.colors.layers({ inUse: true }))))
        next.colors.addLayer(ColorLayer.fromJSON(json))
    }
    next.colors.update(0.5)
    expectColor(next.colors.shown(idMap.get(eid)), Color.from('red').mix('blue', 0.5, { space: 'Oklaba' }))
  })

  it('refuse bytes that would make a fifth with those that are kept', () => {
    const [server, client] = [setUp(backend), setUp(backend)]
    const [eid, copy] = [server.spawn('red'), client.spawn('blue')]
    for (const layer of FIVE.slice(0, 4)) server.colors.playLayer(eid, layer)
    client.colors.playLayer(copy, FIVE[4])
    const options = { idMap: new Map([[eid, copy]]), keep: [FIVE[4]] }
    expect(() => decodeColors(client.colors, encodeColors(server.colors, [eid]), options)).toThrow(
      '5 swap layers',
    )
    expectColor(client.colors.get(copy), 'blue')
  })
})
