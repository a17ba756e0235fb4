import { Color, ColorLayer, ColorSpace } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, linearError, seededRandom, setUp } from '../support/worlds.js'
import { FIRE, HEALTH, populate } from '../systems/scene.js'

const PLAYBACK = { duration: 1, repeat: 2, ease: { bezier: [0.3, 0.1, 0.6, 0.8] } }

/** For each column, a value that changes the color of an entity that is in the second pass of `PLAYBACK`. */
const PLAYBACK_WRITES = {
  elapsed: 0.9,
  duration: 1.5,
  repeat: 0,
  repeatDelay: 0.2,
  yoyo: 1,
  ease: 4,
  ease0: 0.9,
  ease1: 0.9,
  ease2: 0.1,
  ease3: 0.1,
}
const NUMBER_WRITES = { ...PLAYBACK_WRITES, from: -0.5, to: -0.9 }
const COLOR_WRITES = {
  ...PLAYBACK_WRITES,
  space: ColorSpace.Srgba,
  premultiplied: 0,
  from0: 0.2,
  from1: -0.1,
  from2: -0.1,
  fromAlpha: 0.5,
  to0: 0.9,
  to1: 0.2,
  to2: 0.2,
  toAlpha: 1,
}

const LAYERS = Array.from(
  { length: 8 },
  (_, slot) =>
    new ColorLayer({ blend: 'add', color: FIRE, strength: 0.5, duration: 10, fadeIn: 5, name: `${slot}` }),
)
const addBlue = ({ colors }) => colors.addLayer(new ColorLayer({ blend: 'fill', color: 'blue' }))
const SLOT_WRITES = Object.entries({
  layer: addBlue,
  elapsed: 6,
  duration: 1.5,
  strength: 1,
  fade: 1,
  state: 1,
})

/** How to give an entity each component, and what to write. A function is asked for its value. */
const CASES = {
  BaseColor: [
    // The base passes through Oklch for this effect, a step that the kernel keeps between frames.
    (colors, eid) => colors.shiftHue(eid, 20),
    { space: ColorSpace.LinearRgba, c0: 0.2, c1: 0.9, c2: 0.9, alpha: 0.5 },
  ],
  ColorTween: [(colors, eid) => colors.tween(eid, '#00f8', PLAYBACK), COLOR_WRITES],
  ColorGradient: [
    (colors, eid) => colors.followGradient(eid, HEALTH, 0.4),
    { gradient: ({ colors }) => colors.addGradient(FIRE), position: 80 },
  ],
  ColorMix: [
    (colors, eid) => colors.mix(eid, '#00f8', 0.5, { space: 'Oklcha' }),
    { factor: 0.9, space: ColorSpace.Lcha, c0: 0.9, c1: 0.05, c2: 120, alpha: 1, arc: 1, premultiplied: 0 },
  ],
  MixTween: [
    (colors, eid) => {
      colors.mix(eid, 'blue', 0)
      colors.tweenMix(eid, 1, PLAYBACK)
    },
    NUMBER_WRITES,
  ],
  HueShift: [(colors, eid) => colors.shiftHue(eid, 20), { degrees: 200, speed: 300 }],
  HueTween: [(colors, eid) => colors.tweenHue(eid, 170, PLAYBACK), { ...PLAYBACK_WRITES, from: 90, to: 20 }],
  LuminanceShift: [
    (colors, eid) => colors.pulse(eid, { amount: 0.3, period: 1e9, phase: 0.4 }),
    { amount: -0.2, pulse: -0.1, period: 0.2, phase: 0.9, wave: 2 },
  ],
  LuminanceTween: [(colors, eid) => colors.tweenLuminance(eid, 0.5, PLAYBACK), NUMBER_WRITES],
  Tint: [(colors, eid) => colors.tint(eid, 'white'), { r: 0.1, g: 0.1, b: 0.1, a: 0.1 }],
  TintTween: [(colors, eid) => colors.tweenTint(eid, '#00f8', PLAYBACK), COLOR_WRITES],
  TintParent: [(colors, eid, { red }) => colors.inherit(eid, red), { parent: ({ green }) => green }],
  ColorLayers: [
    (colors, eid) => LAYERS.forEach((layer) => colors.playLayer(eid, layer)),
    Object.fromEntries(LAYERS.flatMap((_, slot) => SLOT_WRITES.map(([name, value]) => [name + slot, value]))),
  ],
  Flash: [
    (colors, eid) => colors.flash(eid, 'white', { duration: 10 }),
    { r: 0, g: 0, b: 0, strength: 0.1, duration: 0.2 },
  ],
  IgnoreTimeScale: [(colors, eid) => colors.ignoreTimeScale(eid), {}],
  ColorClock: [
    (colors, eid) => {
      colors.cycleHue(eid, 200)
      colors.setSpeed(eid, 1)
    },
    { speed: 3, paused: 1 },
  ],
}

/** Two blocks of like entities, of which one will be written to. */
function stage(backend, name, takesEarly) {
  const game = setUp(backend, { capacity: 96 })
  const early = takesEarly && { ...game[name] }
  const [red, green] = ['red', 'lime'].map((color) => {
    const eid = game.spawn()
    game.colors.tint(eid, color)
    return eid
  })
  const ids = Array.from({ length: 62 }, () => game.spawn('#c86432'))
  for (const eid of ids) CASES[name][0](game.colors, eid, { red })
  for (const dt of [1, 0.1, 0.1, 0]) game.colors.update(dt)
  return { ...game, early, green, eid: ids[40], neighbor: ids[41] }
}

const valueIn = (game, given) => (typeof given === 'function' ? given(game) : given)

const expectations = new Map()

/** The two colors on the scalar backend, which keeps nothing between frames but the colors themselves. */
function expected(name, column) {
  const key = `${name}.${column}`
  if (!expectations.has(key)) {
    const game = stage('scalar', name)
    game[name][column][game.eid] = valueIn(game, CASES[name][1][column])
    game.colors.update(0.1)
    expectations.set(key, [game.colors.shown(game.eid), game.colors.shown(game.neighbor)])
  }
  return expectations.get(key)
}

describe.each(BACKENDS)('a direct write on the %s backend', (backend) => {
  test('has a case here for every input column but the exact ends of tweens', () => {
    const { LinearColor: _, ...inputs } = setUp(backend).colors.components
    for (const [name, component] of Object.entries(inputs)) {
      expect(Object.keys(CASES[name][1])).toEqual(
        Object.keys(component).filter((key) => !/^end\d$/.test(key)),
      )
    }
  })

  describe.each(['early', 'late', 'before growth'])('to a column taken %s', (when) => {
    test.each(Object.keys(CASES))('of %s shows in the next update, for that entity alone', (name) => {
      for (const [column, given] of Object.entries(CASES[name][1])) {
        const game = stage(backend, name, when !== 'late')
        const { colors, eid, neighbor } = game
        if (when === 'before growth') {
          while (game.spawn('teal') < 100);
          colors.update(0)
        }
        const columns = when === 'early' ? game.early : game[name]
        columns[column][eid] = valueIn(game, given)
        colors.update(0.1)

        const [written, untouched] = expected(name, column)
        expect(linearError(colors.shown(eid), colors.shown(neighbor)), column).toBeGreaterThan(2e-3)
        expect(linearError(colors.shown(eid), written), column).toBeLessThan(2e-4)
        expectColor(colors.shown(neighbor), untouched)
      }
    })
  })

  test('shows when it brings back the value from before a call', () => {
    const { colors, spawn, HueShift } = setUp(backend)
    const eid = spawn(Color.hsl(0, 1, 0.5))
    const { degrees } = HueShift
    colors.shiftHue(eid, 120)
    colors.update(0)
    colors.shiftHue(eid, 240)
    colors.update(0)
    degrees[eid] = 120
    colors.update(0)
    expectColor(colors.shown(eid), 'lime')
  })

  test('to the base is overwritten while a tween or a gradient drives it', () => {
    const { colors, spawn, BaseColor } = setUp(backend)
    const [tweened, followed] = ['black', 'black'].map(spawn)
    colors.tween(tweened, 'white', { duration: 1, space: 'Srgba' })
    colors.followGradient(followed, HEALTH, 100)
    colors.update(0.25)
    BaseColor.c0[tweened] = BaseColor.c0[followed] = 0.9
    colors.update(0.25)
    expectColor(colors.shown(tweened), Color.srgb(0.5, 0.5, 0.5))
    expectColor(colors.shown(followed), 'lime')
  })

  test.each(['hdr', 'clip', 'map'])(
    'of junk leaves LinearColor finite and others right, under gamut %s',
    (gamut) => {
      const junk = [NaN, Infinity, -Infinity, 3e38, -3e38, 1e300, 1e-44, -1, 0, 9, 255, 2 ** 32 - 1]
      const random = seededRandom()
      const pick = (list) => list[Math.floor(random() * list.length)]
      const [game, clean] = [setUp(backend, { gamut }), setUp(backend, { gamut })]
      const { colors, LinearColor } = game
      const writes = Object.keys(CASES).flatMap((name) =>
        Object.keys(game[name]).flatMap((column) => junk.map((value) => [name, column, value])),
      )
      const [bystanders] = [game, clean].map((each) => populate(each))
      const victims = writes.map(([name], i) => {
        const [eid] = [game, clean].map((each) => {
          const victim = each.spawn(Color.from('#c86432').to(Object.keys(ColorSpace)[i % 10]))
          CASES[name][0](each.colors, victim, { red: bystanders[0] })
          CASES[name][0](each.colors, each.spawn('teal'), { red: bystanders[0] })
          return victim
        })
        bystanders.push(eid + 1)
        return eid
      })
      const ceiling = gamut === 'hdr' ? 3.5e38 : 1
      const isSound = (eid) =>
        Object.entries(LinearColor).every(
          ([key, column]) => column[eid] >= 0 && column[eid] <= (key === 'a' ? 1 : ceiling),
        )

      for (const [round, dt] of [0.1, 0, 1, 0.5, 500].entries()) {
        victims.forEach((eid, i) => {
          // First one column each, then more and more of them at once.
          const [name, column, value] =
            round === 0
              ? writes[i]
              : pick(writes.filter(([other]) => other === writes[i][0] || other === 'BaseColor'))
          game[name][column][eid] = value
        })
        colors.update(dt)
        clean.colors.update(dt)
        expect(writes.filter((_, i) => !isSound(victims[i]))).toEqual([])
        expect(
          bystanders.filter((eid) => !(linearError(colors.shown(eid), clean.colors.shown(eid)) < 1e-6)),
        ).toEqual([])
      }

      for (const eid of victims) {
        colors.stop(eid)
        colors.set(eid, 'tomato')
      }
      colors.update(0)
      for (const eid of victims) expectColor(colors.shown(eid), 'tomato')
    },
  )
})
