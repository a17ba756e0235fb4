import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import {
  $internal,
  addComponent,
  addEntity,
  addPrefab,
  createRelation,
  createWorld,
  getEntityComponents,
  getWorldComponents,
  hasComponent,
  Not,
  observe,
  onAdd,
  onRemove,
  onSet,
  Prefab,
  query,
  removeComponent,
  removeEntity,
  resetWorld,
} from 'bitecs'
import {
  ColorLayer,
  createColorPlugin,
  createColorReader,
  createColorTracker,
  createTimeline,
} from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { MeshBasicMaterial } from 'three'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor } from '../../support/worlds.js'
import { EFFECTS } from '../scene.js'

async function countAlive(references) {
  await new Promise((resolve) => setTimeout(resolve))
  setFlagsFromString('--expose-gc')
  runInNewContext('gc')()
  return references.filter((reference) => reference.deref()).length
}

describe.each(BACKENDS)('a disposed plugin on the %s backend', (backend) => {
  /** A world that outlives its plugins. Each `round` uses one in every way, and returns its components. */
  function setUpRounds() {
    const world = createWorld()
    const Position = {}
    const ids = [addEntity(world, Position), addEntity(world, Position), addPrefab(world)]
    const childOf = createRelation({ exclusive: true })
    addEntity(world, childOf(ids[0]))
    function round() {
      const colors = createColorPlugin(world, { backend, childOf })
      createUploader(colors).bind(ids[1], new MeshBasicMaterial())
      const { BaseColor, Flash, Tint } = colors.components
      query(world, [Position, Not(Flash)])
      observe(world, onRemove(Position, BaseColor), () => colors.update(0))
      observe(world, onSet(Tint), () => colors.backend)
      createColorReader(colors)
      createColorTracker(colors)
      for (const eid of ids) for (const apply of Object.values(EFFECTS)) apply(colors, eid)
      createTimeline(colors).to(ids[0], 'red', { duration: 1 }).play()
      colors.playLayer(ids[0], ColorLayer.flash())
      colors.update(0.01)
      colors.flash(ids[0], 'red', { duration: 1 })
      colors.dispose()
      return Object.values(colors.components)
    }
    return { world, Position, ids, round }
  }

  test('leaves none of its components in the world, its entities or its queries', () => {
    const { world, Position, ids, round } = setUpRounds()
    const components = round()
    const { queries, notQueries, dirtyQueries, queriesHashMap, componentMap } = world[$internal]
    const named = [queries, notQueries, dirtyQueries, queriesHashMap, componentMap.get(Position).queries]
      .flatMap((list) => [...list.values()])
      .flatMap((each) => each.allComponents)
    const held = ids.flatMap((eid) => getEntityComponents(world, eid))
    expect(
      [...getWorldComponents(world), ...named, ...held].filter((each) => components.includes(each)),
    ).toEqual([])
    expect(held).toEqual(expect.arrayContaining([Position, Prefab]))
  })

  test('leaves the world no larger than the one before it did, private tags included', () => {
    const { world, round } = setUpRounds()
    const sizes = () => Object.values(world[$internal]).map((each) => each.size ?? each.length)
    round()
    const before = sizes()
    for (let i = 0; i < 40; i++) round()
    expect(sizes()).toEqual(before)
  })

  test('is collected', async () => {
    const { world, round } = setUpRounds()
    const references = Array.from({ length: 30 }, () => new WeakRef(round()[0]))
    // The engine's own caches may keep the last few.
    expect(await countAlive(references)).toBeLessThan(4)
    expect(getWorldComponents(world)).not.toEqual([])
  })

  test("hands its bits to the next plugin, clean, and leaves the game's alone", () => {
    const { world, ids, round } = setUpRounds()
    const tags = Array.from({ length: 10 }, () => {
      const tag = {}
      round()
      addComponent(world, ids[0], tag)
      return tag
    })
    expect(world[$internal].entityMasks.length).toBeLessThanOrEqual(2)
    const colors = createColorPlugin(world, { backend })
    for (const component of Object.values(colors.components))
      expect(ids.filter((eid) => hasComponent(world, eid, component))).toEqual([])
    colors.tint(ids[1], 'red')
    colors.update(0)
    expectColor(colors.shown(ids[1]), 'red')
    expect([...query(world, [colors.components.Tint])]).toEqual([ids[1]])
    for (const tag of tags) expect([...query(world, [tag])]).toEqual([ids[0]])
  })

  test('hands no bits on past a reset', () => {
    const { world, round } = setUpRounds()
    round()
    resetWorld(world)
    const tags = Array.from({ length: 40 }, () => ({}))
    const eid = addEntity(world, ...tags)
    const { components } = createColorPlugin(world, { backend })
    expect(Object.values(components).filter((each) => hasComponent(world, eid, each))).toEqual([])
  })

  test("leaves the game's other queries and observers working", () => {
    const { world, Position, ids, round } = setUpRounds()
    const log = []
    observe(world, onAdd(Position), (eid) => log.push(`+${eid}`))
    observe(world, onRemove(Position), (eid) => log.push(`-${eid}`))
    const [BaseColor] = round()
    removeComponent(world, ids[0], Position)
    addComponent(world, ids[0], Position)
    removeEntity(world, ids[1])
    expect(log).toEqual(['-1', '+1', '-2'])
    expect([...query(world, [Position, Not(BaseColor)])]).toEqual([ids[0]])
  })

  test('does not disturb a successor that one of its observers has made in mid-update', () => {
    const world = createWorld()
    const ids = [addEntity(world), addEntity(world)]
    const old = createColorPlugin(world, { backend })
    let next
    for (const eid of ids) old.flash(eid, 'red', { duration: 1 })
    observe(world, onRemove(old.components.Flash), () => {
      old.dispose()
      next = createColorPlugin(world, { backend })
      for (const component of Object.values(next.components)) addComponent(world, ids[1], component)
    })
    old.update(1)
    for (const component of Object.values(next.components))
      expect(hasComponent(world, ids[1], component)).toBe(true)
  })
})
