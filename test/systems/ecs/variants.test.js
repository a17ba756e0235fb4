import { createRequire } from 'node:module'
import {
  addComponent,
  addEntity,
  addPrefab,
  getComponent,
  IsA,
  observe,
  onSet,
  removeEntity,
  set,
} from 'bitecs'
import { Color, createColorPlugin, Gradient } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, reload, setUp } from '../../support/worlds.js'
import { EFFECTS, FIRE, HEALTH, namesOn } from '../scene.js'

const TWO_SECONDS = { duration: 2 }
const blue = (alpha) => Color.srgba(0, 0, 1, alpha)

function derive(world, parent) {
  const variant = addPrefab(world)
  addComponent(world, variant, IsA(parent))
  return variant
}

function setUpSpark(backend) {
  const game = setUp(backend)
  const spark = addPrefab(game.world)
  game.colors.set(spark, 'gold')
  game.colors.fade(spark, 0, TWO_SECONDS)
  return { ...game, spark }
}

describe.each(BACKENDS)("a prefab's fade on the %s backend", (backend) => {
  function throughVariants({ world, colors, spark }, color, depth) {
    let variant = derive(world, spark)
    colors.set(variant, color)
    while (--depth > 0) variant = derive(world, variant)
    return addEntity(world, IsA(variant))
  }
  const WAYS = {
    'a variant': (game, color) => throughVariants(game, color, 1),
    'a variant of a variant': (game, color) => throughVariants(game, color, 3),
    'a variant that is older than the fade'({ world, colors, spark }, color) {
      colors.stop(spark)
      const variant = derive(world, spark)
      colors.set(variant, color)
      colors.fade(spark, 0, TWO_SECONDS)
      return addEntity(world, IsA(variant))
    },
    'set() before IsA': ({ world, spark, BaseColor }, color) =>
      addEntity(world, set(BaseColor, color), IsA(spark)),
    'set() after IsA': ({ world, spark, BaseColor }, color) =>
      addEntity(world, IsA(spark), set(BaseColor, color)),
  }

  test.each(Object.keys(WAYS))('fades the color and alpha given by %s, also after a load', (way) => {
    for (const color of [blue(1), blue(0.5), blue(0.5).to('Oklcha')]) {
      const game = setUpSpark(backend)
      const eid = WAYS[way](game, color)
      game.colors.update(1)
      expectColor(game.colors.shown(eid), blue(color.alpha / 2))
      const { colors, copyOf } = reload(game, { entities: [eid] })
      for (const share of [0.25, 0]) {
        colors.update(0.5)
        expectColor(colors.shown(copyOf(eid)), blue(color.alpha * share))
      }
    }
  })

  test('ends at the call set, and at set() once it runs', () => {
    const { world, colors, spark, BaseColor } = setUpSpark(backend)
    const [called, running] = [addEntity(world, IsA(spark)), addEntity(world, IsA(spark))]
    colors.set(called, 'blue')
    colors.update(0.5)
    addComponent(world, running, set(BaseColor, 'blue'))
    colors.update(0.5)
    for (const eid of [called, running]) expectColor(colors.shown(eid), 'blue')
  })

  test('leaves direct writes to the other channels and its neighbors, to its end', () => {
    const { world, colors, spawn, spark, BaseColor } = setUpSpark(backend)
    const ids = Array.from({ length: 100 }, (_, i) => (i % 3 ? addEntity(world, IsA(spark)) : spawn('red')))
    const reds = ids.filter((_, i) => i % 3 === 0)
    for (const eid of reds.slice(10)) colors.tween(eid, 'red', TWO_SECONDS)
    for (const [green, alpha] of [
      [0.25, 0.5],
      [0.75, 0],
    ]) {
      for (const eid of ids) if (!reds.includes(eid)) BaseColor.c1[eid] = green
      colors.update(1)
      for (const eid of ids)
        expectColor(colors.shown(eid), reds.includes(eid) ? 'red' : Color.srgba(1, green, 0, alpha))
    }
  })
})

describe.each(BACKENDS)('a variant prefab on the %s backend', (backend) => {
  const SEA = new Gradient(['navy', 'aqua'])
  const DRIVERS = {
    tween: (colors, eid, i) => colors.tween(eid, ['red', 'lime'][i], { duration: 2 + i }),
    fade: (colors, eid, i) => colors.fade(eid, i / 2, { duration: 2 + i }),
    playGradient: (colors, eid, i) => colors.playGradient(eid, [FIRE, SEA][i], { duration: 2 + i }),
    followGradient: (colors, eid, i) => colors.followGradient(eid, [HEALTH, SEA][i], 0.5),
    set: (colors, eid, i) => colors.set(eid, ['gold', 'blue'][i]),
    stop: (colors, eid) => colors.stop(eid),
  }

  /** An instance must be like a plain entity that got the variant's last calls, also in a loaded world. */
  function expectLike(game, instance, twin) {
    const loaded = reload(game, { entities: [instance] })
    for (const dt of [0.5, 5]) {
      for (const { colors } of [game, loaded]) colors.update(dt)
      expect(namesOn(game, instance)).toEqual(namesOn(game, twin))
      expectColor(game.colors.shown(instance), game.colors.shown(twin))
      expectColor(loaded.colors.shown(loaded.copyOf(instance)), game.colors.shown(twin))
    }
  }

  test.each(Object.keys(DRIVERS))("replaces what drives its parent's base with %s", (own) => {
    for (const inherited of ['tween', 'fade', 'playGradient', 'followGradient']) {
      if (own === 'set' && inherited === 'fade') continue
      for (const isParentLate of [false, true]) {
        const game = setUp(backend)
        const { world, colors, spawn, ColorTween } = game
        if (isParentLate) observe(world, onSet(ColorTween), () => {})
        const [parent, twin] = [addPrefab(world), spawn('gold')]
        colors.set(parent, 'gold')
        if (!isParentLate) DRIVERS[inherited](colors, parent, 0)
        const variant = derive(world, parent)
        for (const eid of [variant, twin]) DRIVERS[own](colors, eid, 1)
        if (isParentLate) DRIVERS[inherited](colors, parent, 0)
        expectLike(game, addEntity(world, IsA(variant)), twin)
        addComponent(world, variant, IsA(addPrefab(world)))
        const grandchild = addEntity(world, IsA(derive(world, variant)))
        colors.set(twin, 'gold')
        DRIVERS[own](colors, twin, 1)
        expectLike(game, grandchild, twin)
      }
    }
  })

  test.each([
    ['tweenTint', (colors, eid) => colors.tint(eid, 'lime')],
    ['tweenHue', (colors, eid) => colors.shiftHue(eid, 30)],
    ['tweenLuminance', (colors, eid) => colors.shiftLuminance(eid, 0.1)],
    ['mix', (colors, eid) => colors.mix(eid, 'black', 0.5)],
    ['cycleHue', (colors, eid) => colors.stop(eid, colors.components.HueShift)],
    ['paused', (colors, eid) => colors.stop(eid)],
  ])('keeps an inherited %s ended', (name, end) => {
    const game = setUp(backend)
    const { world, colors, spawn } = game
    const [parent, twin, sibling] = [addPrefab(world), spawn(), spawn()]
    for (const eid of [parent, twin, sibling]) {
      colors.set(eid, 'tomato')
      EFFECTS[name](colors, eid)
    }
    const variant = derive(world, parent)
    for (const eid of [variant, twin]) end(colors, eid)
    const [instance, other] = [addEntity(world, IsA(variant)), addEntity(world, IsA(derive(world, parent)))]
    expectLike(game, instance, twin)
    expectLike(game, other, sibling)
  })

  test('leaves nothing to the next variant with its id, and lets a later prefab or an explicit copy win', () => {
    const game = setUp(backend)
    const { world, colors, HueShift } = game
    const [parent, burning] = [addPrefab(world), addPrefab(world)]
    colors.cycleHue(parent, 90)
    colors.followGradient(burning, FIRE)
    const old = derive(world, parent)
    colors.stop(old)
    const copier = addEntity(world, IsA(old))
    for (let i = 0; i < 2; i++) {
      addComponent(world, copier, set(HueShift, getComponent(world, parent, HueShift)))
      expect(namesOn(game, copier)).toContain('HueShift')
    }
    removeEntity(world, old)
    const next = derive(world, parent)
    expect(next).toBe(old)
    colors.set(next, 'blue')
    addComponent(world, next, IsA(burning))
    expect(namesOn(game, addEntity(world, IsA(next)))).toEqual([
      'BaseColor',
      'ColorGradient',
      'HueShift',
      'LinearColor',
    ])
  })

  test("leaves a plain addComponent of a gradient to end an instance's tween", () => {
    const game = setUpSpark(backend)
    const { world, colors, spark, ColorGradient } = game
    const eid = addEntity(world, IsA(spark))
    addComponent(world, eid, ColorGradient)
    ColorGradient.gradient[eid] = colors.addGradient(HEALTH)
    ColorGradient.position[eid] = 100
    colors.update(1)
    expectColor(colors.shown(eid), 'lime')
    expect(namesOn(game, eid)).not.toContain('ColorTween')
  })
})

describe('with a second copy of bitECS', () => {
  const required = createRequire(import.meta.url)('bitecs')

  test('entities work, also as the source of IsA, and a prefab is refused by name', () => {
    const world = required.createWorld()
    const colors = createColorPlugin(world)
    const [model, spark] = [required.addEntity(world, {}), required.addPrefab(world)]
    for (const eid of [model, spark]) colors.set(eid, 'gold')
    colors.fade(spark, 0, TWO_SECONDS)
    const copy = required.addEntity(world, IsA(model))
    colors.update(5)
    expectColor(colors.shown(copy), 'gold')
    expect(() => required.addEntity(world, IsA(spark))).toThrow(/two copies.*import, not require/)
  })
})
