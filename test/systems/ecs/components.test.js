import {
  addComponent,
  asBuffer,
  getComponent,
  getEntityComponents,
  hasComponent,
  Not,
  observe,
  onAdd,
  onRemove,
  onSet,
  query,
  removeComponent,
  removeEntity,
  set,
  setComponent,
} from 'bitecs'
import { Color, ColorSpace } from 'bitecs-color'
import { Color as ThreeColor } from 'three'
import { describe, expect, test } from 'vitest'
import { asStored, BACKENDS, expectColor, setUp } from '../../support/worlds.js'
import { EFFECTS, namesOn, populate } from '../scene.js'

describe.each(BACKENDS)('the components in bitECS on the %s backend', (backend) => {
  test('are objects of typed arrays, indexed by entity id', () => {
    const { colors, spawn, BaseColor, HueShift, LinearColor } = setUp(backend)
    const eid = spawn(Color.hsla(120, 1, 0.5, 0.25))
    colors.update(0)
    expect(colors.backend).toBe(backend)
    expect(Object.values(BaseColor).map((column) => column[eid])).toEqual([
      ColorSpace.Hsla,
      120,
      1,
      0.5,
      0.25,
    ])
    expect(Object.keys(LinearColor)).toEqual(['r', 'g', 'b', 'a'])
    expectColor(
      Color.linearRgba(...Object.values(LinearColor).map((column) => column[eid])),
      Color.linearRgba(0, 1, 0, 0.25),
    )
    expect(HueShift.degrees).toBeInstanceOf(Float64Array)
  })

  test('answer query, Not and hasComponent', () => {
    const { world, colors, spawn, BaseColor, HueShift, LinearColor } = setUp(backend)
    const [still, turning, bare] = ['red', 'blue', undefined].map(spawn)
    colors.cycleHue(turning, 90)
    expect([...query(world, [LinearColor])]).toEqual([still, turning])
    expect([...query(world, [BaseColor, HueShift])]).toEqual([turning])
    expect([...query(world, [BaseColor, Not(HueShift)])]).toEqual([still])
    expect(hasComponent(world, bare, BaseColor)).toBe(false)
    colors.stop(turning, HueShift)
    expect([...query(world, [BaseColor, Not(HueShift)])]).toEqual([still, turning])
  })

  test('go on working after a buffered query has replaced the plain one', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    query(world, [BaseColor], asBuffer)
    const eid = spawn('red')
    colors.update(0)
    expect([...query(world, [BaseColor], asBuffer)]).toEqual([eid])
    expectColor(colors.shown(eid), 'red')
  })

  test("tell the game's observers of the plugin's calls, and of an effect that ends", () => {
    const { world, colors, spawn, BaseColor, Flash } = setUp(backend)
    const events = []
    observe(world, onSet(BaseColor), (eid, data) => void events.push(['set', data, colors.get(eid).toHex()]))
    observe(world, onAdd(Flash), (eid) => void events.push(['add', eid]))
    observe(world, onRemove(Flash), (eid) => void events.push(['remove', eid]))
    const eid = spawn('tomato')
    colors.flash(eid, 'white', { duration: 1 })
    colors.update(1)
    expect(events).toEqual([
      ['set', 'tomato', '#ff6347'],
      ['add', eid],
      ['remove', eid],
    ])
  })

  test.each([
    ['a name', 'tomato'],
    ['a number', 0xff6347],
    ['the number 0', 0],
    ['a Color', Color.oklcha(0.7, 0.1, 200, 0.5)],
    ['the JSON form', Color.hsl(10, 0.5, 0.5).toJSON()],
    ['a THREE.Color', new ThreeColor(0.25, 0.5, 1)],
  ])('take %s through set()', (_, input) => {
    const { world, colors, spawn, BaseColor, Tint } = setUp(backend)
    const [based, tinted] = [spawn(), spawn('white')]
    addComponent(world, based, set(BaseColor, input))
    addComponent(world, tinted, set(Tint, input))
    colors.update(0)
    expect(colors.get(based)).toEqual(asStored(Color.from(input)))
    expectColor(colors.shown(based), input)
    expectColor(colors.shown(tinted), input)
  })

  test('take columns by name through set(), and keep the others', () => {
    const { world, colors, spawn, BaseColor, HueShift, ColorMix, Flash } = setUp(backend)
    const eid = spawn(Color.hsl(0, 1, 0.5))
    addComponent(world, eid, set(HueShift, { degrees: 100 }))
    setComponent(world, eid, HueShift, { speed: 20 })
    setComponent(world, eid, BaseColor, { alpha: 0.5 })
    colors.update(1)
    expectColor(colors.shown(eid), Color.hsla(120, 1, 0.5, 0.5))

    const other = spawn('black')
    addComponent(world, other, set(ColorMix, { target: 'red', factor: 0.5, space: 'LinearRgba' }))
    addComponent(world, other, set(Flash, { color: 'blue', duration: 1 }))
    colors.update(0.5)
    expectColor(colors.shown(other), Color.linearRgb(0.25, 0, 0.5))
  })

  test.each(Object.keys(ColorSpace))('give plain data for a %s base, which is a color input', (space) => {
    const { world, spawn, BaseColor } = setUp(backend)
    const color = asStored(Color.from('#c86432c0').to(space))
    const data = getComponent(world, spawn(color), BaseColor)
    expect(data).toStrictEqual(color.toJSON())
    expect(Color.from(data)).toEqual(color)
  })

  test('copy any effect by getComponent and setComponent', () => {
    const game = setUp(backend)
    const { world, colors, spawn } = game
    const ids = populate(game)
    colors.update(0.3)
    const copies = ids.map((eid) => {
      const copy = spawn()
      for (const component of getEntityComponents(world, eid)) {
        setComponent(world, copy, component, getComponent(world, eid, component))
      }
      return copy
    })
    colors.update(0.3)
    ids.forEach((eid, i) => expectColor(colors.shown(copies[i]), colors.shown(eid), 0))
  })

  test('give white and no effect for a plain addComponent', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    const white = spawn()
    addComponent(world, white, BaseColor)
    const ids = colors.saved(1).map((component) => {
      const eid = spawn('tomato')
      addComponent(world, eid, component)
      return eid
    })
    for (const dt of [0, 0.1, 500]) {
      colors.update(dt)
      expect(colors.shown(white)).toEqual(Color.WHITE)
      for (const eid of ids) expectColor(colors.shown(eid), 'tomato')
    }
  })

  test.each(['ColorMix', 'HueShift', 'LuminanceShift', 'Tint', 'Flash'])(
    'lose %s without a trace by removeComponent or stop',
    (name) => {
      const game = setUp(backend)
      const { world, colors, spawn } = game
      const effect = {
        ColorMix: 'mix',
        HueShift: 'tweenHue',
        LuminanceShift: 'tweenLuminance',
        Tint: 'tweenTint',
        Flash: 'flash',
      }[name]
      const [untouched, removed, stopped] = ['teal', 'teal', 'teal'].map(spawn)
      for (const eid of [removed, stopped]) EFFECTS[effect](colors, eid)
      colors.update(0.5)
      expect(colors.shown(removed)).not.toEqual(colors.shown(untouched))
      removeComponent(world, removed, game[name])
      colors.stop(stopped, game[name])
      colors.update(0.1)
      for (const eid of [removed, stopped]) {
        expect(colors.shown(eid)).toEqual(colors.shown(untouched))
        expect(namesOn(game, eid)).toEqual(['BaseColor', 'LinearColor'])
      }
    },
  )

  test('lose LinearColor and the tween with BaseColor', () => {
    const game = setUp(backend)
    const { world, colors, spawn, BaseColor } = game
    const eid = spawn('red')
    EFFECTS.playGradient(colors, eid)
    colors.update(0.1)
    removeComponent(world, eid, BaseColor)
    expect(namesOn(game, eid)).toEqual([])
    expect(() => colors.shown(eid)).toThrow(`Entity ${eid} has no color`)
    addComponent(world, eid, BaseColor)
    colors.update(0.1)
    expect(colors.shown(eid)).toEqual(Color.WHITE)
  })

  test('leave nothing to a recycled id', () => {
    const game = setUp(backend)
    const { world, colors, spawn, BaseColor } = game
    const ids = populate(game)
    colors.update(0.3)
    for (const eid of ids) removeEntity(world, eid)
    const recycled = ids.map(() => spawn())
    expect(new Set(recycled)).toEqual(new Set(ids))
    for (const eid of recycled) {
      expect(() => colors.get(eid)).toThrow('has no color')
      addComponent(world, eid, BaseColor)
      expect(colors.shown(eid)).toEqual(Color.WHITE)
      for (const component of colors.saved(1)) addComponent(world, eid, component)
    }
    colors.update(0.3)
    for (const eid of recycled) expectColor(colors.shown(eid), 'white')
  })

  test("can be read from the game's onRemove observer", () => {
    const { world, colors, spawn, BaseColor, HueShift } = setUp(backend)
    const seen = []
    observe(world, onRemove(BaseColor), (eid) => void seen.push(colors.get(eid).toHex()))
    observe(world, onRemove(HueShift), (eid) => void seen.push(HueShift.degrees[eid]))
    const eid = spawn('tomato')
    colors.shiftHue(eid, 30)
    removeEntity(world, eid)
    expect(seen).toEqual(['#ff6347', 30])
  })

  test.each(Object.keys(EFFECTS))(
    'leave no %s from an onRemove observer to the next holder of the id',
    (name) => {
      const game = setUp(backend)
      const { world, colors, spawn } = game
      const Frozen = {}
      observe(world, onRemove(Frozen), (eid) => EFFECTS[name](colors, eid))
      const enemy = spawn('blue')
      colors.mix(enemy, 'white', 0.5)
      addComponent(world, enemy, Frozen)
      removeEntity(world, enemy)

      const [heir, twin] = ['teal', 'teal'].map(spawn)
      expect(heir).toBe(enemy)
      colors.update(0.9)
      expectColor(colors.shown(heir), 'teal')
      for (const component of colors.saved(1).slice(1)) expect([...query(world, [component])]).toEqual([])
      for (const eid of [heir, twin]) EFFECTS[name](colors, eid)
      colors.update(0.9)
      expect(colors.shown(heir)).toEqual(colors.shown(twin))
    },
  )

  test('leave nothing from a bitECS call in such an observer either', () => {
    const { world, colors, spawn, Tint } = setUp(backend)
    const Frozen = {}
    observe(world, onRemove(Frozen), (eid) => void addComponent(world, eid, set(Tint, 'red')))
    const enemy = spawn('blue')
    addComponent(world, enemy, Frozen)
    removeEntity(world, enemy)
    const heir = spawn('white')
    colors.update(0)
    expectColor(colors.shown(heir), 'white')
    colors.tint(heir, 'lime')
    colors.update(0)
    expectColor(colors.shown(heir), 'lime')
  })

  test("take calls from the game's onAdd observer", () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    observe(world, onAdd(BaseColor), (eid) => colors.tint(eid, 'red'))
    const eid = spawn('yellow')
    colors.update(0)
    expectColor(colors.shown(eid), 'red')
  })
})
