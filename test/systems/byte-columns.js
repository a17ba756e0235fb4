// For each byte column: two settings, the calls that make one, and the color that it must give.
import { Color, easing, Gradient } from 'bitecs-color'
import { blend } from './tween/tween-helpers.js'

const BASE = Color.srgba(0.75, 0.375, 0.25, 0.875)
const TARGET = Color.srgba(0.25, 0.5, 0.75, 0.25)
const GRADIENT = new Gradient([BASE, 'gray', TARGET])
const RGB_SPACES = ['Srgba', 'LinearRgba']

/** No frame of the tests falls on the end of a pass or on a wave's jump. */
const PERIOD = 0.23

const WAVES = {
  sine: (phase) => (1 - Math.cos(2 * Math.PI * phase)) / 2,
  triangle: (phase) => 1 - Math.abs(2 * phase - 1),
  square: (phase) => Math.floor(2 * phase),
  saw: (phase) => phase,
}

/** A direct write to a `space` column leaves the channels as the call stored them. */
const retagged = (color, storedIn, space) => Color.fromArray(space, color.to(storedIn).toArray())

const tinted = (tint) => {
  const factors = tint.toLinear().toArray()
  const channels = BASE.toLinear().toArray()
  return Color.linearRgba(...channels.map((value, i) => value * factors[i]))
}

function progressAt(seconds, { ease = 'linear', yoyo = false } = {}) {
  const share = (seconds / PERIOD) % 1
  return easing(ease)(yoyo && Math.floor(seconds / PERIOD) % 2 === 1 ? 1 - share : share)
}

const looping = (options) => ({ duration: PERIOD, repeat: Infinity, ...options })

/** Each kind of tween: its component, how it starts over, and its color at some progress. */
const TWEENS = {
  tween: {
    component: 'ColorTween',
    start: (colors, eid, options) => colors.tween(eid, TARGET, options),
    colorAt: (progress) => blend(BASE, TARGET, progress),
  },
  playGradient: {
    component: 'ColorTween',
    start: (colors, eid, options) => colors.playGradient(eid, GRADIENT, options),
    colorAt: (progress) => GRADIENT.at(progress),
  },
  tweenTint: {
    component: 'TintTween',
    start: (colors, eid, options) => {
      colors.tint(eid, BASE)
      colors.tweenTint(eid, TARGET, options)
    },
    colorAt: (progress) => tinted(blend(BASE, TARGET, progress)),
  },
  tweenMix: {
    component: 'MixTween',
    start: (colors, eid, options) => {
      colors.mix(eid, TARGET, 0)
      colors.tweenMix(eid, 1, options)
    },
    colorAt: (progress) => blend(BASE, TARGET, progress),
  },
  tweenHue: {
    component: 'HueTween',
    start: (colors, eid, options) => {
      colors.shiftHue(eid, 0)
      colors.tweenHue(eid, 90, options)
    },
    colorAt: (progress) => BASE.rotateHue(90 * progress),
  },
  tweenLuminance: {
    component: 'LuminanceTween',
    start: (colors, eid, options) => {
      colors.shiftLuminance(eid, 0)
      colors.tweenLuminance(eid, 0.25, options)
    },
    colorAt: (progress) => BASE.lighter(0.25 * progress),
  },
}

/**
 * `start(colors, eid, value)` starts an entity over. `expected(value, seconds, calledWith)` is its color that long
 * after, where `value` is what the column now says.
 */
const byteColumn = (component, column, during, values, start, expected) => ({
  name: `${component}.${column} (${values.join(', ')}) during ${during}`,
  component,
  column,
  values,
  start(colors, eid, value) {
    colors.set(eid, BASE)
    start(colors, eid, value)
  },
  expected,
})

const mixColumn = (column, values, optionsOf) => [
  byteColumn(
    'ColorMix',
    column,
    'a steady mix',
    values,
    (colors, eid, value) => colors.mix(eid, TARGET, 0.5, optionsOf(value)),
    (value, _, calledWith) => mixed(0.5, optionsOf(value), optionsOf(calledWith)),
  ),
  byteColumn(
    'ColorMix',
    column,
    'tweenMix',
    values,
    (colors, eid, value) => {
      colors.mix(eid, TARGET, 0, optionsOf(value))
      colors.tweenMix(eid, 1, looping())
    },
    (value, seconds, calledWith) => mixed(progressAt(seconds), optionsOf(value), optionsOf(calledWith)),
  ),
]

const mixed = (factor, options, { space: storedIn }) =>
  blend(BASE, retagged(TARGET, storedIn, options.space), factor, options)

const blendColumns = (during, finish) => {
  const { component, start } = TWEENS[during]
  const startWith = (key) => (colors, eid, value) => start(colors, eid, looping({ [key]: value }))
  return [
    byteColumn(component, 'space', during, RGB_SPACES, startWith('space'), (space, seconds, storedIn) => {
      const [from, to] = [BASE, TARGET].map((color) => retagged(color, storedIn, space))
      return finish(blend(from, to, progressAt(seconds), { space }))
    }),
    byteColumn(
      component,
      'premultiplied',
      during,
      [true, false],
      startWith('premultiplied'),
      (premultiplied, seconds) => finish(blend(BASE, TARGET, progressAt(seconds), { premultiplied })),
    ),
  ]
}

const playbackColumn = (column, values) =>
  Object.entries(TWEENS).map(([during, { component, start, colorAt }]) =>
    byteColumn(
      component,
      column,
      during,
      values,
      (colors, eid, value) => start(colors, eid, looping({ [column]: value })),
      (value, seconds) => colorAt(progressAt(seconds, { [column]: value })),
    ),
  )

const pulse = (colors, eid, wave) => colors.pulse(eid, { amount: 0.25, period: PERIOD, wave })
const pulsed = (wave, seconds) => BASE.lighter(0.25 * WAVES[wave]((seconds / PERIOD) % 1))

/** All that runs by an entity's clock. */
const CLOCKED = [
  ...Object.entries(TWEENS).map(([during, { start, colorAt }]) => ({
    during,
    start: (colors, eid) => start(colors, eid, looping()),
    colorAfter: (seconds) => colorAt(progressAt(seconds)),
  })),
  {
    during: 'pulse',
    start: (colors, eid) => pulse(colors, eid, 'sine'),
    colorAfter: (seconds) => pulsed('sine', seconds),
  },
  {
    during: 'cycleHue',
    start: (colors, eid) => {
      colors.shiftHue(eid, 0)
      colors.cycleHue(eid, 100)
    },
    colorAfter: (seconds) => BASE.rotateHue(100 * seconds),
  },
]

const pausedColumn = ({ during, start, colorAfter }) =>
  byteColumn(
    'ColorClock',
    'paused',
    during,
    [false, true],
    (colors, eid, isPaused) => {
      start(colors, eid)
      colors.pause(eid)
      if (!isPaused) colors.resume(eid)
    },
    (_, seconds) => colorAfter(seconds),
  )

const baseSpaceColumn = (during, start, expected) =>
  byteColumn(
    'BaseColor',
    'space',
    during,
    RGB_SPACES,
    (colors, eid, space) => {
      colors.set(eid, BASE.to(space))
      start(colors, eid, looping())
    },
    expected,
  )

export const BYTE_COLUMNS = [
  baseSpaceColumn(
    'a hue shift',
    (colors, eid) => colors.shiftHue(eid, 40),
    (space, _, storedIn) => retagged(BASE, storedIn, space).rotateHue(40),
  ),
  ...['tween', 'playGradient'].map((during) =>
    baseSpaceColumn(during, TWEENS[during].start, (_, seconds) =>
      TWEENS[during].colorAt(progressAt(seconds)),
    ),
  ),
  ...mixColumn('space', RGB_SPACES, (space) => ({ space })),
  ...mixColumn('premultiplied', [true, false], (premultiplied) => ({ space: 'Oklaba', premultiplied })),
  ...mixColumn('arc', ['shorter', 'longer'], (hue) => ({ space: 'Oklcha', hue })),
  ...mixColumn('arc', ['increasing', 'decreasing'], (hue) => ({ space: 'Hsla', hue })),
  ...blendColumns('tween', (color) => color),
  ...blendColumns('tweenTint', tinted),
  ...playbackColumn('ease', ['linear', 'cubicOut']),
  ...playbackColumn('ease', ['sineInOut', 'quadIn']),
  ...playbackColumn('yoyo', [false, true]),
  byteColumn('LuminanceShift', 'wave', 'pulse', ['sine', 'saw'], pulse, pulsed),
  byteColumn('LuminanceShift', 'wave', 'pulse', ['triangle', 'square'], pulse, pulsed),
  ...CLOCKED.map(pausedColumn),
]
