import {
  addComponent,
  addEntity,
  addPrefab,
  createRelation,
  createWorld,
  entityExists,
  hasComponent,
  IsA,
  removeComponent,
  removeEntity,
  resetWorld,
} from 'bitecs'
import { createColorPlugin } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const KINDS = {
  exclusive: { exclusive: true },
  'non-exclusive': {},
  'auto-removing': { exclusive: true, autoRemoveSubject: true },
}

describe.each(BACKENDS.flatMap((backend) => Object.keys(KINDS).map((kind) => [backend, kind])))(
  'the childOf option on the %s backend, with a relation that is %s',
  (backend, kind) => {
    function setUpTree() {
      const ChildOf = createRelation(KINDS[kind])
      const game = setUp(backend, { childOf: ChildOf })
      const { world, colors, spawn } = game
      function node(tint, parent) {
        const eid = spawn('white')
        if (tint) colors.tint(eid, tint)
        if (parent) addComponent(world, eid, ChildOf(parent))
        return eid
      }
      function expectShown(eid, color) {
        colors.update(0)
        expectColor(colors.shown(eid), color)
      }
      return { ...game, ChildOf, node, expectShown }
    }

    test('passes tints and base alphas down, through nodes without a color', () => {
      const { world, colors, spawn, ChildOf, BaseColor, node, expectShown } = setUpTree()
      const [leaf, joint, root] = [node('cyan'), spawn(), node('yellow')]
      addComponent(world, leaf, ChildOf(joint))
      expectShown(leaf, 'cyan')
      addComponent(world, joint, ChildOf(root))
      expectShown(leaf, 'lime')
      colors.set(root, '#f008')
      expectShown(leaf, '#0f08')
      expect(hasComponent(world, joint, BaseColor)).toBe(false)
    })

    test('reaches past the 64 levels at which the depth of bitECS starts over', () => {
      const { node, expectShown } = setUpTree()
      let leaf = node('red')
      for (let depth = 0; depth < 200; depth++) leaf = node(null, leaf)
      expectShown(leaf, 'red')
    })

    test('finds the pairs that were there before the plugin', () => {
      const [world, ChildOf] = [createWorld(), createRelation(KINDS[kind])]
      const parent = addEntity(world)
      const child = addEntity(world, ChildOf(parent))
      const colors = createColorPlugin(world, { backend, childOf: ChildOf })
      colors.tint(parent, 'red')
      colors.set(child, 'white')
      colors.update(0)
      expectColor(colors.shown(child), 'red')
    })

    test.each(['first', 'last'])('follows reparenting, with the old pair removed %s', (when) => {
      const { world, ChildOf, node, expectShown } = setUpTree()
      const [red, blue] = [node('red'), node('blue')]
      const branch = node(null, red)
      const leaf = node(null, branch)
      expectShown(leaf, 'red')
      if (when === 'first') removeComponent(world, branch, ChildOf(red))
      addComponent(world, branch, ChildOf(blue))
      removeComponent(world, branch, ChildOf(red))
      expectShown(leaf, 'blue')
      removeComponent(world, branch, ChildOf(blue))
      expectShown(leaf, 'white')
    })

    test('takes the oldest pair that is left', () => {
      const { world, ChildOf, node, expectShown } = setUpTree()
      const child = node(null, node('red'))
      expectShown(child, 'red')
      addComponent(world, child, ChildOf(node('blue')))
      expectShown(child, KINDS[kind].exclusive ? 'blue' : 'red')
    })

    test('keeps a child that moved on just before its old parent was removed', () => {
      const { world, ChildOf, node, expectShown } = setUpTree()
      const [red, blue] = [node('red'), node('blue')]
      const child = node(null, red)
      expectShown(child, 'red')
      addComponent(world, child, ChildOf(blue))
      removeEntity(world, red)
      node('lime')
      expectShown(child, 'blue')
    })

    test('follows the removal of a parent, and leaves nothing to recycled ids', () => {
      const { world, node, expectShown } = setUpTree()
      const parent = node('red')
      const child = node(null, parent)
      expectShown(child, 'red')
      removeEntity(world, parent)
      expect(entityExists(world, child)).toBe(kind !== 'auto-removing')
      expect(node('blue')).toBe(parent)
      expectShown(entityExists(world, child) ? child : node(), 'white')
    })

    test('gives a recycled child id its own parent', () => {
      const { world, node, expectShown } = setUpTree()
      const [red, blue] = [node('red'), node('blue')]
      let child = node(null, red)
      for (const [parent, color] of [
        [red, 'red'],
        [blue, 'blue'],
        [undefined, 'white'],
      ]) {
        expectShown(node(), 'white')
        removeEntity(world, child)
        child = node(null, parent)
        expectShown(child, color)
      }
    })

    test('outlasts stop, and gives way to inherit while that parent lives', () => {
      const { world, colors, node, expectShown } = setUpTree()
      const child = node(null, node('red'))
      const blue = node('blue')
      expectShown(child, 'red')
      colors.stop(child)
      expectShown(child, 'red')
      colors.inherit(child, blue)
      expectShown(child, 'blue')
      removeEntity(world, blue)
      expectShown(child, 'red')
    })

    test('survives a cycle in the relation', () => {
      const { world, ChildOf, node, expectShown } = setUpTree()
      const first = node('red')
      const second = node(null, first)
      addComponent(world, first, ChildOf(second))
      expectShown(second, 'white')
      removeComponent(world, first, ChildOf(second))
      expectShown(second, 'red')
    })

    test.each(['prefab', 'entity'])('follows a pair that came by IsA from a(n) %s', (source) => {
      const { world, colors, ChildOf, node, expectShown } = setUpTree()
      const team = node('red')
      const model = source === 'prefab' ? addPrefab(world) : node()
      colors.set(model, 'white')
      addComponent(world, model, ChildOf(team))
      colors.update(0)
      const [member, deserter] = [addEntity(world, IsA(model)), addEntity(world, IsA(model))]
      removeComponent(world, deserter, ChildOf(team))
      expectShown(member, 'red')
      expectShown(deserter, 'white')
    })

    test('waits for an instance of a nested prefab to get a real parent', () => {
      const { world, colors, ChildOf, node, expectShown } = setUpTree()
      const [tank, turret] = [addPrefab(world), addPrefab(world)]
      colors.tint(tank, 'blue')
      colors.set(turret, 'white')
      addComponent(world, turret, ChildOf(tank))
      const instance = addEntity(world, IsA(turret))
      expectShown(instance, 'white')
      addComponent(world, instance, ChildOf(node('red')))
      expectShown(instance, 'red')
    })

    test('works after resetWorld', () => {
      const { world, node, expectShown } = setUpTree()
      expectShown(node(null, node('red')), 'red')
      resetWorld(world)
      const [blue, loner] = [node('blue'), node()]
      expectShown(loner, 'white')
      expectShown(node(null, blue), 'blue')
    })
  },
)
