// Random calls, made both on the plugin and on the plain model. SEED and RUNS choose other and more of them.
import { hasComponent, removeEntity } from 'bitecs'
import {
  Color,
  ColorLayer,
  ColorSpace,
  createTimeline,
  decodeColors,
  defineLayers,
  encodeColors,
  Gradient,
} from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { IS_FULL } from '../support/full.js'
import { asStored, BACKENDS, FRAME_TOLERANCE, linearError, seededRandom, setUp } from '../support/worlds.js'
import { createScreens } from './model-surfaces.js'
import { ModelEntity } from './model.js'
import { EASINGS } from './tween/tween-helpers.js'

const SPACES = Object.keys(ColorSpace)
const TWEENS = ['ColorTween', 'TintTween', 'MixTween', 'HueTween', 'LuminanceTween']
const EFFECTS = ['ColorGradient', 'ColorMix', 'HueShift', 'LuminanceShift', 'Tint', 'Flash', 'ColorClock']
const STOPPABLE = [...TWEENS, ...EFFECTS, 'TintParent', 'ColorLayers']
const COMPONENTS = [...TWEENS, ...EFFECTS, 'IgnoreTimeScale']
const SEEDS = Array.from(
  { length: Number(process.env.RUNS ?? (IS_FULL ? 3 : 1)) },
  (_, i) => Number(process.env.SEED ?? 2026) + i,
)
const STEPS = 500
/** A squad gets the same calls. It always covers a whole block of 32 ids, and so takes the kernel's path for those. */
const SQUAD_SIZE = 70

const GRADIENTS = [
  new Gradient(['#b66', '#6a6c', '#66b']),
  new Gradient(
    [
      [-5, '#a85'],
      [20, '#58a'],
      [100, '#9694'],
    ],
    { space: 'Oklcha', interpolation: 'smooth' },
  ),
]

const withLayers = (list) => new Map(list.map((options) => [options, new ColorLayer(options)]))

/** As many as an entity can hold, each with its options. */
// prettier-ignore
const ANY_LAYERS = withLayers([
  { blend: 'mix', color: '#6a6', strength: 0.5, fadeIn: 0.5, fadeOut: 2 },
  { blend: 'mix', color: GRADIENTS[1], duration: 1, repeat: Infinity, yoyo: true, ease: 'sineInOut' },
  { blend: 'gray', strength: 0.75, duration: 2, fadeIn: 1, fadeOut: 0.5 },
  { blend: 'multiply', color: GRADIENTS[0], duration: 0.5, repeat: 1, yoyo: true, hold: true, fadeOut: 1 },
  { blend: 'multiply', color: '#fc8c', fadeIn: 2, ignoreTimeScale: true },
  { blend: 'add', color: GRADIENTS[0], strength: 0.25, duration: 1, repeat: 2, ease: 'backOut' },
  { blend: 'fill', color: 'white', duration: 0.25, fadeOut: 0.25, ignoreTimeScale: true },
  { blend: 'fill', color: '#f008', strength: 0.5, fadeOut: 4, hold: true },
])

/** Those of a game, most of which the kernel can keep on its lists. */
// prettier-ignore
const ARMY_LAYERS = withLayers([
  { blend: 'fill', color: 'white', duration: 0.25, fadeOut: 0.25, ignoreTimeScale: true },
  { blend: 'fill', color: '#f008', duration: 0.5, fadeOut: 0.25, hold: true },
  { blend: 'add', color: GRADIENTS[0], strength: 0.25, duration: 0.25, repeat: 1 },
  { blend: 'mix', color: '#6a6', strength: 0.5, fadeIn: 0.25, fadeOut: 0.5 },
  { blend: 'gray', strength: 0.75, fadeIn: 0.5, fadeOut: 0.25 },
  { blend: 'multiply', color: '#fc8c', fadeIn: 0.25, fadeOut: 0.25 },
  { blend: 'multiply', color: GRADIENTS[0], duration: 0.5, hold: true },
])

/** As many swaps as an entity can hold, which reach most of the bases and compete for some, among a game's layers. */
// prettier-ignore
const SWAP_LAYERS = withLayers([
  { blend: 'swap', from: ['#a77', '#7a7', '#77a'], to: ['#68a', '#a86', '#797'], tolerance: 2, fadeIn: 0.5, fadeOut: 0.5 },
  { blend: 'swap', from: ['#a77', '#998'], to: ['#897', '#779'], tolerance: 3, fadeIn: 0.25, fadeOut: 0.5 },
  { blend: 'swap', from: '#879', to: '#a87', strength: 0.75 },
  { blend: 'swap', from: '#798', to: '#978', tolerance: 1.5, duration: 0.5, fadeOut: 0.25 },
  ...[0, 3, 6].map((i) => [...ARMY_LAYERS.keys()][i]),
])

/** All that turns, lifts and lights edges, two of a kind, with layers that show while they wait. */
// prettier-ignore
const TURN_LAYERS = withLayers([
  { blend: 'hue', amount: [0, 360], duration: 1, repeat: Infinity, fadeOut: 0.5 },
  { blend: 'hue', amount: -100, strength: 0.75, fadeIn: 0.25, fadeOut: 0.25 },
  { blend: 'luminance', amount: [0, 0.125], duration: 0.5, repeat: 3, yoyo: true, ease: 'sineInOut' },
  { blend: 'luminance', amount: -0.1, duration: 1, fadeOut: 2, holdStart: true },
  { blend: 'rim', color: '#fc08', fadeIn: 0.25, fadeOut: 0.5 },
  { blend: 'rim', color: GRADIENTS[0], duration: 0.5, hold: true, holdStart: true, fadeOut: 0.25 },
  ...[0, 4].map((i) => [...ARMY_LAYERS.keys()][i]),
])

/** What a key may come to stand for: any blend, with or without an end. */
const DEFINITIONS = [ANY_LAYERS, ARMY_LAYERS, SWAP_LAYERS, TURN_LAYERS].flatMap((list) => [...list.keys()])
/** No more than an entity can hold of swaps. */
const KEYS = ['a', 'b', 'c', 'd']

const sorted = (texts) => texts.toSorted((a, b) => a.localeCompare(b))

function createValues(random) {
  const between = (low, high) => Math.fround(low + (high - low) * random())
  const pick = (list) => list[Math.floor(random() * list.length)]
  // Colors keep away from the poles of HSL, and times are exact in binary, so both sides end on the same frame.
  const color = (space = 'Srgba') =>
    asStored(Color.srgba(...[0, 0, 0].map(() => between(0.35, 0.7)), pick([1, between(0.1, 1)])).to(space))
  const blending = () => ({
    space: pick(SPACES),
    hue: pick(['shorter', 'longer', 'increasing', 'decreasing']),
    premultiplied: random() < 0.5,
  })
  function timing() {
    const repeat = pick([0, 0, 1, 2, Infinity])
    return {
      duration: pick(repeat === Infinity ? [1, 2] : [0, 0.5, 1, 2]),
      ease: pick(EASINGS),
      delay: pick([0, 0, 0.375]),
      repeat,
      repeatDelay: pick([0, 0.25]),
      yoyo: random() < 0.5,
    }
  }
  return { between, pick, color, blending, timing }
}

/** In an army, layers come and go on single entities, little else moves, and frames are short. */
function play(backend, seed, isArmy = false, given = isArmy ? ARMY_LAYERS : ANY_LAYERS) {
  const random = seededRandom(seed)
  const { between, pick, color, blending, timing } = createValues(random)
  const game = setUp(backend, { capacity: 32 })
  const { world, colors } = game
  const models = new Map()
  const squads = []
  const completed = []
  const seen = new Set()
  const screens = createScreens(colors, seededRandom(seed + 1))

  /** The calls go on with the layers of the first definition, as a game's old references do. */
  function define(options) {
    const { key } = options
    for (const name in options) delete options[name]
    const definition = pick(DEFINITIONS)
    Object.assign(options, definition, { key })
    return defineLayers(colors, { [key]: new ColorLayer(definition) })[key]
  }
  const keyed = given === KEYS ? KEYS.map((key) => ({ key })) : []
  const LAYERS = given === KEYS ? new Map(keyed.map((options) => [options, define(options)])) : given

  function spawn(space) {
    const base = color(space)
    const eid = game.spawn(base)
    models.set(eid, new ModelEntity(base))
    screens.bind(eid)
    return eid
  }

  /** An action chooses what a squad shares, and returns what it does to one entity. */
  const call = (name, valuesOf) => (eid, model) => {
    const values = valuesOf()
    colors[name](eid, ...values)
    model[name](...values)
  }
  const tween = (name, component, targetOf, options = timing()) =>
    call(name, () => [targetOf(), { ...options, onComplete: (eid) => completed.push(`${component} ${eid}`) }])
  const write = (component, column, low, high) => (eid, model) => {
    if (model[component]) game[component][column][eid] = model[component][column] = between(low, high)
  }
  const stop = (names) => (eid, model) => {
    colors.stop(eid, names === STOPPABLE ? undefined : game[names[0]])
    for (const name of names) model.stop(name)
  }

  const playLayer =
    (options = pick([...LAYERS.keys()]), duration = pick([undefined, undefined, 0.5, 4])) =>
    (eid, model) => {
      const use = {
        duration,
        strength: pick([undefined, between(-0.1, 1.1)]),
        elapsed: pick([undefined, 0.125, 3]),
        delay: pick([undefined, undefined, 0.0625, 0.375]),
      }
      if (isArmy && random() < 0.9) use.duration = use.elapsed = undefined
      const delay = use.delay && pick([use.delay, () => use.delay])
      colors.playLayer(eid, LAYERS.get(options), { ...use, delay })
      model.layers.play(options, use)
    }
  const stopLayer =
    (options = pick([...LAYERS.keys()])) =>
    (eid, model) => {
      colors.stopLayer(eid, LAYERS.get(options))
      model.layers.stop(options)
    }
  const layerActions = [...Array(5).fill(playLayer), stopLayer, stopLayer]

  /** Saves an entity, spoils it and loads it. Bytes hold neither callbacks nor timelines. */
  const reload = () => (eid, model) => {
    if (Object.keys(model.tweens).length > 0 || model.timeline || model.TintParent) return
    const bytes = encodeColors(colors, [eid])
    colors.playLayer(eid, pick([...LAYERS.values()]))
    colors.ignoreTimeScale(eid, random() < 0.5)
    if (keyed.length > 0 && random() < 0.05) define(pick(keyed))
    decodeColors(colors, bytes, { idMap: new Map([[eid, eid]]) })
  }

  /** Once the game holds these columns, the kernel lists no plays, so this comes late. */
  const writeStrengths = () => (eid, model) => {
    const strength = between(0, 1)
    for (const use of model.layers.uses.values()) use.strength = strength
    for (let slot = 0; slot < LAYERS.size; slot++) game.ColorLayers[`strength${slot}`][eid] = strength
  }

  function pickForArmy(step) {
    const roll = random()
    if (roll < 0.6) return pick(layerActions)
    if (roll < 0.7) return pick([stopLayer, () => stop(STOPPABLE)])
    return roll < 0.78 ? pick(step > 0.8 * STEPS ? [reload, writeStrengths] : [reload]) : pick(actions)
  }

  const actions = [
    (space = pick(SPACES)) => call('set', () => [color(space)]),
    (options = blending()) => call('mix', () => [color(), between(0, 1), options]),
    ...layerActions,
    () => call('shiftHue', () => [between(-400, 400)]),
    () => call('cycleHue', () => [between(-200, 200)]),
    () => call('shiftLuminance', () => [between(-0.1, 0.1)]),
    (wave = pick(['sine', 'triangle', 'square', 'saw'])) =>
      call('pulse', () => [
        { amount: between(-0.1, 0.1), period: pick([0.5, 4]), phase: pick([0, 0.375]), wave },
      ]),
    () => call('tint', () => [color()]),
    () => call('flash', () => [color(), { duration: pick([0.25, 2]) }]),
    () => tween('tween', 'ColorTween', color, { ...timing(), ...blending() }),
    () => tween('fade', 'ColorTween', () => between(0.1, 1)),
    () => tween('tweenHue', 'HueTween', () => between(-400, 400)),
    () => tween('tweenLuminance', 'LuminanceTween', () => between(-0.1, 0.1)),
    () => tween('tweenTint', 'TintTween', color),
    (start = tween('tweenMix', 'MixTween', () => between(0, 1))) =>
      (eid, model) =>
        model.ColorMix && start(eid, model),
    (gradient = pick(GRADIENTS)) => tween('playGradient', 'ColorTween', () => gradient),
    (gradient = pick(GRADIENTS)) => call('followGradient', () => [gradient, between(...gradient.domain)]),
    () => (eid, model) => {
      const [wait, target, degrees] = [pick([0, 0.5]), color(), between(-400, 400)]
      const ignoreTimeScale = random() < 0.5
      createTimeline(colors, { ignoreTimeScale })
        .wait(wait)
        .to(eid, target, { duration: 1 })
        .rotateHue(eid, degrees, { duration: 1 })
        .play()
      model.playTimeline(wait, target, degrees, ignoreTimeScale)
    },
    (name = pick(['pause', 'resume', 'resume'])) => call(name, () => []),
    (isIgnoring = random() < 0.7) => call('ignoreTimeScale', () => [isIgnoring]),
    () => call('setSpeed', () => [pick([0.5, 1, 2])]),
    () => stop([pick(STOPPABLE)]),
    () => stop(random() < 0.5 ? STOPPABLE : [pick(STOPPABLE)]),
    (shared = pick([...models.keys()])) =>
      (eid, model) => {
        const parent = random() < 0.8 ? shared : pick([...models.keys()])
        const above = models.get(parent)
        if ([above, ...above.ancestors].includes(model)) {
          expect(() => colors.inherit(eid, parent)).toThrow(/cycle|itself|ancestor/)
        } else {
          colors.inherit(eid, parent)
          model.inherit(above)
        }
      },
    () =>
      write(
        ...pick([
          ['ColorMix', 'factor', 0, 1],
          ['ColorGradient', 'position', -1, 2],
        ]),
      ),
    () =>
      write(
        ...pick([
          ['HueShift', 'degrees', 0, 360],
          ['LuminanceShift', 'amount', -0.1, 0.1],
        ]),
      ),
    (space = pick(SPACES)) =>
      (eid, model) => {
        // A tween writes in the space that it finds, which the model does not follow.
        model.base = color(model.tweens.ColorTween || model.timeline ? model.base.space : space)
        game.BaseColor.space[eid] = ColorSpace[model.base.space]
        model.base
          .toArray()
          .forEach((value, i) => (game.BaseColor[['c0', 'c1', 'c2', 'alpha'][i]][eid] = value))
      },
    () => (eid, model) => {
      if (!model.Tint) return
      model.Tint = color('LinearRgba')
      model.Tint.toArray().forEach((value, i) => (game.Tint['rgba'[i]][eid] = value))
    },
  ]

  function update(step) {
    const long = random() < 0.2 ? 8 : 1
    const dt = pick(
      isArmy ? [0, 1 / 32, 1 / 32, 1 / 16, 1 / 16, 1 / 8] : [0, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 4, long],
    )
    colors.timeScale = pick([1, 1, 1, 0.5, 0.5, 0])
    colors.update(dt)
    const finished = [...models].flatMap(([eid, model]) =>
      model.update(dt, colors.timeScale).map((name) => (seen.add(name), `${name} ${eid}`)),
    )
    const polled = [...TWEENS, 'Flash'].flatMap((name) =>
      colors.finished(game[name]).map((eid) => `${name} ${eid}`),
    )
    expect(sorted(polled), `step ${step}`).toEqual(sorted(finished))
    expect(sorted(completed.splice(0))).toEqual(
      sorted(finished.filter((entry) => !entry.startsWith('Flash'))),
    )

    const ended = [...models].map(([eid, model]) => [eid, model.updateLayers(dt, colors.timeScale)])
    for (const [options, layer] of LAYERS) {
      const expected = ended.flatMap(([eid, layers]) => (layers.includes(options) ? eid : []))
      expect(new Set(colors.finished(layer)), `step ${step}`).toEqual(new Set(expected))
      const holders = [...models.keys()].filter((eid) => colors.hasLayer(eid, layer))
      expect(holders).toEqual([...models.keys()].filter((eid) => models.get(eid).layers.has(options)))
    }

    const faults = []
    function compare(what, eid, actual, expected) {
      const error = linearError(actual, expected)
      if (!(error <= FRAME_TOLERANCE))
        faults.push(`${what} of ${eid} is off by ${error}: ${JSON.stringify(models.get(eid))}`)
    }
    for (const [eid, model] of models) {
      const base = colors.get(eid)
      compare('The base', eid, base, model.base)
      if (base.space !== model.base.space) faults.push(`The space of ${eid} changed`)
      // Once checked, the stored base is taken over, so that roundings do not add up.
      model.base = base
    }
    for (const [eid, model] of models) {
      compare('The color', eid, colors.shown(eid), model.shown)
      for (const name of COMPONENTS) {
        const isExpected = Boolean(
          model[name] ?? model.tweens[name] ?? (name === 'ColorTween' && model.timeline),
        )
        if (hasComponent(world, eid, game[name]) !== isExpected)
          faults.push(`${name} of ${eid} should be ${isExpected}`)
      }
    }
    faults.push(...screens.findFaults(models))
    expect(faults.slice(0, 3), `step ${step}`).toEqual([])
  }

  for (let step = 0; step < STEPS; step++) {
    const roll = random()
    if (step % 125 === 0) {
      const space = pick(SPACES)
      squads.push(Array.from({ length: SQUAD_SIZE }, () => spawn(space)))
      for (let i = 0; i < 10; i++) spawn(pick(SPACES))
    } else if (roll < 0.25 || (isArmy && roll > 0.8)) {
      update(step)
    } else if (roll < 0.3) {
      // Parents are few, so half of the removals look for one.
      const parent = random() < 0.5 && pick([...models.values()].flatMap((model) => model.ancestors))
      const eid = [...models].find(([, model]) => model === parent)?.[0] ?? pick([...models.keys()])
      models.get(eid).isAlive = false
      models.delete(eid)
      removeEntity(world, eid)
      if (random() < 0.7) spawn(pick(SPACES))
    } else if (roll < 0.34 && keyed.length > 0) {
      define(pick(keyed))
    } else {
      const action = (isArmy ? pickForArmy(step) : pick([...actions, reload]))()
      const isForSquad = random() < (isArmy ? 0.1 : 0.6)
      const ids = isForSquad
        ? pick(squads)
        : Array.from({ length: isArmy ? 20 : 4 }, () => pick([...models.keys()]))
      for (const eid of ids) if (models.has(eid)) action(eid, models.get(eid))
    }
  }
  return seen
}

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test.each(SEEDS)(
    'random calls give the colors of the plain model, with seed %i',
    { timeout: 30_000 },
    (seed) => {
      expect(play(backend, seed).size, 'kinds of animation that ran to their end').toBeGreaterThan(3)
    },
  )

  test.each(SEEDS)('and so do the layers of an army, with seed %i', { timeout: 60_000 }, (seed) => {
    expect(play(backend, seed, true).size, 'kinds of animation that ran to their end').toBeGreaterThan(0)
  })

  describe.each([
    ['swaps', SWAP_LAYERS],
    ['hue, luminance and rim layers', TURN_LAYERS],
    ['layers that are defined again and again', KEYS],
  ])('and so do %s', (_, layers) => {
    test.each(SEEDS.map((seed, i) => [seed, i % 2 === 0]))('with seed %i', (seed, isArmy) => {
      expect(
        play(backend, seed, isArmy, layers).size,
        'kinds of animation that ran to their end',
      ).toBeGreaterThan(0)
    })
  })
})
