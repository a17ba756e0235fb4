import { Color, ColorSpace, Gradient } from 'bitecs-color'
import { Cam16, DisplayP3, Hsluv, Luma, Okhsl, Okhsv } from 'bitecs-color/models'
import { describe, expect, test } from 'vitest'
import { BACKENDS, FRAME_TOLERANCE, linearError, seededRandom, setUp } from '../../support/worlds.js'
import { EASINGS } from '../tween/tween-helpers.js'

const SPACES = Object.keys(ColorSpace)
const STOPS = ['navy', 'tomato', '#ffd70080', 'white', 'teal', 'black']
const SHORE = [
  [-50, 'navy'],
  [0.3, 'aqua'],
  [0.3, 'tan'],
  [80, 'green'],
  [80, 'white'],
]

const GRADIENTS = [
  ...SPACES.map((space) => [`in ${space}`, new Gradient(STOPS, { space })]),
  ...Object.entries({ Cam16, DisplayP3, Hsluv, Luma, Okhsl, Okhsv }).map(([name, space]) => [
    `in the model ${name}`,
    new Gradient(STOPS, { space }),
  ]),
  ...[...EASINGS, { steps: 100 }, { steps: 1000 }].map((ease) => [
    `eased by ${JSON.stringify(ease) ?? 'a function'}`,
    new Gradient(['#345', 'wheat'], { ease }),
  ]),
  ['of one color', new Gradient(['peru'])],
  [
    'at one position',
    new Gradient([
      [3, 'red'],
      [3, 'blue'],
    ]),
  ],
  ['around the hue circle', new Gradient(['red', 'red'], { space: 'Hsla', hue: 'longer' })],
  ['outside the gamut', new Gradient(['red', 'blue'], { space: 'Oklcha', hue: 'increasing' })],
  ['from blue to white', new Gradient(['blue', 'white', 'yellow'])],
  ['through transparency', new Gradient(['#0000', 'yellow', '#00f0', 'red', '#0000'])],
  ['with straight alpha', new Gradient(['red', '#0000'], { premultiplied: false })],
  ['in HDR', new Gradient([Color.linearRgb(40, 20, 4), 'red', 'black'])],
  ['that is smooth', new Gradient(STOPS, { interpolation: 'smooth' })],
  ['that is smooth in Oklcha', new Gradient(STOPS, { interpolation: 'smooth', space: 'Oklcha' })],
  ['that is stepped', new Gradient(STOPS, { interpolation: 'stepped' })],
  ['that is stepped and reversed', new Gradient(STOPS, { interpolation: 'stepped' }).reversed()],
  ['with hard stops', new Gradient(SHORE)],
  ['that is reversed', new Gradient(SHORE, { ease: 'cubicIn' }).reversed()],
  ['that is a slice', new Gradient(SHORE).slice(-20, 0.3)],
  [
    'on a tiny domain',
    new Gradient(
      [
        [0, 'red'],
        [1e-9, 'blue'],
      ],
      { space: 'Oklcha' },
    ),
  ],
  [
    'far from 0',
    new Gradient(
      [
        [86400, 'red'],
        [86401, 'blue'],
      ],
      { space: 'Oklcha' },
    ),
  ],
  [
    'far from 0, between float32 values',
    new Gradient([
      [5000.1, 'black'],
      [5000.7, 'white'],
    ]),
  ],
]

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test.each(GRADIENTS)('entities of every base space follow a gradient %s', (_, gradient) => {
    const { colors, spawn } = setUp(backend)
    const random = seededRandom()
    const [start, end] = gradient.domain
    const length = end - start || 1
    const misses = []
    const cases = SPACES.flatMap((space) =>
      Array.from({ length: Number(process.env.COUNT ?? 100) }, () => {
        const position = Math.fround(start + length * (1.1 * random() - 0.05))
        const eid = spawn(Color.WHITE.to(space))
        colors.followGradient(eid, gradient, position)
        return { eid, space, position }
      }),
    )
    colors.update(0)
    for (const { eid, space, position } of cases) {
      const meant = gradient.domain.find((stop) => Math.fround(stop) === position) ?? position
      const error = linearError(colors.get(eid), gradient.at(meant))
      if (!(error <= FRAME_TOLERANCE) || colors.get(eid).space !== space)
        misses.push({ space, position, error })
    }
    expect(misses.slice(0, 5)).toEqual([])
  })

  test.each([
    ['hard stops', new Gradient(SHORE), [-50, 0.29999, 0.3, 79.9999, 80]],
    ['steps', new Gradient(STOPS, { interpolation: 'stepped' }), [0, 0.2, 0.4, 0.6, 0.79999, 0.8, 1]],
    [
      'reversed steps',
      new Gradient(STOPS, { interpolation: 'stepped' }).reversed(),
      [0, 0.2, 0.4, 0.6, 0.8, 1],
    ],
    ['a steps easing', new Gradient(['red', 'blue'], { ease: { steps: 10 } }), [0.1, 0.3, 0.7, 0.9, 1]],
    ['a transparent stop', new Gradient(['red', '#0000', 'blue']), [0.4999, 0.5, 0.5001]],
  ])('a position right at %s gives the color that at() gives', (_, gradient, positions) => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn()
    for (const position of positions) {
      colors.followGradient(eid, gradient, position)
      colors.update(0)
      expect(linearError(colors.get(eid), gradient.at(position)), `at ${position}`).toBeLessThan(
        FRAME_TOLERANCE,
      )
    }
  })
})
