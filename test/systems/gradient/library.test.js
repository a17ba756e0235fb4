import { addComponent, addEntity, addPrefab, IsA, removeEntity, resetWorld, set } from 'bitecs'
import { Color, Gradient } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { Piece } from '../../../src/gradient/table.ts'
import { GRADIENT_ARENA_SIZE } from '../../../systems/modes.ts'
import {
  BACKENDS,
  expectColor,
  FRAME_TOLERANCE,
  linearError,
  seededRandom,
  setUp,
} from '../../support/worlds.js'

const FIRE = new Gradient(['yellow', 'red', '#3330'])
const ARENA_PIECES = Math.floor(GRADIENT_ARENA_SIZE / Piece.Size)

/** Its table has one piece for each stop. */
function randomGradient(random, length) {
  const stops = Array.from({ length }, (_, i) => [i, Color.linearRgb(random(), random(), random())])
  return new Gradient(stops, { space: 'LinearRgba' })
}

/** Moves entities along their gradients for a few frames. */
function expectFollowing({ colors, ColorGradient }, followers, random) {
  for (let frame = 0; frame < 3; frame++) {
    for (const [eid, gradient] of followers) ColorGradient.position[eid] = random() * gradient.domain[1]
    colors.update(0)
    for (const [eid, gradient] of followers)
      expectColor(colors.get(eid), gradient.at(ColorGradient.position[eid]))
  }
}

function follow({ colors, spawn }, gradients) {
  return gradients.map((gradient) => {
    const eid = spawn()
    colors.followGradient(eid, gradient)
    return [eid, gradient]
  })
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('100,000 entities share one gradient', () => {
    const { colors, spawn } = setUp(backend)
    const durationOf = (eid) => 1 + (eid % 1000) / 100
    const ids = Array.from({ length: 100_000 }, () => spawn())
    for (const eid of ids) colors.playGradient(eid, FIRE, { duration: durationOf(eid) })
    colors.update(0.9)
    const isRight = (eid) => linearError(colors.get(eid), FIRE.at(0.9 / durationOf(eid))) <= FRAME_TOLERANCE
    expect(ids.filter((eid) => !isRight(eid))).toEqual([])
    expect(colors.gradients()).toEqual([FIRE])
  })

  test.each([
    ['500 small gradients', Array(500).fill(3)],
    ["tables that fit the kernel's arena only one at a time", [0.6, 0.6, 0.3].map((x) => x * ARENA_PIECES)],
    ["a table too large for the kernel's arena, beside small ones", [3, ARENA_PIECES + 1, 3]],
  ])('neighbors follow %s', (_, lengths) => {
    const [game, random] = [setUp(backend), seededRandom()]
    const gradients = lengths.map((length) => randomGradient(random, Math.floor(length)))
    const mixed = Array.from({ length: 1000 }, (__, i) => gradients[i % gradients.length])
    expectFollowing(game, follow(game, [...mixed, ...Array(70).fill(gradients[1])]), random)
    expect(game.colors.gradients()).toHaveLength(gradients.length)
  })

  test('gradients go on when the stores grow', () => {
    const [game, random] = [setUp(backend, { capacity: 32 }), seededRandom()]
    const followers = []
    for (const count of [10, 100, 500]) {
      followers.push(...follow(game, Array(count).fill(randomGradient(random, 4))))
      expectFollowing(game, followers, random)
    }
  })

  test('equal gradients share an id in every world, and different ones do not', () => {
    const [first, second] = [setUp(backend).colors, setUp(backend).colors]
    const eased = (power) => new Gradient(['red', 'blue'], { ease: (t) => t ** power })
    const ids = [FIRE, FIRE.reversed(), FIRE.slice(0, 0.5), eased(2), eased(3)].map((g) =>
      first.addGradient(g),
    )
    expect(new Set(ids).size).toBe(5)
    expect(second.addGradient(eased(3))).toBe(ids[4])
    expect(second.addGradient(Gradient.fromJSON(FIRE.toJSON()))).toBe(ids[0])
  })

  test.each(['addGradient', 'followGradient'])(
    'an unknown id leaves the base alone until %s tells it',
    (call) => {
      const { world, colors, spawn, ColorGradient } = setUp(backend)
      const eid = spawn('blue')
      addComponent(world, eid, ColorGradient)
      ColorGradient.gradient[eid] = setUp(backend).colors.addGradient(FIRE)
      colors.update(0)
      expectColor(colors.shown(eid), 'blue')
      if (call === 'addGradient') colors.addGradient(FIRE)
      else colors.followGradient(spawn(), FIRE)
      colors.update(0)
      expectColor(colors.shown(eid), 'yellow')
    },
  )

  test("unused gradients are dropped, but not those in use, added or a prefab's", () => {
    const [game, random] = [setUp(backend), seededRandom()]
    const { world, colors, spawn } = game
    const [used, added, prefabs, dropped] = Array.from({ length: 4 }, () => randomGradient(random, 3))
    const followers = follow(game, [dropped, used])
    colors.update(0)
    removeEntity(world, followers.shift()[0])
    colors.addGradient(added)
    const prefab = addPrefab(world)
    colors.followGradient(prefab, prefabs)

    const droppedId = setUp(backend).colors.addGradient(dropped)
    for (let i = 0; i < 300; i++) {
      colors.playGradient(spawn(), randomGradient(random, 3), { duration: 1 })
      colors.update(1)
    }
    // Nobody has asked for the list yet, so only the sweep along the way can have dropped it.
    const late = spawn('blue')
    addComponent(world, late, set(game.ColorGradient, { gradient: droppedId }))
    colors.update(0)
    expectColor(colors.shown(late), 'blue')
    expect(colors.gradients().map((g) => [used, added, prefabs].indexOf(g))).toEqual([0, 1, 2])

    const instance = addEntity(world)
    addComponent(world, instance, IsA(prefab))
    expectFollowing(game, [...followers, [instance, prefabs], ...follow(game, [dropped])], random)
  })

  describe.each(['playGradient', 'followGradient'])('the gradient of %s on a prefab is dropped', (call) => {
    test.each(
      Object.entries({
        removeEntity: ({ world }, prefab) => removeEntity(world, prefab),
        'a new holder of its id': ({ world, spawn }, prefab) => (removeEntity(world, prefab), spawn('red')),
        stop: ({ colors }, prefab) => colors.stop(prefab),
        set: ({ colors }, prefab) => colors.set(prefab, 'red'),
        'another gradient': ({ colors }, prefab) => colors.followGradient(prefab, FIRE.reversed()),
        resetWorld: ({ world }) => resetWorld(world),
      }),
    )('after %s', (_, end) => {
      const game = setUp(backend)
      const prefab = addPrefab(game.world)
      game.colors[call](prefab, FIRE, call === 'playGradient' ? { duration: 1 } : 0)
      expect(game.colors.gradients()).toContain(FIRE)
      end(game, prefab)
      expect(game.colors.gradients()).not.toContain(FIRE)
    })
  })

  test("a removed prefab's gradient lasts as long as its variant or its instance", () => {
    const { world, colors } = setUp(backend)
    const [prefab, variant] = [addPrefab(world), addPrefab(world)]
    colors.followGradient(prefab, FIRE)
    addComponent(world, variant, IsA(prefab))
    removeEntity(world, prefab)
    expect(colors.gradients()).toEqual([FIRE])
    const instance = addEntity(world, IsA(variant))
    removeEntity(world, variant)
    expect(colors.gradients()).toEqual([FIRE])
    removeEntity(world, instance)
    expect(colors.gradients()).toEqual([])
  })

  test('a gradient works again after the world was reset', () => {
    const [game, random] = [setUp(backend), seededRandom()]
    expectFollowing(game, follow(game, [FIRE]), random)
    resetWorld(game.world)
    game.colors.update(0)
    expectFollowing(game, follow(game, [FIRE.reversed(), FIRE]), random)
  })
})
