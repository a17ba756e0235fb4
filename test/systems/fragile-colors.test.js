// Some colors magnify float32's rounding past the frame's promise. They must be right in every frame, not only the first.
import { Color } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import {
  asStored,
  BACKENDS,
  FRAME_TOLERANCE,
  linearError,
  seededRandom,
  setUp,
  withoutNegatives,
} from '../support/worlds.js'
import { blend } from './tween/tween-helpers.js'

const COUNT = 160
const FRAMES = 10
const DT = 1 / 16
const TARGET = asStored(Color.oklab(0.6, 0.05, -0.1))

/** So far outside the gamut that the short cone's response cancels, where its cube root is steepest. */
function cancelingColor(random) {
  const [lightness, a] = [0.5 + 0.3 * random(), 0.2 * random() - 0.1]
  return Color.oklab(lightness, a, (lightness - 0.0894841775 * a) / 1.291485548)
}

const plainColor = (random) => Color.srgb(0.6 + 0.3 * random(), 0.4 * random(), 0.2 + 0.3 * random())

function mixing(target, options) {
  return {
    start(colors, eid) {
      colors.mix(eid, target, 0, options)
      colors.tweenMix(eid, 1, { duration: 1 })
    },
    colorAfter: (base, seconds) => blend(base, target, seconds, options),
  }
}

/** Each makes one entity's base and effect. The effect moves while the base stays, so a converted base may be kept. */
const EFFECTS = {
  'a hue cycle': (random, isFragile) => ({
    base: (isFragile ? cancelingColor : plainColor)(random).toLinear(),
    start: (colors, eid) => colors.cycleHue(eid, 200),
    colorAfter: (base, seconds) => base.rotateHue(200 * seconds),
  }),
  'a moving mix': (random, isFragile) => ({
    base: (isFragile ? cancelingColor : plainColor)(random).toSrgba(),
    ...mixing(TARGET),
  }),
  // Whether the mix goes around the whole circle hangs on the last digits of the base's hue.
  'a mix toward nearly the same hue': (random, isFragile) => {
    const base = asStored(plainColor(random))
    const gap = (isFragile ? 4e-5 : 30) * (random() < 0.5 ? -1 : 1)
    const target = asStored(Color.oklch(0.7, 0.1, base.to('Oklcha').hue + gap))
    return { base, ...mixing(target, { space: 'Oklcha', hue: 'increasing' }) }
  },
}

/** Which ids have the effect, and which of those a fragile color. */
const LAYOUTS = {
  'fill whole blocks': { moves: () => true, isFragile: () => true },
  'stand alone among like entities': { moves: () => true, isFragile: (eid) => eid % 31 === 1 },
  'are scattered among still entities': { moves: (eid) => eid % 3 === 0, isFragile: () => true },
  'are some of a scattered few': { moves: (eid) => eid % 3 === 0, isFragile: (eid) => eid % 4 === 0 },
}

describe.each(BACKENDS)('fragile colors on the %s backend', (backend) => {
  describe.each(Object.keys(EFFECTS))('under %s', (effect) => {
    test.each(Object.keys(LAYOUTS))('follow the formula in every frame where they %s', (layout) => {
      const { moves, isFragile } = LAYOUTS[layout]
      const { colors, spawn } = setUp(backend)
      const random = seededRandom()
      const ids = Array.from({ length: COUNT }, () => spawn('teal')).filter(moves)

      // The plain colors go first and last, so that the fragile ones also replace something remembered, and the reverse.
      for (const hasFragile of [false, true, false]) {
        const entities = ids.map((eid) => {
          const { base, start, colorAfter } = EFFECTS[effect](random, hasFragile && isFragile(eid))
          colors.stop(eid)
          colors.set(eid, asStored(base))
          start(colors, eid)
          return { eid, wantedAfter: (seconds) => withoutNegatives(colorAfter(asStored(base), seconds)) }
        })
        for (let frame = 1; frame <= FRAMES; frame++) {
          colors.update(DT)
          const faults = entities
            .map(({ eid, wantedAfter }) => ({
              eid,
              error: linearError(colors.shown(eid), wantedAfter(frame * DT)),
            }))
            .filter(({ error }) => !(error <= FRAME_TOLERANCE))
          expect(faults.slice(0, 3), `frame ${frame}, fragile: ${hasFragile}`).toEqual([])
        }
      }
    })
  })
})
