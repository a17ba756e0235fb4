// The kernel keeps converted base colors and whole batches between frames. The scalar backend keeps nothing, and the
// formula test holds it to the specification, so it is the oracle here.
import { removeEntity } from 'bitecs'
import { Color, ColorSpace } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, FRAME_TOLERANCE, seededRandom, setUp } from '../../support/worlds.js'

const SPACES = Object.keys(ColorSpace)
const DT = 1 / 60

/** The same calls go to a world on each backend. */
function createTwins() {
  const worlds = BACKENDS.map((backend) => setUp(backend, { capacity: 64 }))
  const both = (action) => worlds.map(action)[0]
  function frame(ids) {
    both(({ colors }) => colors.update(DT))
    const [simd, scalar] = worlds.map(({ LinearColor }) => Object.values(LinearColor))
    const wrong = ids.filter((eid) =>
      simd.some((column, i) => !(Math.abs(column[eid] - scalar[i][eid]) <= FRAME_TOLERANCE)),
    )
    expect(wrong).toEqual([])
  }
  return { both, frame }
}

const muted = (random) => Color.srgba(...[0, 1, 2].map(() => 0.3 + 0.4 * random()), 0.5 + 0.5 * random())

const EFFECTS = [
  (colors, eid) => colors.cycleHue(eid, 200),
  (colors, eid) => colors.pulse(eid, { amount: 0.1, period: 0.5 }),
  (colors, eid) => colors.flash(eid, 'white', { duration: 0.2 }),
  (colors, eid) => colors.mix(eid, 'slategray', 0.5),
  (colors, eid) => colors.tweenTint(eid, '#fc88', { duration: 0.3 }),
]

const DISTURBANCES = {
  'a direct write to a channel': ({ BaseColor }, eid) => (BaseColor.c1[eid] *= 0.9),
  'a direct write to alpha': ({ BaseColor }, eid) => (BaseColor.alpha[eid] = 0.25),
  'a direct write to the space': ({ BaseColor }, eid) => {
    BaseColor.space[eid] = ColorSpace.LinearRgba
    BaseColor.c0[eid] = BaseColor.c1[eid] = BaseColor.c2[eid] = 0.3
  },
  'a new color': ({ colors }, eid) => colors.set(eid, 'cadetblue'),
  'a new mix': ({ colors }, eid) => colors.mix(eid, '#9788', 0.3, { space: 'Srgba' }),
  'a mix moved to another space': ({ colors, ColorMix }, eid) => {
    if (ColorMix.factor[eid] === 0) return colors.mix(eid, 'gray', 0.1)
    ColorMix.space[eid] = ColorSpace.LinearRgba
    ColorMix.c0[eid] = ColorMix.c1[eid] = ColorMix.c2[eid] = 0.2
  },
  'a lost effect': ({ colors, HueShift }, eid) => colors.stop(eid, HueShift),
  'a tween of the base': ({ colors }, eid) => colors.tween(eid, 'rosybrown', { duration: 2 * DT }),
  'a pause': ({ colors }, eid) => colors.pause(eid),
  'a recycled id': ({ world, colors, spawn }, eid) => {
    removeEntity(world, eid)
    colors.cycleHue(spawn('darkkhaki'), 50)
  },
  'growth of the stores': ({ spawn }) => {
    for (let i = 0; i < 100; i++) spawn('red')
  },
}

describe.each([
  { layout: 'whole blocks of like entities', spaceOf: () => 'Srgba' },
  { layout: 'unlike neighbors', spaceOf: (i) => SPACES[i % SPACES.length] },
])('among $layout', ({ spaceOf }) => {
  test.each(Object.keys(DISTURBANCES))('nothing kept outlives %s', (name) => {
    const { both, frame } = createTwins()
    const random = seededRandom()
    const ids = Array.from({ length: 200 }, (_, i) => {
      const color = muted(random).to(spaceOf(i))
      return both(({ colors, spawn }) => {
        const eid = spawn(color)
        colors.cycleHue(eid, 100 + i)
        return eid
      })
    })
    for (let round = 0; round < 3; round++) {
      for (let i = 0; i < 4; i++) frame(ids)
      for (const eid of [ids[40], ids[41], ids[199]]) both((side) => DISTURBANCES[name](side, eid))
    }
    for (let i = 0; i < 4; i++) frame(ids)
  })
})

test.each(['BaseColor', 'ColorMix'])(
  'a mix of equal alphas notices a direct write to the alpha of %s',
  (name) => {
    const { both, frame } = createTwins()
    const ids = Array.from({ length: 200 }, () => both(({ spawn }) => spawn('teal')))
    both(({ colors }) => ids.forEach((eid) => colors.mix(eid, 'gold', 0)))
    for (let i = 1; i <= 15; i++) {
      both(({ ColorMix }) => ColorMix.factor.fill(i / 16))
      if (i % 5 === 0) both((side) => (side[name].alpha[ids[70]] = i === 10 ? 1 : 0.5))
      frame(ids)
    }
  },
)

test('the plan stays right through long churn with more kinds of entity than it has open pages', () => {
  const { both, frame } = createTwins()
  const random = seededRandom()
  const pick = (list) => list[Math.floor(random() * list.length)]
  function dress(eid) {
    const color = muted(random).to(pick(SPACES))
    const effects = EFFECTS.filter(() => random() < 0.5)
    both(({ colors }) => {
      colors.stop(eid)
      colors.set(eid, color)
      for (const effect of effects) effect(colors, eid)
    })
    return eid
  }
  const ids = Array.from({ length: 3000 }, () => dress(both(({ spawn }) => spawn())))
  for (let i = 0; i < 60; i++) {
    for (let changes = i % 10 === 0 ? 1500 : 30; changes > 0; changes--) dress(pick(ids))
    frame(ids)
  }
})

test('an entity gets the very same floats whatever its neighbors are', () => {
  const [alike, unlike] = [() => 'Srgba', (i) => SPACES[i % SPACES.length]].map((spaceOf) => {
    const { colors, spawn } = setUp('simd')
    const random = seededRandom()
    const ids = Array.from({ length: 300 }, (_, i) => spawn(muted(random).to(spaceOf(i))))
    for (const eid of ids) for (const effect of EFFECTS) effect(colors, eid)
    for (let i = 0; i < 5; i++) colors.update(DT)
    return ids.filter((_, i) => i % SPACES.length === 0).map((eid) => colors.shown(eid).toArray())
  })
  expect(unlike).toEqual(alike)
})
