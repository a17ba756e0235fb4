// The kernel samples a gradient at even steps, and must notice all that happens between them.
import { removeEntity } from 'bitecs'
import { Color, Gradient } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { expectColor, FRAME_TOLERANCE, linearError, seededRandom, setUp } from '../../support/worlds.js'

const evenly = (count, from, to) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1))

/** The base colors after the game has written these positions. */
function sample(gradient, positions, spaceOf, { colors, spawn, ColorGradient } = setUp('simd')) {
  const ids = positions.map((_, i) => spawn(Color.WHITE.to(spaceOf(i))))
  for (const eid of ids) colors.followGradient(eid, gradient)
  colors.update(0)
  ids.forEach((eid, i) => (ColorGradient.position[eid] = positions[i]))
  colors.update(0)
  return ids.map((eid) => colors.get(eid))
}

function expectFollowed(gradient, positions, space, game) {
  const stored = positions.map(Math.fround)
  const colors = sample(gradient, stored, () => space, game)
  const misses = stored.filter((at, i) => !(linearError(colors[i], gradient.at(at)) <= FRAME_TOLERANCE))
  expect(misses.slice(0, 5)).toEqual([])
}

// prettier-ignore
const CASES = [
  ['a spike narrower than a step', [[0, 'navy'], [0.50001, 'navy'], [0.50005, 'white'], [0.50009, 'navy'], [1, 'navy']], 0.499, 0.5021],
  ['a spike of alpha alone', [[0, 'red'], [0.50001, 'red'], [0.50005, '#f008'], [0.50009, 'red'], [1, 'red']], 0.499, 0.502],
  ['a tooth that ends in a jump', [[0, 'navy'], [0.5 + 2 ** -16, 'navy'], [0.5 + 2 ** -13, 'white'], [0.5 + 2 ** -13, 'navy'], [1, 'navy']], 0.499, 0.502],
  ['a corner between two steps', [[0, 'black'], [0.0123, 'white'], [1, 'black']], 0, 0.02],
  ['a bend that only the conversion makes', [[0, 'blue'], [0.01, 'yellow'], [1, 'yellow']], 0, 0.011],
  ['a domain with few float32 values', [[3000.1, 'black'], [3000.4, 'white']], 3000.11, 3000.39],
  ['both ends and beyond', [[-2, 'lime'], [5, 'purple']], -3, 6],
]

describe.each(['Srgba', 'LinearRgba', 'Oklcha', 'Hsva'])('a base in %s', (space) => {
  test.each(CASES)('follows %s', (_, stops, from, to) => {
    expectFollowed(new Gradient(stops), evenly(2001, from, to), space)
  })
})

test('more gradients than there are grids all show their own colors', () => {
  const [game, random] = [setUp('simd'), seededRandom()]
  const color = () => Color.srgb(random(), random(), random())
  for (let i = 0; i < 300; i++) {
    const gradient = new Gradient([color(), color()])
    for (const space of ['Srgba', 'Laba']) expectFollowed(gradient, [0.1, random(), 0.9], space, game)
  }
})

test('an entity gets the very same floats from a gradient whatever its neighbors are', () => {
  const gradient = new Gradient(CASES[4][1])
  const positions = evenly(600, 0, 0.05)
  const [alike, unlike] = [() => 'Srgba', (i) => ['Srgba', 'Hsla', 'Laba', 'Xyza'][i % 4]].map((spaceOf) =>
    sample(gradient, positions, spaceOf).flatMap((color, i) => (i % 4 ? [] : color.toArray())),
  )
  expect(unlike).toEqual(alike)
})

/** Their gradients to white have the same hash. */
const COLLIDING = ['#68ffea', '#59fe5c']

test('a gradient that gets the id of a dropped one shows its own colors', () => {
  const { world, colors, spawn } = setUp('simd')
  const ids = COLLIDING.map((hex) => {
    const gradient = new Gradient([hex, 'white'], { space: 'Srgba' })
    const eid = spawn()
    colors.playGradient(eid, gradient, { duration: 1 })
    colors.update(0.25)
    expectColor(colors.shown(eid), gradient.at(0.25))
    const id = colors.components.ColorGradient.gradient[eid]
    removeEntity(world, eid)
    expect(colors.gradients()).toEqual([])
    return id
  })
  expect(ids[1]).toBe(ids[0])
})
