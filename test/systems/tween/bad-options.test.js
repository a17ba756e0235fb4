import { removeEntity } from 'bitecs'
import { Gradient } from 'bitecs-color'
import { describe, expect, test, vi } from 'vitest'
import { BACKENDS, setUp } from '../../support/worlds.js'
import { stateOf } from './tween-helpers.js'

const FIRE = new Gradient(['yellow', 'red'])

const TARGETS = {
  tween: 'blue',
  tweenTint: 'blue',
  fade: 0,
  tweenHue: 90,
  tweenLuminance: 0.1,
  tweenMix: 1,
  playGradient: FIRE,
}

const BAD_PLAYBACK = [
  [{ duration: -1 }, /duration must be 0 or more, but got -1/],
  [{ duration: NaN }, /duration.*NaN/],
  [{ duration: Infinity }, /duration.*Infinity/],
  [{ duration: 1e39 }, /duration.*float32/],
  [{ duration: '1' }, /duration.*"1"/],
  [{ duration: undefined }, /duration.*undefined/],
  [{ duration: 0, repeat: Infinity }, /endless/],
  [{ delay: -1 }, /delay.*-1/],
  [{ repeat: -1 }, /repeat.*Infinity.*-1/],
  [{ repeat: 1.5 }, /repeat.*1\.5/],
  [{ repeatDelay: NaN }, /repeatDelay.*NaN/],
  [{ yoyo: 1 }, /yoyo.*true or false/],
  [{ ease: 'power2.out' }, /ease.*quad.*"power2\.out"/],
  [{ ease: { steps: 0 } }, /steps.*0/],
  [{ ease: { bezier: [2, 0, 1, 1] } }, /bezier x.*2/],
  [{ onComplete: 'done' }, /onComplete.*function/],
  [{ easing: 'quadIn' }, /one of duration, ease.*"easing"/],
]

const BAD_BLEND = [
  [{ space: 'oklab' }, /Oklaba.*"oklab"/],
  [{ hue: 'long' }, /longer.*"long"/],
  [{ premultiplied: 0 }, /premultiplied/],
]

const withOptions = (names, cases) =>
  names.flatMap((name) =>
    cases.map(([bad, error]) => [name, [TARGETS[name], { duration: 1, ...bad }], error]),
  )

const BAD_CALLS = [
  ...withOptions(Object.keys(TARGETS), BAD_PLAYBACK),
  ...withOptions(['tween', 'tweenTint'], BAD_BLEND),
  ...Object.entries(TARGETS).map(([name, target]) => [name, [target], /options must be an object/]),
  ...Object.keys(TARGETS).map((name) => [name, [NaN, { duration: 1 }], /NaN/]),
  ['tween', ['bleu', { duration: 1 }], /bleu/],
  ['tweenHue', [NaN, { duration: 1 }], /degrees.*NaN/],
  ['tweenLuminance', [NaN, { duration: 1 }], /amount.*NaN/],
  ['tweenMix', [NaN, { duration: 1 }], /factor.*NaN/],
  ['playGradient', [['red', 'blue'], { duration: 1 }], /a Gradient, but got an array/],
  ['playGradient', [7, { duration: 1 }], /a Gradient, but got 7/],
  [
    'playGradient',
    [
      new Gradient([
        [0, 'red'],
        [1e39, 'blue'],
      ]),
      { duration: 1 },
    ],
    /float32/,
  ],
  ['followGradient', [7, 0], /a Gradient, but got 7/],
  ['followGradient', [FIRE, NaN], /position.*NaN/],
  ['pulse', [{ amount: 0.1, period: 0 }], /period.*above 0/],
  ['pulse', [{ amount: NaN, period: 1 }], /amount.*NaN/],
  ['pulse', [{ amount: 0.1, period: 1, phase: NaN }], /phase.*NaN/],
  ['pulse', [{ amount: 0.1, period: 1, wave: 'sin' }], /sine, triangle, square, saw.*"sin"/],
  ['setSpeed', [-1], /speed.*-1/],
]

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('a bad call throws, names its fault and changes nothing', () => {
    const game = setUp(backend)
    const { colors, spawn } = game
    const [bare, busy, onComplete] = [spawn(), spawn('red'), vi.fn()]
    colors.mix(busy, 'tan', 0.5)
    colors.cycleHue(busy, 10)
    colors.tween(busy, 'lime', { duration: 1, onComplete })
    colors.update(0.5)
    const before = stateOf(game, busy)
    for (const [name, values, error] of BAD_CALLS) {
      const label = `${name} with ${JSON.stringify(values)}`
      expect(() => colors[name](busy, ...values), label).toThrow(error)
      expect(() => colors[name](bare, ...values), label).toThrow(name === 'tweenMix' ? /no mix/ : Error)
      expect([stateOf(game, bare), stateOf(game, busy), colors.gradients()], label).toEqual([[], before, []])
    }
    colors.update(0.5)
    expect(onComplete).toHaveBeenCalledOnce()
  })

  test.each(Object.entries(TARGETS))('%s refuses a removed entity', (name, target) => {
    const { world, colors, spawn } = setUp(backend)
    const eid = spawn('red')
    removeEntity(world, eid)
    expect(() => colors[name](eid, target, { duration: 1 })).toThrow(/does not exist/)
  })

  test.each([NaN, Infinity, '1'])('%o is no dt and no time scale', (value) => {
    const game = setUp(backend)
    const { colors } = game
    const eid = game.spawn('red')
    colors.tween(eid, 'blue', { duration: 1 })
    const before = stateOf(game, eid)
    expect(() => colors.update(value)).toThrow(/dt must be/)
    expect(() => (colors.timeScale = value)).toThrow(/timeScale must be/)
    expect([colors.timeScale, stateOf(game, eid)]).toEqual([1, before])
  })

  test('finished refuses a component that never ends', () => {
    const { colors, Tint } = setUp(backend)
    expect(() => colors.finished(Tint)).toThrow(/ColorTween, TintTween/)
  })
})
