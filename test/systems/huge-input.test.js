import { createWorld } from 'bitecs'
import { Color, createColorPlugin, createTimeline, Gradient, lighten } from 'bitecs-color'
import { Cam16 } from 'bitecs-color/models'
import { describe, expect, test } from 'vitest'
import { BACKENDS, setUp } from '../support/worlds.js'

/** Its pages are never touched. It has more keys than an engine can list, so trying that gives another error. */
const pixels = new Uint8ClampedArray(2 ** 30)

function refuseWalk() {
  throw new Error('It was walked')
}

const array = new Proxy(Array.from({ length: 1000 }), {
  ownKeys: refuseWalk,
  get: (target, key) => (key === '5' ? refuseWalk() : target[key]),
})

describe.each([
  ['a typed array of 1073741824', pixels],
  ['an array of 1000', array],
])('%s is refused without a walk over it', (message, huge) => {
  test.each(
    Object.entries({
      'Color.from': () => Color.from(huge),
      mix: () => Color.WHITE.mix(huge, 0.5),
      'the options of mix': () => Color.WHITE.mix('red', 0.5, huge),
      'the toolkit': () => lighten(huge, 0.1),
      'a stop': () => new Gradient(['red', huge]),
      'the options of a gradient': () => new Gradient(['red'], huge),
      'the options of the plugin': () => createColorPlugin(createWorld(), huge),
      'a white point': () => Cam16.with({ whitePoint: huge }),
    }),
  )('by %s', (_, call) => expect(call).toThrow(message))

  describe.each(BACKENDS)('on the %s backend', (backend) => {
    test.each(
      Object.entries({
        set: ({ colors }, eid) => colors.set(eid, huge),
        tint: ({ colors }, eid) => colors.tint(eid, huge),
        tween: ({ colors }, eid) => colors.tween(eid, huge, { duration: 1 }),
        fade: ({ colors }, eid) => colors.fade(eid, huge, { duration: 1 }),
        'the options of a tween': ({ colors }, eid) => colors.tween(eid, 'red', huge),
        'the options of a flash': ({ colors }, eid) => colors.flash(eid, 'red', huge),
        'the options of a timeline': ({ colors }) => createTimeline(colors, huge),
      }),
    )('by %s', (_, call) => {
      const game = setUp(backend)
      expect(() => call(game, game.spawn('red'))).toThrow(message)
    })
  })
})
