import {
  addComponent,
  addEntity,
  addPrefab,
  createRelation,
  removeEntity,
  removeQuery,
  Wildcard,
} from 'bitecs'
import { Color, ColorLayer, createTimeline, Gradient } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, reload, setUp } from '../../support/worlds.js'
import { FIRE, HEALTH, namesOn } from '../scene.js'

describe.each(BACKENDS)('inherit over a ChildOf pair on the %s backend', (backend) => {
  function setUpShip() {
    const childOf = createRelation({ exclusive: true })
    const game = setUp(backend, { childOf })
    const [ship, lamp, dock] = ['red', 'lime', 'blue'].map((tint) => {
      const eid = game.spawn()
      game.colors.tint(eid, tint)
      return eid
    })
    const child = game.spawn('white')
    const steps = {
      ship: () => addComponent(game.world, child, childOf(ship)),
      dock: () => addComponent(game.world, child, childOf(dock)),
      lamp: () => game.colors.inherit(child, lamp),
      noLamp: () => removeEntity(game.world, lamp),
    }
    return { ...game, childOf, child, steps }
  }

  test.each([
    ['ship lamp', 'lime'],
    ['lamp ship', 'lime'],
    ['ship dock lamp', 'lime'],
    ['ship lamp dock', 'blue'],
    ['ship dock', 'blue'],
    ['ship dock ship', 'red'],
    ['ship lamp noLamp', 'red'],
  ])('%s gives %s, wherever updates and a save fall', (story, expected) => {
    const names = story.split(' ')
    for (let updates = 0; updates < 2 ** names.length; updates++) {
      const game = setUpShip()
      names.forEach((name, i) => {
        game.steps[name]()
        if (updates & (1 << i)) game.colors.update(0)
      })
      const loaded = reload(game, { childOf: game.childOf })
      for (let frame = 0; frame < 2; frame++) {
        for (const { colors } of [game, loaded]) colors.update(0)
        expectColor(game.colors.shown(game.child), expected)
        expectColor(loaded.colors.shown(loaded.copyOf(game.child)), expected)
      }
    }
  })

  test('follows pairs, and leaves nothing to a recycled id, after the game removed its queries', () => {
    const game = setUpShip()
    const { world, colors, childOf, child, steps } = game
    steps.ship()
    colors.fade(child, 0, { duration: 1 })
    colors.update(0)
    for (const term of [childOf(Wildcard), ...Object.values(colors.components)]) removeQuery(world, [term])
    removeEntity(world, child)
    expect(game.spawn('white')).toBe(child)
    colors.update(0.5)
    expectColor(colors.shown(child), 'white')
    steps.dock()
    colors.update(0)
    expectColor(colors.shown(child), 'blue')
  })
})

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('stopping the tween of a played gradient keeps the color reached, and lets writes stay', () => {
    const game = setUp(backend)
    const [played, followed] = [game.spawn(), game.spawn()]
    game.colors.playGradient(played, FIRE, { duration: 2 })
    game.colors.followGradient(followed, HEALTH)
    game.colors.update(0.5)
    const loaded = reload(game)
    for (const each of [loaded, game]) {
      const { colors, ColorTween, BaseColor, copyOf = (eid) => eid } = each
      for (const eid of [played, followed]) colors.stop(copyOf(eid), ColorTween)
      colors.update(1)
      expectColor(colors.shown(copyOf(played)), FIRE.at(0.25))
      BaseColor.alpha[copyOf(played)] = 0.5
      colors.update(1)
      expectColor(colors.shown(copyOf(played)), FIRE.at(0.25).withAlpha(0.5))
      expect(namesOn(each, copyOf(followed))).toContain('ColorGradient')
    }
  })

  const STEP = { duration: 1, ease: 'cubicIn' }
  test.each([
    ['in reverse', {}, (line, eid) => line.to(eid, 'blue', STEP).seek(0.7).reverse()],
    [
      'on the way back of a yoyo',
      { repeat: 1, yoyo: true },
      (line, eid) => line.to(eid, 'blue', STEP).seek(0.95).play(),
    ],
    [
      'reversed on the way back',
      { repeat: 1, yoyo: true },
      (line, eid) => line.to(eid, 'blue', STEP).seek(2).reverse(),
      0.75,
    ],
    ['in reverse, after its step', {}, (line, eid) => line.to(eid, 'blue', STEP).wait(3).seek(2).reverse()],
    [
      'in reverse, before its step',
      {},
      (line, eid) => line.wait(1).to(eid, 'blue', STEP).seek(0.9).reverse(),
    ],
    [
      'in reverse, after a jump',
      {},
      (line, eid) => line.wait(0.5).set(eid, 'blue').wait(1).seek(1).reverse(),
    ],
    ['in reverse, after a jump at its start', {}, (line, eid) => line.set(eid, 'blue').wait(1).reverse()],
    ['in reverse, in a turn of the hue', {}, (line, eid) => line.rotateHue(eid, 500, STEP).reverse()],
  ])('a timeline saved %s goes on like the original', (_, options, start, seconds = 3) => {
    const game = setUp(backend)
    const eid = game.spawn('tomato')
    start(createTimeline(game.colors, options), eid)
    game.colors.update(0.125)
    const { colors, copyOf } = reload(game)
    for (let time = 0; time < seconds; time += 0.15) {
      for (const each of [game.colors, colors]) each.update(0.15)
      expectColor(colors.shown(copyOf(eid)), game.colors.shown(eid))
    }
  })

  test('a timeline shows the same jumps and stairs backward as forward', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('black')
    const line = createTimeline(colors, { repeat: 1 })
      .to(eid, 'white', { duration: 25, ease: { steps: 100 } })
      .wait(3)
      .set(eid, 'red')
      .wait(3)
    const seen = new Map()
    for (const direction of ['play', 'reverse']) {
      for (line[direction](); line.isPlaying;) {
        colors.update(0.25)
        if (direction === 'play') seen.set(line.time, colors.shown(eid))
        else expectColor(colors.shown(eid), seen.get(line.time) ?? 'black')
      }
    }
  })

  test('loading and saving again and again lists only the gradients in use, and added ones stay', () => {
    let game = setUp(backend)
    let ids = Array.from({ length: 10 }, () => game.spawn())
    for (let round = 0; round < 20; round++) {
      for (const eid of ids)
        game.colors.followGradient(eid, new Gradient([Color.hsl(round, 1, eid / 100), 'red']))
      expect(game.colors.gradients({ inUse: true })).toHaveLength(10)
      expect(game.colors.gradients()).toHaveLength(round === 0 ? 10 : 20)
      game = reload(game, { entities: ids })
      ids = ids.map(game.copyOf)
    }
    const { world, colors } = setUp(backend)
    colors.addGradient(HEALTH)
    for (const eid of [addPrefab(world), addPrefab(world)]) colors.followGradient(eid, FIRE)
    addEntity(world, colors.components.ColorGradient)
    expect(colors.gradients({ inUse: true })).toEqual([FIRE])
    expect(() => colors.gradients({ inUse: 1 })).toThrow('inUse')
  })
})

test('the layers in use leave out those that were only added', () => {
  const { world, colors, spawn } = setUp('auto')
  const [added, played, prefabs] = ['red', 'lime', 'blue'].map(
    (color) => new ColorLayer({ blend: 'mix', color }),
  )
  for (const layer of [added, played]) colors.addLayer(layer)
  colors.playLayer(spawn(), played)
  colors.playLayer(addPrefab(world), prefabs)
  const textsOf = (layers) => layers.map((layer) => JSON.stringify(layer))
  expect(textsOf(colors.layers({ inUse: true }))).toEqual(textsOf([played, prefabs]))
  expect(colors.layers()).toHaveLength(3)
})
