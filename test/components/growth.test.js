import { addEntity, createEntityIndex, createWorld, hasComponent } from 'bitecs'
import { createColorPlugin } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../support/worlds.js'
import { populate, stateOf } from '../systems/scene.js'

const MAX_ID = 16_777_215

const columnsOf = (colors) => Object.values(colors.components).flatMap(Object.values)

/** A world whose next entity gets `id`. */
function worldAt(id) {
  const index = createEntityIndex()
  index.maxId = id - 1
  return createWorld(index)
}

describe.each(BACKENDS)('the stores on the %s backend', (backend) => {
  test('keep their data when they grow, on the same component objects', () => {
    const game = setUp(backend, { capacity: 0 })
    const { colors, spawn, BaseColor } = game
    populate(game)
    colors.update(0.3)
    const [before, column] = [stateOf(game), BaseColor.c0]
    for (let i = 0; i < 5000; i++) spawn('teal')
    expect(stateOf(game).slice(0, before.length)).toEqual(before)
    expect(colors.components.BaseColor).toBe(BaseColor)
    expect(BaseColor.c0).not.toBe(column)
    expect(BaseColor.c0.length).toBeGreaterThan(5000)
    expect(colors.backend).toBe(backend)
  })

  test('give the same colors as roomy ones while they grow between frames and within them', () => {
    const games = [0, 20_000].map((capacity) => setUp(backend, { capacity }))
    const [ids] = games.map((game) => populate(game))
    for (let frame = 0; frame < 8; frame++) {
      const [grown, roomy] = games.map(({ colors, spawn }) => {
        const crowd = () => Array.from({ length: 20 << frame }, () => spawn('teal'))
        if (frame % 2 === 0) crowd()
        else colors.fade(spawn('red'), 0, { duration: 0, onComplete: crowd })
        colors.update(0.3)
        return [...ids, ids.at(-1) + 1].map((eid) => colors.shown(eid))
      })
      expect(grown).toEqual(roomy)
    }
  })

  test('never replace or detach an array while ids stay below the capacity', () => {
    const game = setUp(backend, { capacity: 2049 })
    const columns = columnsOf(game.colors)
    while (game.spawn('teal') < 2000);
    populate(game)
    while (game.spawn('teal') < 2048);
    game.colors.update(0.3)
    expect(columnsOf(game.colors).every((column, i) => column === columns[i] && column.length > 2048)).toBe(
      true,
    )
  })

  test('jump to a high id at once', () => {
    const world = worldAt(1_000_000)
    const colors = createColorPlugin(world, { backend })
    const eid = addEntity(world)
    colors.set(eid, 'tomato')
    colors.update(0)
    expectColor(colors.shown(eid), 'tomato')
  })

  test('refuse an id above the limit, and change nothing', () => {
    const world = worldAt(MAX_ID + 1)
    const colors = createColorPlugin(world, { backend })
    const { BaseColor } = colors.components
    const [eid, column] = [addEntity(world), BaseColor.c0]
    expect(() => colors.set(eid, 'red')).toThrow('Entity id 16777216 is above the limit of 16777215')
    expect(() => colors.cycleHue(eid, 90)).toThrow(RangeError)
    expect(hasComponent(world, eid, BaseColor)).toBe(false)
    expect(BaseColor.c0).toBe(column)
  })
})

describe('the highest id, whose columns do not fit into the 4 GB of WebAssembly', () => {
  test("moves a world under 'auto' to the scalar backend, with its data", () => {
    const index = createEntityIndex()
    const world = createWorld(index)
    const colors = createColorPlugin(world)
    const first = addEntity(world)
    colors.set(first, 'hsl(0 100% 50%)')
    colors.cycleHue(first, 120)
    colors.update(1)
    expect(colors.backend).toBe('simd')

    index.maxId = MAX_ID - 1
    const last = addEntity(world)
    colors.set(last, 'tomato')
    colors.update(1)
    expect([last, colors.backend]).toEqual([MAX_ID, 'scalar'])
    expectColor(colors.shown(last), 'tomato')
    expectColor(colors.shown(first), 'blue')
  })

  test("is refused under 'simd', which goes on working", () => {
    const index = createEntityIndex()
    const world = createWorld(index)
    const colors = createColorPlugin(world, { backend: 'simd' })
    const first = addEntity(world)
    index.maxId = MAX_ID - 1
    expect(() => colors.set(addEntity(world), 'red')).toThrow("no memory for 16777216 entity ids. Use 'auto'")
    colors.set(first, 'tomato')
    colors.update(0)
    expectColor(colors.shown(first), 'tomato')
  })
})
