import { removeComponent, removeEntity } from 'bitecs'
import { Color } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, seededRandom, setUp } from '../../support/worlds.js'
import { stateOf } from '../scene.js'

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
]

/** A white entity for each tint; `null` is none. */
function tinted({ colors, spawn }, ...tints) {
  return tints.map((tint) => {
    const eid = spawn('white')
    if (tint) colors.tint(eid, tint)
    return eid
  })
}

describe.each(BACKENDS)('tints on the %s backend', (backend) => {
  test('multiply each linear channel and alpha, and replace each other', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn(Color.linearRgba(0.5, 0.5, 0.25, 0.5))
    colors.tint(eid, 'black')
    colors.tint(eid, Color.linearRgba(4, 0.5, 1, 0.5))
    colors.update(0)
    expect(colors.shown(eid)).toEqual(Color.linearRgba(2, 0.25, 0.25, 0.25))
  })

  test("pass down with the parent's base alpha, but not its color, effects or flash", () => {
    const { colors, spawn } = setUp(backend)
    const [parent, child] = [Color.srgba(1, 0, 0, 0.5), Color.linearRgba(1, 1, 0.5, 0.5)].map(spawn)
    colors.inherit(child, parent)
    colors.tint(parent, Color.linearRgba(0.5, 0.25, 1, 0.5))
    colors.mix(parent, 'transparent', 0.5)
    colors.shiftLuminance(parent, 0.2)
    colors.flash(parent, 'white', { duration: 1 })
    colors.update(0)
    expect(colors.shown(child)).toEqual(Color.linearRgba(0.5, 0.25, 0.5, 0.125))
  })

  test('fade a group in the same frame, whatever the order of ids and of calls', () => {
    for (const [ids, calls] of ORDERS.flatMap((first) => ORDERS.map((second) => [first, second]))) {
      const { colors, spawn } = setUp(backend)
      const all = ['red', 'red', 'red'].map(spawn)
      const [root, branch, leaf] = ids.map((i) => all[i])
      const steps = [
        () => colors.inherit(branch, root),
        () => colors.inherit(leaf, branch),
        () => colors.fade(root, 0, { duration: 1 }),
      ]
      for (const i of calls) {
        steps[i]()
        colors.update(0)
      }
      for (const alpha of [0.75, 0.5, 0.25, 0]) {
        colors.update(0.25)
        expectColor(colors.shown(leaf), Color.srgba(1, 0, 0, alpha))
      }
    }
  })

  test.each(['down', 'up'])('reach any depth, with ids that run %s', (direction) => {
    const { colors, spawn, Tint } = setUp(backend)
    const chain = Array.from({ length: 3000 }, () => spawn('white'))
    if (direction === 'up') chain.reverse()
    for (let i = 1; i < chain.length; i++) colors.inherit(chain[i], chain[i - 1])
    colors.tint(chain[0], 'yellow')
    colors.update(0)
    expectColor(colors.shown(chain.at(-1)), 'yellow')
    Tint.r[chain[0]] = 0
    colors.update(0)
    expectColor(colors.shown(chain.at(-1)), 'lime')
    expect(() => colors.inherit(chain[0], chain.at(-1))).toThrow('cycle')
  })

  test('follow reparenting, stop and the removal of a tint in the next frame', () => {
    const game = setUp(backend)
    const { world, colors, Tint, TintParent } = game
    const [red, blue, branch, leaf] = tinted(game, 'red', 'blue', null, null)
    colors.inherit(leaf, branch)
    for (const [change, expected] of [
      [() => colors.inherit(branch, red), 'red'],
      [() => colors.inherit(branch, blue), 'blue'],
      [() => colors.stop(branch, TintParent), 'white'],
      [() => colors.inherit(branch, red), 'red'],
      [() => removeComponent(world, red, Tint), 'white'],
    ]) {
      change()
      colors.update(0)
      expectColor(colors.shown(leaf), expected)
    }
  })

  test.each([true, false])(
    'end with a removed parent, also when its id is reused (updated before: %s)',
    (updates) => {
      const game = setUp(backend)
      const { world, colors } = game
      const [parent, child, grandchild] = tinted(game, 'red', 'yellow', null)
      colors.inherit(child, parent)
      colors.inherit(grandchild, child)
      if (updates) colors.update(0)
      removeEntity(world, parent)
      expect(tinted(game, 'blue')).toEqual([parent])
      colors.update(0)
      expectColor(colors.shown(grandchild), 'yellow')
    },
  )

  test('refuse a cycle, and change nothing', () => {
    const game = setUp(backend)
    const { colors, spawn } = game
    const [root, branch, leaf, bare] = [...tinted(game, 'red', null, null), spawn()]
    colors.inherit(branch, root)
    colors.inherit(leaf, branch)
    const before = stateOf(game)
    for (const [child, parent] of [
      [root, leaf],
      [branch, leaf],
      [root, root],
      [bare, bare],
    ]) {
      expect(() => colors.inherit(child, parent)).toThrow(
        `Entity ${child} cannot inherit from ${parent}: that would make a cycle`,
      )
    }
    expect(stateOf(game)).toEqual(before)
  })

  test('are not inherited around a cycle that was written to the column, until it is broken', () => {
    const game = setUp(backend)
    const { colors, TintParent } = game
    const [root, first, second] = tinted(game, 'red', 'yellow', null)
    colors.inherit(first, root)
    colors.inherit(second, first)
    for (const [parent, expected] of [
      [root, 'red'],
      [second, 'white'],
      [0, 'yellow'],
    ]) {
      TintParent.parent[first] = parent
      colors.update(0)
      expectColor(colors.shown(second), expected)
    }
  })

  test('follow a direct write that undoes a call in the same frame', () => {
    const game = setUp(backend)
    const { world, colors, TintParent } = game
    const [red, blue, child] = tinted(game, 'red', 'blue', null)
    const { parent } = TintParent
    colors.inherit(child, red)
    colors.update(0)
    colors.inherit(child, blue)
    parent[child] = red
    colors.update(0)
    expectColor(colors.shown(child), 'red')
    removeEntity(world, red)
    tinted(game, 'lime')
    colors.update(0)
    expectColor(colors.shown(child), 'white')
  })

  test('never come from a later holder of a dead id that was written to the column', () => {
    const game = setUp(backend)
    const { colors, TintParent } = game
    const [red, child, other] = tinted(game, 'red', null, null)
    colors.inherit(child, red)
    TintParent.parent[child] = other + 1
    colors.update(0)
    expect(tinted(game, 'blue')).toEqual([other + 1])
    colors.inherit(other, red)
    colors.update(0)
    expectColor(colors.shown(child), 'white')
  })

  test.each([3, 28])('reach %i leaves that come and go in every frame', (count) => {
    const game = setUp(backend, { capacity: 32 })
    const { world, colors } = game
    const [root, ...branches] = tinted(game, '#fff8', 'red', 'blue')
    for (const branch of branches) colors.inherit(branch, root)
    const leaves = []
    for (let frame = 0; frame < 200; frame++) {
      if (leaves.length === count) removeEntity(world, leaves.shift().eid)
      const [eid] = tinted(game, null)
      const side = frame % 3 === 0 ? 0 : 1
      colors.inherit(eid, branches[side])
      leaves.push({ eid, color: Color.from(['red', 'blue'][side]) })
      const alpha = Math.floor(frame / 4) / 50
      if (frame % 4 === 0) colors.tint(root, Color.WHITE.withAlpha(alpha))
      colors.update(0)
      for (const leaf of leaves) expectColor(colors.shown(leaf.eid), leaf.color.withAlpha(alpha))
    }
  })

  test('agree with a plain tree under random changes', () => {
    const random = seededRandom()
    const { world, colors, spawn, Tint, TintParent } = setUp(backend, { capacity: 0 })
    const nodes = new Map()
    const pick = (list) => list[Math.floor(random() * list.length)]
    const isAbove = (eid, below) =>
      below !== undefined && (below === eid || isAbove(eid, nodes.get(below).parent))
    const factorOf = (eid) =>
      eid === undefined ? 1 : nodes.get(eid).factor * factorOf(nodes.get(eid).parent)
    const actions = [
      () => nodes.set(spawn('white'), { factor: 1 }),
      () => nodes.set(spawn('white'), { factor: 1 }),
      (eid, node) =>
        colors.tint(eid, Color.linearRgba((node.factor = 0.5 + random() / 2), 1, 1, node.factor)),
      (eid, node) => {
        colors.stop(eid, Tint)
        node.factor = 1
      },
      ...Array.from({ length: 4 }, () => (eid, node, parent = pick([...nodes.keys()])) => {
        if (isAbove(eid, parent)) expect(() => colors.inherit(eid, parent)).toThrow('cycle')
        else colors.inherit(eid, (node.parent = parent))
      }),
      (eid, node) => {
        colors.stop(eid, TintParent)
        node.parent = undefined
      },
      (eid) => {
        removeEntity(world, eid)
        nodes.delete(eid)
        for (const node of nodes.values()) if (node.parent === eid) node.parent = undefined
      },
    ]
    for (let step = 0; step < 1500; step++) {
      ;(nodes.size < 5 ? actions[0] : pick(actions))(...(pick([...nodes]) ?? []))
      if (random() < 0.8) continue
      colors.update(0)
      for (const eid of nodes.keys())
        expectColor(colors.shown(eid), Color.linearRgba(factorOf(eid), 1, 1, factorOf(eid)))
    }
  })
})
