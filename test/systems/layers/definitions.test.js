import { Color, ColorLayer, decodeColors, defineLayers, encodeColors } from 'bitecs-color'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { describe, expect, it } from 'vitest'
import { filesFor } from '../../support/bundles.js'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const red = (level) => Color.linearRgb(level, 0, 0)
const poisonOf = (strength, options) => ({ blend: 'fill', color: 'red', strength, ...options })

describe.each(BACKENDS)('defineLayers on the %s backend', (backend) => {
  function poisoned(definition, use) {
    const game = setUp(backend)
    const looks = defineLayers(game.colors, { poison: definition })
    const orc = game.spawn('black')
    game.colors.playLayer(orc, looks.poison, use)
    game.colors.update(0)
    function shownAfter(dt) {
      game.colors.update(dt)
      return game.colors.shown(orc)
    }
    return { ...game, looks, orc, shownAfter, edit: (poison) => defineLayers(game.colors, { poison }) }
  }

  it('edits a running use any number of times, and the first layer still stops it', () => {
    const { colors, looks, orc, edit, shownAfter } = poisoned(poisonOf(0.8))
    for (let i = 1; i <= 20; i++) {
      colors.playLayer(orc, edit(poisonOf(i / 20)).poison)
      expectColor(shownAfter(0.1), red(i / 20))
    }
    expect(colors.layers()).toHaveLength(1)
    colors.stopLayer(orc, looks.poison)
    expectColor(shownAfter(0), 'black')
    expect(colors.finished(looks.poison)).toEqual([orc])
  })

  it.each([{ duration: 2 }, { duration: 0.5, repeat: 3 }])(
    'leaves the dead dead when a death becomes %j',
    (longer) => {
      const { colors, looks, orc, edit, shownAfter } = poisoned(ColorLayer.vanish({ duration: 0.5 }))
      expect(shownAfter(60).alpha).toBe(0)
      const bytes = encodeColors(colors, [orc])
      edit(ColorLayer.vanish(longer))
      expect([colors.shown(orc).alpha, shownAfter(0).alpha, shownAfter(0.1).alpha]).toEqual([0, 0, 0])
      decodeColors(colors, bytes, { idMap: new Map([[orc, orc]]) })
      expect(shownAfter(0.1).alpha).toBe(0)
      expect(colors.finished(looks.poison)).toEqual([])
      colors.playLayer(orc, looks.poison)
      expect(shownAfter(0).alpha).toBe(1)
    },
  )

  it('shows an edit on a use that stands still, whichever blend it becomes', () => {
    const { edit, shownAfter } = poisoned(poisonOf(1))
    for (const [definition, expected] of [
      [{ blend: 'swap', from: 'black', to: 'teal' }, 'teal'],
      [{ blend: 'luminance', amount: 1 }, 'white'],
      [{ blend: 'rim', color: 'red' }, red(0.25)],
      [{ blend: 'swap', from: 'black', to: 'navy' }, 'navy'],
      [{ blend: 'multiply', color: '#fff0' }, 'transparent'],
      [{ blend: 'gray' }, 'black'],
    ]) {
      shownAfter(1)
      edit(definition)
      expectColor(shownAfter(0), expected)
    }
  })

  it('keeps the time and the fade of a use', () => {
    const { edit, shownAfter } = poisoned(poisonOf(1, { duration: 2, fadeIn: 1 }))
    expectColor(shownAfter(0.5), red(0.5))
    edit(poisonOf(0.5, { duration: 4, fadeIn: 2, fadeOut: 1 }))
    expectColor(shownAfter(0.5), red(0.5 * 0.75))
    expectColor(shownAfter(2.5), red(0.5 * 0.5))
  })

  it('keeps a strength and a duration that a use was given, also if they were those of the layer', () => {
    const { edit, shownAfter } = poisoned(poisonOf(0.8, { duration: 2 }), { strength: 0.8, duration: 2 })
    edit(poisonOf(0.1, { duration: 9 }))
    expectColor(shownAfter(1), red(0.8))
    expectColor(shownAfter(1), 'black')
  })

  it('leaves another world alone, where the first layer with the key counts', () => {
    const { looks, edit } = poisoned(poisonOf(0.8))
    const { colors, spawn } = setUp(backend)
    const [first, second] = [spawn('black'), spawn('black')]
    colors.playLayer(first, looks.poison)
    colors.playLayer(second, edit(poisonOf(0.1)).poison)
    colors.update(0)
    expectColor(colors.shown(second), red(0.8))
  })

  it.each([
    [{ hit: { blend: 'fill', color: 'whyte' } }, /"hit".*whyte/],
    [{ hit: { blend: 'gray', strenght: 1 } }, /"hit".*strenght/],
    [{ hit: null }, /"hit"/],
    [{ '': { blend: 'gray' } }, /key must be some text/],
  ])('changes nothing for %j', (bad, message) => {
    const { colors, shownAfter } = poisoned(poisonOf(0.8))
    expect(() => defineLayers(colors, { poison: poisonOf(0.1), ...bad })).toThrow(message)
    expectColor(shownAfter(0), red(0.8))
  })

  it.each([true, false])('holds for a save from before a patch (with definitions: %s)', (definitions) => {
    const before = poisoned(poisonOf(0.8))
    const bytes = encodeColors(before.colors, [before.orc], { definitions })
    for (const isDefinedFirst of [true, false]) {
      const { colors } = setUp(backend)
      const define = () => defineLayers(colors, { poison: poisonOf(0.75) })
      if (isDefinedFirst) define()
      const orc = decodeColors(colors, bytes).get(before.orc)
      if (!isDefinedFirst) define()
      colors.update(0)
      expectColor(colors.shown(orc), red(0.75))
      expect(colors.hasLayer(orc, before.looks.poison)).toBe(true)
    }
  })

  it("holds for bitECS's snapshot from before a patch, with its list of layers", () => {
    const before = poisoned(poisonOf(0.8))
    const bytes = createSnapshotSerializer(before.world, before.colors.saved(3), new ArrayBuffer(4096))()
    const { world, colors } = setUp(backend)
    defineLayers(colors, { poison: poisonOf(0.75) })
    for (const json of JSON.parse(JSON.stringify(before.colors.layers())))
      colors.addLayer(ColorLayer.fromJSON(json))
    const orc = createSnapshotDeserializer(world, colors.saved(3))(bytes).get(before.orc)
    colors.update(0)
    expectColor(colors.shown(orc), red(0.75))
  })

  it.each([true, false])(
    'takes over keyless uses of the same content (with definitions: %s)',
    (definitions) => {
      const before = setUp(backend)
      const ids = [1, 2, 3].map(() => before.spawn('black'))
      before.colors.playLayer(ids[0], new ColorLayer(poisonOf(0.8)))
      before.colors.playLayer(ids[1], new ColorLayer(poisonOf(0.8)), { strength: 0.5 })
      const other = new ColorLayer(poisonOf(0.7))
      before.colors.playLayer(ids[2], other)

      const { colors } = setUp(backend)
      colors.addLayer(other)
      const { poison } = defineLayers(colors, { poison: poisonOf(0.8) })
      const copies = [...decodeColors(colors, encodeColors(before.colors, ids, { definitions })).values()]
      defineLayers(colors, { poison: poisonOf(0.25) })
      colors.update(0)
      expect(copies.map((eid) => colors.hasLayer(eid, poison))).toEqual([true, true, false])
      copies.forEach((eid, i) => expectColor(colors.shown(eid), red([0.25, 0.5, 0.7][i])))
    },
  )
})

it('gives layers and their JSON back with their keys, whatever text those are', () => {
  const { colors } = setUp('scalar')
  const looks = defineLayers(colors, {
    hit: ColorLayer.flash(),
    goblin: new ColorLayer({ blend: 'swap', from: 'red', to: 'green', tolerance: 0 }),
    ...JSON.parse('{ "__proto__": { "blend": "gray", "key": "old" } }'),
  })
  expect(Object.entries(looks).map(([key, layer]) => [key, layer.toJSON()])).toEqual([
    ['hit', { ...ColorLayer.flash().toJSON(), key: 'hit' }],
    ['goblin', { blend: 'swap', from: ['#ff0000'], to: ['#008000'], tolerance: 0, key: 'goblin' }],
    ['__proto__', { blend: 'gray', key: '__proto__' }],
  ])
})

it.each([[[]], [new Map()], [ColorLayer.flash()], [Promise.resolve({})], ['{}'], [null]])(
  'refuses %o in place of definitions',
  (definitions) => {
    expect(() => defineLayers(setUp('scalar').colors, definitions)).toThrow(/definitions must be an object/)
  },
)

it('is not in a game that does not import it', async () => {
  const isIn = async (names) => (await filesFor(names)).some((path) => path.endsWith('define-layers.ts'))
  expect(await isIn('createColorPlugin, ColorLayer, decodeColors')).toBe(false)
  expect(await isIn('defineLayers')).toBe(true)
})
