import { Color, Gradient } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { Piece, TableHead } from '../../../src/gradient/table.ts'
import { BACKENDS, expectColor, seededRandom, setUp } from '../../support/worlds.js'

const fnv1a = (text) =>
  Buffer.from(text).reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261) >>> 0

/** As close together as a million stops on 0..1: a span has some sixteen float32 values. */
function crowded(length, options) {
  const random = seededRandom()
  const stops = Array.from({ length }, (_, i) => [0.7 + i * 1e-6, Color.srgb(random(), random(), random())])
  return [new Gradient(stops, options), stops]
}

test.each([1, 255, 256, 257, 1000])(
  'the id of a gradient of %i stops is the hash of its whole JSON',
  (length) => {
    const [gradient] = crowded(length, { ease: length % 2 ? 'linear' : 'quadIn' })
    expect(setUp('scalar').colors.addGradient(gradient)).toBe(fnv1a(JSON.stringify(gradient)))
  },
)

test('gradients that hold code keep the ids of the first release', () => {
  const { colors } = setUp('scalar')
  const ease = (t) => t * t
  const gradients = [
    new Gradient(['red', '#00f8', 'gold'], { ease, space: 'Oklcha' }),
    new Gradient(
      [
        [-0.3, 'red'],
        [0, 'tan'],
        [0, 'blue'],
        [1e-46, 'gray'],
        [5000.1, 'lime'],
      ],
      { ease },
    ),
  ]
  expect(gradients.map((gradient) => colors.addGradient(gradient))).toEqual([931111998, 3882019054])
})

describe.each(BACKENDS)('crowded stops on the %s backend', (backend) => {
  test.each(['linear', 'stepped'])(
    'take two %s pieces each at most, and are right at every position',
    (interpolation) => {
      const [gradient, stops] = crowded(200, { interpolation })
      expect(gradient.baked().table.length).toBeLessThanOrEqual(
        TableHead.Size + 2 * stops.length * Piece.Size,
      )
      const { colors, spawn, ColorGradient } = setUp(backend, { capacity: 4096 })
      const atStop = new Map(stops.map(([position, color]) => [Math.fround(position), color]))
      const ids = Array.from({ length: 3300 }, () => spawn())
      for (const eid of ids) colors.followGradient(eid, gradient, 0.7 + eid * 2 ** -24)
      colors.update(0)
      for (const eid of ids) {
        const position = ColorGradient.position[eid]
        expectColor(colors.shown(eid), atStop.get(position) ?? gradient.at(position))
      }
    },
  )
})

describe.each(BACKENDS)('a gradient too long for a table on the %s backend', (backend) => {
  const [whole, stops] = crowded(33_000, { space: 'Oklcha', interpolation: 'smooth' })

  test('is followed at its stops, between them and beyond its ends', () => {
    const { colors, spawn, ColorGradient } = setUp(backend)
    const random = seededRandom()
    const atStop = new Map(stops.map(([position, color]) => [Math.fround(position), color]))
    const inside = Array.from({ length: 200 }, (_, i) => (i % 2 ? stops[i][0] : 0.7 + random() * 0.03))
    const ids = [...inside, NaN, -1, Infinity].map((position) => {
      const eid = spawn('black')
      colors.followGradient(eid, whole)
      ColorGradient.position[eid] = position
      return eid
    })
    colors.update(0)
    expect(whole.baked().table).toBeUndefined()
    expect(whole.slice(0.7, 0.70001).baked().table).toBeDefined()
    for (const eid of ids) {
      const position = ColorGradient.position[eid] || 0
      expectColor(colors.get(eid), atStop.get(position) ?? whole.at(position))
    }
  })
})
