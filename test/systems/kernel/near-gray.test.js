// Near gray, float32 does not know a hue well enough for a mix to spread it over a vivid color.
import { Color, ColorSpace } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import {
  asStored,
  BACKENDS,
  FRAME_TOLERANCE,
  linearError,
  seededRandom,
  setUp,
} from '../../support/worlds.js'

const SPACES = Object.keys(ColorSpace)
const POLAR = ['Oklcha', 'Lcha', 'Hsla', 'Hsva', 'Hwba']
const VIVID = ['red', 'lime', 'blue', 'yellow', 'cyan', 'magenta']
const COUNT = Number(process.env.COUNT ?? 3000)

const pick = (random, list) => list[Math.floor(random() * list.length)]

/** A color whose channels lie between a ten-thousandth and a tenth apart, for their size. */
function nearGray(random) {
  const level = pick(random, [1, random(), 0.01 + 0.1 * random()])
  const spread = 10 ** (-4 + 3 * random())
  const drops = [0, spread, spread * random()]
  const turn = Math.floor(3 * random())
  return Color.srgb(...drops.map((_, i) => level * (1 - drops[(i + turn) % 3])))
}

const clipped = (color) =>
  Color.fromArray(
    'LinearRgba',
    color
      .toLinear()
      .toArray()
      .map((x) => Math.max(x, 0)),
  )

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('a nearly neutral gray mixes with red in Oklcha', () => {
    const { colors, spawn } = setUp(backend)
    const base = asStored(Color.srgb(0.9, 0.9, 0.9003))
    const eid = spawn(base)
    colors.mix(eid, 'red', 0.5, { space: 'Oklcha' })
    colors.update(0)
    expect(linearError(colors.shown(eid), base.mix('red', 0.5, { space: 'Oklcha' }))).toBeLessThan(
      FRAME_TOLERANCE,
    )
  })

  test.each(POLAR)('near grays of any space mix with vivid colors in %s, frame after frame', (space) => {
    const { colors, spawn, ColorMix } = setUp(backend)
    const random = seededRandom()
    const cases = Array.from({ length: COUNT }, (_, i) => {
      // First stretches of one base space, then all of them mixed.
      const baseSpace = i < COUNT / 2 ? SPACES[(i >> 7) % SPACES.length] : pick(random, SPACES)
      const base = asStored(
        nearGray(random)
          .withAlpha(pick(random, [1, 0.02]))
          .to(baseSpace),
      )
      const target = asStored(Color.from(pick(random, VIVID)).to(space))
      const eid = spawn(base)
      colors.mix(eid, target, 0, { space })
      return { eid, base, target }
    }).filter(({ base, target }) => {
      // Where the mix itself jumps, either side is right.
      const from = base.to(space)
      const isAtGrayLimit = space === 'Hwba' && from.whiteness + from.blackness > 1 - 2e-5
      return !isAtGrayLimit && Math.abs(Math.abs(from.hue - target.hue) - 180) > 0.05
    })
    expect(cases.length).toBeGreaterThan(COUNT / 2)
    for (let frame = 0; frame < 4; frame++) {
      for (const { eid } of cases) ColorMix.factor[eid] = random()
      colors.update(0)
      const misses = cases.filter(({ eid, base, target }) => {
        const expected = clipped(base.mix(target, ColorMix.factor[eid], { space, premultiplied: true }))
        return !(linearError(colors.shown(eid), expected) <= FRAME_TOLERANCE)
      })
      expect(misses.slice(0, 3).map((miss) => JSON.stringify(miss))).toEqual([])
    }
  })
})

/** What each backend shows for the entities that `prepare` sets up. */
function showOnBoth(bases, prepare) {
  return BACKENDS.map((backend) => {
    const { colors, spawn } = setUp(backend)
    const ids = bases.map((base) => spawn(base))
    ids.forEach((eid, i) => prepare(colors, eid, i))
    colors.update(0)
    return ids.map((eid) => colors.shown(eid))
  })
}

test('a new lightness brings out the same color from a mix of near grays in Hsla on both backends', () => {
  const random = seededRandom()
  const bases = Array.from({ length: COUNT }, () => nearGray(random).to('Hsla'))
  const [simd, scalar] = showOnBoth(bases, (colors, eid, i) => {
    colors.mix(eid, bases[i].darker(1e-4), 0.5, { space: SPACES[i % SPACES.length] })
    colors.shiftLuminance(eid, 0.5 - bases[i].lightness)
  })
  expect(bases.filter((_, i) => !(linearError(simd[i], scalar[i]) <= FRAME_TOLERANCE))).toEqual([])
})

// The kernel's polynomials leave a trace in the last bits, which the scalar code does not.
describe.each([
  ['plain grays', (random, level = random()) => Color.srgb(level, level, level)],
  ['muted colors', (random) => Color.hsl(360 * random(), 0.1 + 0.2 * random(), 0.3 + 0.4 * random())],
])('%s stay in the kernel', (_, create) => {
  test.each(POLAR.flatMap((space) => ['Srgba', 'Oklaba', 'Laba'].map((base) => [base, space])))(
    'from %s in %s',
    (baseSpace, space) => {
      const random = seededRandom()
      const bases = Array.from({ length: 500 }, () => create(random).to(baseSpace))
      const [simd, scalar] = showOnBoth(bases, (colors, eid) => colors.mix(eid, 'peru', 0.4, { space }))
      const same = simd.filter((color, i) => linearError(color, scalar[i]) === 0)
      expect(same.length).toBeLessThan(5)
    },
  )
})
