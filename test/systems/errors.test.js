import { addComponent, createWorld, getComponent, removeEntity, set } from 'bitecs'
import { Color, ColorLayer, createColorPlugin } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../support/worlds.js'
import { EFFECTS, populate, stateOf } from './scene.js'

const BAD_CALLS = [
  ['set', ['tomatoe'], /"tomatoe".*tomato/],
  ['set', [undefined], 'undefined is not a color: give a Color'],
  ['set', [0x1000000], 'from 0x000000 to 0xffffff, but got 16777216'],
  ['set', [Color.linearRgb(1e39, 0, 0)], /float32 range.*1e\+39/],
  ['set', [`red${' '.repeat(1022)}`], /1,?024/],
  ['mix', ['red', NaN], 'factor must be a finite number, but got NaN'],
  ['mix', ['red'], 'factor must be a finite number, but got undefined'],
  ['mix', ['red', 1, { space: 'oklab' }], /Oklaba.*but got "oklab"/],
  ['mix', ['red', 1, { hue: 'long' }], /shorter, longer.*but got "long"/],
  ['mix', ['red', 1, { premultiplied: 1 }], 'premultiplied must be true or false, but got 1'],
  ['mix', ['red', 1, { spcae: 'Hsla' }], 'space, hue, premultiplied, but got "spcae"'],
  ['shiftHue', ['30'], 'degrees must be a finite number, but got "30"'],
  ['cycleHue', [Infinity], 'degreesPerSecond must be a finite number, but got Infinity'],
  ['shiftLuminance', [1e39], 'amount must be within the float32 range'],
  ['fade', [50, { duration: 1 }], 'alpha must be from 0 to 1, but got 50'],
  ['pulse', [], 'the pulse options must be an object like { amount, period'],
  ['pulse', [{ amount: 1, period: 0 }], 'period must be above 0, but got 0'],
  ['pulse', [{ period: 1 }], 'amount must be a finite number, but got undefined'],
  ['pulse', [{ amount: 1, period: 1, phase: NaN }], 'phase must be a finite number'],
  ['pulse', [{ amount: 1, period: 1, wave: 'sin' }], 'sine, triangle, square, saw, but got "sin"'],
  ['tint', [{}], '{} is not a color'],
  ['inherit', [999], 'Entity 999 does not exist'],
  ['inherit', [], 'An entity must be an id from addEntity, but got undefined'],
  ['flash', ['white', { duration: -1 }], 'duration must be 0 or more, but got -1'],
  ['flash', ['white', 0.2], 'the flash options must be an object like { duration }, but got 0.2'],
  ['flash', [null, { duration: 1 }], 'null is not a color'],
  ['setSpeed', [-1], 'speed must be 0 or more, but got -1'],
  ['stop', ['HueShift'], /an object from this plugin's components \(ColorTween.*but got "HueShift"/],
  ['stop', [ColorLayer.flash()], 'for a layer, use stopLayer'],
  ['set', [Promise.resolve('red')], 'an instance of Promise is not a color'],
]

const BAD_DATA = [
  ['BaseColor', 'tomatoe', '"tomatoe"'],
  ['BaseColor', { space: 10 }, 'BaseColor.space must be a whole number from 0 to 9, but got 10'],
  ['BaseColor', { c0: 0.5, alpha: NaN }, 'BaseColor.alpha must be a finite number'],
  ['HueShift', { degree: 30 }, 'degrees, speed, but got "degree"'],
  ['HueShift', 30, 'the data for HueShift must be an object'],
  ['ColorMix', { arc: 4 }, 'ColorMix.arc must be a whole number from 0 to 3, but got 4'],
  ['LuminanceShift', { wave: 4 }, 'LuminanceShift.wave must be a whole number from 0 to 3, but got 4'],
  ['LuminanceShift', { period: -1 }, 'LuminanceShift.period must be 0 or more'],
  ['ColorTween', { ease: 34 }, 'ColorTween.ease must be a whole number from 0 to 33, but got 34'],
  ['ColorTween', { space: 10 }, 'ColorTween.space must be a whole number from 0 to 9, but got 10'],
  ['ColorClock', { speed: -1 }, 'ColorClock.speed must be 0 or more'],
  ['TintParent', { parent: 999 }, 'Entity 999 does not exist'],
]

test.each([
  [{ capacity: -1 }, 'capacity must be a whole number from 0 to 16777216, but got -1'],
  [{ capacity: 1.5 }, 'but got 1.5'],
  [{ capacity: 2 ** 24 + 1 }, 'but got 16777217'],
  [{ gamut: 'clamp' }, 'gamut must be one of hdr, clip, map, but got "clamp"'],
  [{ backend: 'wasm' }, 'backend must be one of auto, simd, scalar, but got "wasm"'],
  [{ childOf: {} }, 'childOf must be a relation from createRelation, but got {}'],
  [{ capcity: 10 }, 'capacity, gamut, backend, childOf, but got "capcity"'],
  [null, 'the plugin options must be an object'],
])('the plugin refuses the options %o', (options, message) => {
  expect(() => createColorPlugin(createWorld(), options)).toThrow(message)
})

test.each([undefined, null, {}, 1])('the plugin refuses %o as a world', (world) => {
  expect(() => createColorPlugin(world)).toThrow('world must be a bitECS world from createWorld')
})

test('a Set is not shown as an empty object', () => {
  const { colors, spawn } = setUp('scalar')
  expect(() => colors.playLayer(new Set([spawn()]), ColorLayer.flash())).toThrow('but got an instance of Set')
})

test('finished says that it takes a layer, when it is given their component', () => {
  const { colors } = setUp('scalar')
  expect(() => colors.finished(colors.components.ColorLayers)).toThrow('Flash) or a ColorLayer, but got')
})

describe.each(BACKENDS)('bad input on the %s backend', (backend) => {
  test.each(BAD_CALLS)('to %s throws at the call and changes nothing (%#)', (name, rest, message) => {
    const game = setUp(backend)
    const ids = [...populate(game), game.spawn()]
    const before = stateOf(game)
    for (const eid of ids) expect(() => game.colors[name](eid, rest[0], rest[1], rest[2])).toThrow(message)
    expect(stateOf(game)).toEqual(before)
  })

  test.each(BAD_DATA)('to set(%s, %o) throws and leaves the values', (name, data, message) => {
    const game = setUp(backend)
    const eid = game.spawn('tomato')
    addComponent(game.world, eid, game[name])
    const before = getComponent(game.world, eid, game[name])
    expect(() => addComponent(game.world, eid, set(game[name], data))).toThrow(message)
    expect(getComponent(game.world, eid, game[name])).toEqual(before)
  })

  test.each([NaN, Infinity, -Infinity, '1', null])('as dt or timeScale is refused: %o', (dt) => {
    const game = setUp(backend)
    const { colors } = game
    populate(game)
    const before = stateOf(game)
    for (const system of [(seconds) => colors.update(seconds), ...Object.values(colors.systems)]) {
      expect(() => system(dt)).toThrow(/^dt must be/)
    }
    expect(() => colors.update()).toThrow('dt must be a finite number, but got undefined')
    expect(() => (colors.timeScale = dt)).toThrow(/^timeScale must be/)
    expect([stateOf(game), colors.timeScale]).toEqual([before, 1])
  })

  test('as an entity is refused by every call: dead, never added, or no id', () => {
    const { world, colors, spawn } = setUp(backend)
    const [alive, dead] = ['red', 'red'].map(spawn)
    removeEntity(world, dead)
    const calls = [
      ...Object.values(EFFECTS).map((apply) => (eid) => apply(colors, eid)),
      ...['get', 'shown', 'stop', 'pause', 'resume'].map((name) => colors[name]),
      ...['set', 'tint'].map((name) => (eid) => colors[name](eid, 'red')),
      ...['shiftHue', 'shiftLuminance', 'setSpeed'].map((name) => (eid) => colors[name](eid, 1)),
      (eid) => colors.inherit(eid, alive),
      (eid) => colors.inherit(alive, eid),
    ]
    for (const call of calls) {
      for (const eid of [dead, 0, -1, 1.5, NaN, 2 ** 40])
        expect(() => call(eid)).toThrow(`Entity ${eid} does not exist`)
      for (const eid of ['1', undefined, [1]]) expect(() => call(eid)).toThrow('An entity must be an id')
    }
  })

  test('in a column is named by get, with its entity', () => {
    const { colors, spawn, BaseColor } = setUp(backend)
    const [tagged, spoiled] = ['red', 'red'].map(spawn)
    BaseColor.space[tagged] = 77
    BaseColor.c1[spoiled] = NaN
    expect(() => colors.get(tagged)).toThrow(`Entity ${tagged} has the unknown space tag 77`)
    expect(() => colors.get(spoiled)).toThrow(`Entity ${spoiled} has 1, NaN, 0, 1 in BaseColor`)
  })

  test('from callbacks is thrown after the frame is complete, and once', () => {
    const { colors, spawn } = setUp(backend)
    const ids = ['red', 'red'].map(spawn)
    for (const eid of ids) colors.tween(eid, 'blue', { duration: 1, onComplete: () => colors.update(1) })
    expect(() => colors.update(1)).toThrow(
      expect.objectContaining({
        errors: ids.map(() =>
          expect.objectContaining({ message: expect.stringContaining('inside another') }),
        ),
      }),
    )
    for (const eid of ids) expectColor(colors.shown(eid), 'blue')
    expect(() => colors.update(1)).not.toThrow()
  })
})
