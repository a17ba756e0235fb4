import { Color, ColorLayer, decodeColors, encodeColors, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, seededRandom, setUp, withoutNegatives } from '../../support/worlds.js'
import { fill } from './support.js'

/** As fills, these have one hash. */
const COLLIDING = ['#04fbec', '#180740']
/** As fills, these both want the last place in the kernel's table. */
const AT_THE_END = ['#0014f8', '#002f5d']

/** Plays so many layers that the world forgets those that are not in use. */
function churn({ colors, spawn }, count = 70) {
  const eid = spawn()
  for (let i = 0; i < count; i++) {
    colors.playLayer(eid, fill(i))
    colors.stop(eid)
  }
}

describe.each(BACKENDS)('the layers that a world knows, on %s', (backend) => {
  it.each([[COLLIDING], [AT_THE_END]])('stay apart: %j', (hexes) => {
    const { colors, spawn } = setUp(backend)
    const ids = hexes.map(() => spawn('black'))
    ids.forEach((eid, i) => colors.playLayer(eid, fill(hexes[i])))
    const copy = setUp(backend).colors
    copy.addLayer(fill(hexes[1]))
    const idMap = decodeColors(copy, encodeColors(colors, ids))
    for (const each of [colors, copy]) each.update(0)
    ids.forEach((eid, i) => {
      expectColor(colors.shown(eid), hexes[i])
      expectColor(copy.shown(idMap.get(eid)), hexes[i])
    })
  })

  it('keep one that has just finished, or was added', () => {
    const game = setUp(backend)
    const { colors, spawn } = game
    const [eid, brief, added] = [spawn(), fill('red', { duration: 1 }), fill('blue')]
    colors.addLayer(added)
    colors.playLayer(eid, brief)
    colors.update(1)
    churn(game)
    expect([colors.finished(brief), colors.layers()]).toEqual([[eid], [added]])
  })

  it('show after the store has grown', () => {
    const { colors, spawn } = setUp(backend, { capacity: 32 })
    const eid = spawn('black')
    colors.playLayer(eid, fill('red', { fadeIn: 1 }))
    colors.update(0.5)
    for (let i = 0; i < 40; i++) spawn('black')
    colors.update(0.5)
    expectColor(colors.shown(eid), 'red')
  })

  it('wake the entities that waited for one, also between two updates', () => {
    const sender = setUp(backend)
    const [saved, red] = [sender.spawn('black'), fill('red')]
    sender.colors.playLayer(saved, red)
    const { colors } = setUp(backend)
    colors.addLayer(fill('blue'))
    const eid = decodeColors(colors, encodeColors(sender.colors, [saved], { definitions: false })).get(saved)
    colors.update(0)
    expectColor(colors.shown(eid), 'black')
    colors.addLayer(red)
    colors.systems.resolve()
    expectColor(colors.shown(eid), 'red')
  })
})

it('shows more layers with gradients than the kernel has room for', () => {
  const { colors, spawn } = setUp('simd')
  const ids = Array.from({ length: 270 }, () => spawn('black'))
  const hexOf = (eid) => eid * 50_000
  for (const eid of ids) {
    const gradient = new Gradient(['black', hexOf(eid)], { space: 'LinearRgba' })
    colors.playLayer(eid, fill(gradient, { duration: 1, hold: true }))
  }
  colors.update(1)
  for (const eid of ids) expectColor(colors.shown(eid), hexOf(eid))
})

it('shows more layers than the kernel has places for, and others after those', () => {
  const { colors, spawn } = setUp('simd')
  const ids = Array.from({ length: 4200 }, () => spawn('black'))
  for (const eid of ids) colors.playLayer(eid, fill(eid * 3000))
  colors.update(0)
  for (const eid of ids.slice(-50)) expectColor(colors.shown(eid), eid * 3000)
  for (const eid of ids) colors.stop(eid)
  for (let round = 1; round <= 30; round++) {
    const some = ids.slice(0, 200)
    for (const eid of some) {
      colors.stop(eid)
      colors.playLayer(eid, fill(round * 256 + eid, { name: 'later' }))
    }
    colors.update(0)
    for (const eid of some.slice(-3)) expectColor(colors.shown(eid), round * 256 + eid)
  }
})

// Released saves hold these, and no JSON by which to work them out again.
it.each([
  [{ blend: 'gray' }, 3139481842],
  [{ blend: 'mix', color: 'red' }, 1266539413],
  [{ blend: 'multiply', color: new Gradient(['red', 'blue']) }, 1520985413],
])('a layer with an easing function keeps its released id (%#)', (options, id) => {
  // The id follows from what the function gives.
  const layer = new ColorLayer({ ...options, duration: 1, ease: (t) => t * t })
  expect(setUp('scalar').colors.addLayer(layer)).toBe(id)
})

describe('a layer with a long gradient', () => {
  const random = seededRandom()
  const gradientOf = (count) =>
    new Gradient(Array.from({ length: count }, () => Color.srgb(random(), random(), random())))
  const layerOf = (color, blend = 'fill') => new ColorLayer({ blend, color, duration: 1 })

  it('takes room in proportion to its stops', () => {
    for (const count of [100, 10_000])
      expect(layerOf(gradientOf(count)).baked().record.length).toBeLessThan(5000 + 20 * count)
  })

  it.each(BACKENDS)('shows every part of it on the %s backend', (backend) => {
    const gradient = gradientOf(2000)
    for (const blend of ['fill', 'mix']) {
      const { colors, spawn } = setUp(backend)
      const layer = layerOf(gradient, blend)
      // Shares that float32 holds, since the color changes so fast.
      const shares = Array.from({ length: 200 }, () => Math.floor(random() * 4096) / 4096)
      const ids = shares.map(() => spawn('black'))
      ids.forEach((eid, i) => colors.playLayer(eid, layer, { elapsed: shares[i] }))
      colors.update(0)
      ids.forEach((eid, i) => expectColor(colors.shown(eid), withoutNegatives(gradient.at(shares[i]))))
    }
  })
})
