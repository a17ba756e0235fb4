import { Color, ColorLayer, Gradient } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

describe('lone layers in the kernel', () => {
  const gradient = new Gradient(['white', '#f808', 'navy'])

  it.each(['multiply', 'add', 'fill'])('%s as in the scalar code, whatever their neighbors do', (blend) => {
    const timings = [
      { fadeOut: 0.4 },
      { repeat: 2, fadeOut: 0.2 },
      { hold: true, fadeOut: 0.4 },
      { repeat: Infinity, ignoreTimeScale: true },
      { repeat: 1, yoyo: true },
      { fadeIn: 0.3 },
    ]
    for (const timing of timings) {
      const layer = new ColorLayer({ blend, color: gradient, duration: 0.5, ...timing })
      const others = ['mix', 'multiply', 'fill'].map(
        (each) => new ColorLayer({ blend: each, color: 'gold', strength: 0.5, duration: 0.2 }),
      )
      const [kernel, scalar] = BACKENDS.map((backend) => {
        const { colors, spawn } = setUp(backend)
        const ids = Array.from({ length: 100 }, () => spawn('teal'))
        colors.timeScale = 0.5
        ids.forEach((eid, i) =>
          colors.playLayer(eid, i % 17 === 5 ? others[1] : layer, {
            strength: i / 99,
            duration: 0.25 + i / 256,
          }),
        )
        others.forEach((other, i) => colors.playLayer(ids[40 + i], other))
        colors.setSpeed(ids[50], 2)
        return Array.from({ length: 24 }, (_, frame) => {
          if (frame === 3) colors.stopLayer(ids[60], layer)
          colors.update(0.107)
          return { shown: ids.map((eid) => colors.shown(eid)), finished: [...colors.finished(layer)] }
        })
      })
      kernel.forEach(({ shown, finished }, frame) => {
        expect(finished).toEqual(scalar[frame].finished)
        shown.forEach((color, i) => expectColor(color, scalar[frame].shown[i]))
      })
    }
  })
})

describe("a layer's gradient in the kernel", () => {
  // All of it happens between two or three neighboring nodes of the kernel's grid.
  const band = [0.5002, 0.5005, 0.5007, 0.5013]
  const gradient = new Gradient(
    [
      [0, 'black'],
      [band[0], 'black'],
      [band[1], 'white'],
      [band[2], 'red'],
      [band[2], 'lime'],
      [band[3], 'blue'],
      [1, 'white'],
    ],
    { space: 'LinearRgba' },
  )
  const layer = new ColorLayer({ blend: 'multiply', color: gradient, duration: 1, hold: true })
  const white = new ColorLayer({ blend: 'multiply', color: 'white' })
  const shares = Array.from({ length: 400 }, (_, i) =>
    Math.fround(i < 200 ? i / 199 : 0.498 + (i - 200) / 40_001),
  )

  it.each([
    ['alone', []],
    ['beside another', [white]],
  ])('keeps narrow bands and hard stops, %s', (_, others) => {
    const { colors, spawn } = setUp('simd')
    const ids = shares.map(() => spawn(Color.linearRgb(1, 1, 1)))
    ids.forEach((eid, i) => colors.playLayer(eid, layer, { elapsed: shares[i] }))
    for (const other of others) colors.playLayer(ids, other)
    colors.update(0)
    ids.forEach((eid, i) => expectColor(colors.shown(eid), gradient.at(shares[i])))
  })
})
