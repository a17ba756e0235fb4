import { Color, ColorSpace } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { asStored, BACKENDS, FRAME_TOLERANCE, linearError, seededRandom, setUp } from '../support/worlds.js'

const SPACES = Object.keys(ColorSpace)
const HEXAGON = ['Hsla', 'Hsva', 'Hwba']
const COUNT = Number(process.env.COUNT ?? 6001)

function createCases(random) {
  const between = (low, high) => Math.fround(low + (high - low) * random())
  const pick = (list) => list[Math.floor(random() * list.length)]
  const sometimes = (make) => (random() < 0.5 ? make() : undefined)
  const plain = () => Color.srgb(random(), random(), random())
  const kinds = [
    plain,
    plain,
    plain,
    () => Color.from(pick(['white', 'black', 'red', 'lime', 'blue', 'yellow', 'cyan', 'magenta'])),
    (level = random()) => Color.srgb(level, level, level),
    () => Color.srgb(between(0, 0.05), between(0, 0.05), between(0, 0.05)),
    () => Color.hsl(pick([0, 0.001, 359.999]), random(), random()),
    () => Color.oklch(between(0.2, 0.9), between(0, 0.1), pick([0, 0.001, 359.999])),
    () => Color.oklch(random(), between(0.1, 0.4), between(0, 360)),
    () => Color.linearRgb(between(0, 8), between(0, 8), between(0, 8)),
  ]
  const color = (space) =>
    asStored(
      pick(kinds)()
        .withAlpha(pick([1, 1, 0, random()]))
        .to(space),
    )
  const shape = () => ({
    space: pick(SPACES),
    mix: sometimes(() => ({
      space: pick(SPACES),
      hue: pick(['shorter', 'longer', 'increasing', 'decreasing']),
      premultiplied: random() < 0.5,
    })),
    ...Object.fromEntries(['hue', 'luminance', 'tint', 'flash'].map((effect) => [effect, random() < 0.5])),
  })

  // Stretches of like entities take the kernel's path for whole blocks; the rest is mixed id by id.
  const cases = []
  while (cases.length < COUNT) {
    const { space, mix, hue, luminance, tint, flash } = shape()
    for (let left = random() < 0.02 ? 100 : 1; left > 0 && cases.length < COUNT; left--) {
      cases.push({
        base: color(space),
        mix: mix && {
          target: color(mix.space),
          factor: pick([0, 1, between(0, 1), between(0, 1)]),
          options: mix,
        },
        degrees: hue ? between(-720, 720) : undefined,
        amount: luminance ? between(-0.6, 0.6) : undefined,
        tint: tint ? asStored(plain().toLinear().withAlpha(random())) : undefined,
        flash: flash ? { color: asStored(plain().toLinear()), strength: between(0.01, 1) } : undefined,
      })
    }
  }
  return cases
}

/** Lowers the chroma by plain halving, far past the precision that is asked for. */
function mapIntoGamut(color) {
  const fits = (candidate, slack) =>
    candidate
      .toLinear()
      .toArray()
      .slice(0, 3)
      .every((value) => value >= -slack && value <= 1 + slack)
  if (fits(color, 5e-5)) return color
  const { lightness, chroma, hue, alpha } = color.to('Oklcha')
  let [low, high] = [0, chroma]
  for (let step = 0; step < 30; step++) {
    if (fits(Color.oklch(lightness, (low + high) / 2, hue), 0)) low = (low + high) / 2
    else high = (low + high) / 2
  }
  return Color.oklcha(lightness, low, hue, alpha)
}

/** The specification, written with `Color`. */
function formula({ base, mix, degrees = 0, amount = 0, tint = Color.WHITE, flash }, gamut) {
  const mixed = mix ? base.mix(mix.target, mix.factor, mix.options) : base
  const linear = mixed.rotateHue(degrees).lighter(amount).toLinear().toArray()
  let color = Color.linearRgba(...linear.map((value, i) => value * tint.toArray()[i]))
  if (flash) color = color.mix(flash.color.withAlpha(color.alpha), flash.strength)
  const channels = (gamut === 'map' ? mapIntoGamut(color) : color).toLinear().toArray()
  return Color.linearRgba(
    ...channels.map((value, i) => Math.min(Math.max(value, 0), gamut === 'hdr' && i < 3 ? Infinity : 1)),
  )
}

const isInGamut = (color) =>
  color
    .toSrgba()
    .toArray()
    .every((value) => value > -1e-6 && value < 1 + 1e-6)

/** HSL and HSV have poles outside the gamut. Only colors that pass through one of them out there are exempt. */
function meetsPole({ base, mix }) {
  const hasPoles = (space) => space === 'Hsla' || space === 'Hsva'
  if (hasPoles(base.space) && !isInGamut(mix ? base.mix(mix.target, mix.factor, mix.options) : base))
    return true
  return mix !== undefined && hasPoles(mix.options.space) && !(isInGamut(base) && isInGamut(mix.target))
}

/** The shorter and the longer arc trade places where the hues are opposite. */
function isAtArcFlip({ base, mix }) {
  if (!mix || !['Lcha', 'Oklcha', ...HEXAGON].includes(mix.options.space)) return false
  return Math.abs(Math.abs(base.to(mix.options.space).hue - mix.target.hue) - 180) < 0.01
}

/** Whether a change of the inputs by a rounding error makes the formula itself jump. */
function isAtJump(item, gamut) {
  const nudge = (color, index, step) =>
    Color.fromArray(
      color.space,
      color.toArray().map((value, i) => (i === index ? value + step * Math.max(1, Math.abs(value)) : value)),
    )
  const expected = formula(item, gamut)
  return [0, 1, 2].some((index) =>
    [-4e-6, 4e-6].some(
      (step) =>
        linearError(formula({ ...item, base: nudge(item.base, index, step) }, gamut), expected) >
        5 * FRAME_TOLERANCE,
    ),
  )
}

describe.each(BACKENDS)('the frame formula on the %s backend', (backend) => {
  test.each(['hdr', 'clip', 'map'])('holds for any mixture of spaces and effects under gamut %s', (gamut) => {
    const { colors, spawn, Flash } = setUp(backend, { gamut })
    const cases = createCases(seededRandom())
    const ids = cases.map(({ base, mix, degrees, amount, tint, flash }) => {
      const eid = spawn(base)
      if (mix) colors.mix(eid, mix.target, mix.factor, mix.options)
      if (degrees !== undefined) colors.shiftHue(eid, degrees)
      if (amount !== undefined) colors.shiftLuminance(eid, amount)
      if (tint) colors.tint(eid, tint)
      if (flash) {
        colors.flash(eid, flash.color, { duration: 1 })
        Flash.strength[eid] = flash.strength
      }
      return eid
    })
    colors.update(0)

    const misses = cases
      .map((item, i) => ({ item, error: linearError(colors.shown(ids[i]), formula(item, gamut)) }))
      .filter(({ error }) => !(error <= FRAME_TOLERANCE))
    const faults = misses.filter(
      ({ item }) => !meetsPole(item) && !isAtArcFlip(item) && !isAtJump(item, gamut),
    )
    expect(faults.slice(0, 5).map((fault) => JSON.stringify(fault))).toEqual([])
    expect(misses.length).toBeLessThan(COUNT / 500)
  })

  test.each(HEXAGON)('keeps the hue that a %s black was given while the mix factor is 0', (space) => {
    const { colors, spawn } = setUp(backend)
    const base = Color.fromArray(space, space === 'Hwba' ? [120, 0, 1] : [120, 1, 0])
    const eid = spawn(base)
    colors.mix(eid, 'red', 0)
    colors.shiftLuminance(eid, 0.25)
    colors.update(0)
    expect(linearError(colors.shown(eid), base.lighter(0.25))).toBeLessThan(FRAME_TOLERANCE)
  })
})
