import * as bitecs from 'bitecs'
import { transformWithOxc } from 'vite'
import { describe, expect, test } from 'vitest'
import { snippetsOf } from '../../package/consumer.js'
import { BACKENDS, expectColor, seededRandom, setUp } from '../../support/worlds.js'

const {
  addComponent,
  addEntity,
  addPrefab,
  createRelation,
  getEntityComponents,
  IsA,
  query,
  removeEntity,
  set,
} = bitecs

/** The manual's own `spawn`, for one world. */
async function spawnIn(world) {
  const [source] = snippetsOf('docs/plugin.md').flatMap(
    ({ code }) => /^function spawn[^]*?^}/m.exec(code) ?? [],
  )
  const { code } = await transformWithOxc(source, 'spawn.ts')
  // oxlint-disable-next-line no-implied-eval
  return new Function('world', ...Object.keys(bitecs), `${code}\nreturn spawn`)(
    world,
    ...Object.values(bitecs),
  )
}

describe.each(BACKENDS)("the manual's way to spawn, on the %s backend,", (backend) => {
  test('lasts for 10,000 spawns and removals from a prefab and its variants', async () => {
    const { world, colors, BaseColor } = setUp(backend)
    const [spawn, random, Spark] = [await spawnIn(world), seededRandom(), {}]
    const [spark, frost, ash] = [addPrefab(world), addPrefab(world), addPrefab(world)]
    addComponent(world, spark, Spark)
    colors.set(spark, 'gold')
    colors.fade(spark, 0, { duration: 2 })
    addComponent(world, frost, IsA(spark))
    colors.set(frost, 'blue')
    addComponent(world, ash, IsA(frost))
    colors.set(ash, 'gray')
    const kinds = [
      ['#ffd70080', spark],
      ['#0000ff80', frost],
      ['#80808080', ash],
      ['#00ff0080', spark, set(BaseColor, 'lime')],
    ]
    const pick = (list) => Math.floor(random() * list.length)
    const living = []
    for (let round = 0; round < 200; round++) {
      const chosen = Array.from({ length: 50 }, () => kinds[pick(kinds)])
      const ids = chosen.map(([, ...parameters]) => spawn(...parameters))
      colors.update(1)
      ids.forEach((eid, i) => expectColor(colors.shown(eid), chosen[i][0], 0.003))
      living.push(...ids)
      while (living.length > 20) removeEntity(world, living.splice(pick(living), 1)[0])
    }
    expect(query(world, [Spark])).toHaveLength(20)
    // Links that pile up are what makes spawning slow.
    for (const eid of [spark, frost, ash, ...living])
      expect(getEntityComponents(world, eid).length).toBeLessThan(15)
  })

  test("keeps the game's own relations", async () => {
    const ChildOf = createRelation({ autoRemoveSubject: true })
    const { world, colors } = setUp(backend, { childOf: ChildOf })
    const [spawn, prefab, parent] = [await spawnIn(world), addPrefab(world), addEntity(world)]
    colors.set(prefab, 'white')
    colors.tint(parent, 'red')
    const eid = spawn(prefab, ChildOf(parent))
    colors.update(0)
    expectColor(colors.shown(eid), 'red')
    removeEntity(world, parent)
    expect(bitecs.entityExists(world, eid)).toBe(false)
  })
})
