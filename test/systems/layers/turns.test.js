import { Color, ColorLayer } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const hue = (amount, options) => new ColorLayer({ blend: 'hue', amount, ...options })
const lift = (amount, options) => new ColorLayer({ blend: 'luminance', amount, ...options })

/** Dull enough to stay in the gamut at every hue. */
const clay = (degrees = 0, lightness = 0.6) => Color.oklch(lightness, 0.07, 40 + degrees)

describe.each(BACKENDS)('on the %s backend', (backend) => {
  function shownUnder(layers, base = clay(), dt = 0) {
    const { colors, spawn } = setUp(backend)
    const eid = spawn(base)
    for (const layer of layers) colors.playLayer(eid, layer)
    colors.update(dt)
    return colors.shown(eid)
  }

  it("a rainbow lies over the entity's own hue shift, and leaves it", () => {
    const { colors, spawn } = setUp(backend)
    const rainbow = hue([0, 360], { duration: 1, repeat: Infinity })
    const enemy = spawn(clay())
    colors.shiftHue(enemy, 50)
    colors.playLayer(enemy, rainbow)
    for (let frame = 1; frame <= 100; frame++) {
      colors.update(0.037)
      expectColor(colors.shown(enemy), clay(50 + 360 * 0.037 * frame))
    }
    colors.stopLayer(enemy, rainbow)
    colors.update(0)
    expectColor(colors.shown(enemy), clay(50))
  })

  it.each(['Srgba', 'Hsla', 'Laba'])('a hue layer turns in Oklab, also on a base in %s', (space) => {
    expectColor(shownUnder([hue(120)], clay().to(space)), clay(120))
  })

  it('hue layers add up, and a weak one blends toward the turned color', () => {
    expectColor(shownUnder([hue(100), hue(-30)]), clay(70))
    expectColor(shownUnder([hue(180, { strength: 0.5 })]), Color.oklch(0.6, 0, 0))
    expectColor(shownUnder([hue(90, { strength: 0.5 })]), Color.oklch(0.6, 0.07 * Math.SQRT1_2, 85))
  })

  it('many turns in one pass are all made', () => {
    const spin = hue([0, 36_000], { duration: 1, ease: 'quadIn' })
    expectColor(shownUnder([spin], clay(), 0.25), clay(36_000 / 16))
  })

  it('luminance layers add up before lightness is clamped', () => {
    expectColor(shownUnder([lift(0.2, { strength: 0.5 })]), clay(0, 0.7))
    expectColor(shownUnder([lift(0.8), lift(-0.7)]), clay(0, 0.7))
    expectColor(shownUnder([lift(3)], 'gray'), 'white')
    expectColor(shownUnder([lift(-3)], 'gray'), 'black')
  })

  it('a throb goes there and back', () => {
    const throb = lift([0, 0.2], { duration: 0.5, repeat: Infinity, yoyo: true })
    expectColor(shownUnder([throb], clay(), 0.125), clay(0, 0.65))
    expectColor(shownUnder([throb], clay(), 0.625), clay(0, 0.75))
  })

  it('a mix layer comes after both, whatever the order of the calls', () => {
    const layers = [new ColorLayer({ blend: 'mix', color: 'teal', strength: 0.5 }), lift(0.1), hue(90)]
    const expected = clay(90, 0.7).to('Oklaba').mix('teal', 0.5)
    expectColor(shownUnder(layers), expected)
    expectColor(shownUnder(layers.toReversed()), expected)
  })

  it('a rim adds a quarter of its light to a plain color, under a fill', () => {
    const rim = new ColorLayer({ blend: 'rim', color: Color.linearRgba(1, 0.5, 0, 0.5), strength: 0.8 })
    const base = Color.linearRgb(0.2, 0.2, 0.2)
    expectColor(shownUnder([rim], base), Color.linearRgb(0.3, 0.25, 0.2))
    expectColor(shownUnder([new ColorLayer({ blend: 'fill', color: 'teal' }), rim], base), 'teal')
  })
})

it.each([
  [{ blend: 'hue' }, /amount must be given for the blend "hue"/],
  [{ blend: 'hue', amount: 5, color: 'red' }, /color must be left out .* takes amount/],
  [{ blend: 'mix', color: 'red', amount: 5 }, /amount must be left out/],
  [{ blend: 'hue', amount: '90' }, /amount must be a number or \[from, to\]/],
  [{ blend: 'hue', amount: [0, 1, 2], duration: 1 }, /amount must be a number or \[from, to\]/],
  [{ blend: 'luminance', amount: [0, NaN], duration: 1 }, /end of amount/],
  [{ blend: 'luminance', amount: [0, 1] }, /duration must be given/],
  [{ blend: 'hue', amount: [0, 1e6], duration: 1 }, /at most 36000 degrees/],
  [{ blend: 'rim' }, /color must be given/],
])('%j is refused', (options, message) => {
  expect(() => new ColorLayer(options)).toThrow(message)
})

it('a layer keeps its amounts, whatever becomes of the list', () => {
  const amount = [0, 360]
  const layer = hue(amount, { duration: 1 })
  amount[1] = 5
  layer.toJSON().amount[0] = 5
  expect(layer.toJSON()).toEqual({ blend: 'hue', amount: [0, 360], duration: 1 })
})
