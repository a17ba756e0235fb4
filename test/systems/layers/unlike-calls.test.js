// Measures each row of "How calls differ from layers" in docs/choosing.md, and compares it with the page.
import { readFileSync } from 'node:fs'
import { Color, ColorLayer } from 'bitecs-color'
import { describe, expect, it } from 'vitest'
import { BACKENDS, expectColor, FRAME_TOLERANCE, linearError, setUp } from '../../support/worlds.js'

const BASE = Color.from('#668899').withAlpha(0.8)
const FIRST = { color: Color.from('red').withAlpha(0.5), amount: 1, name: 'first' }
const SECOND = { color: Color.from('lime').withAlpha(0.5), amount: -0.5, name: 'second' }
const TIMING = { duration: 1 }

const playing = (layerOf) => (colors, eid, use) => colors.playLayer(eid, layerOf(use))
const fadingIn = (blend) => playing(({ color }) => new ColorLayer({ blend, color, fadeIn: 1 }))
const rising = (blend, end) =>
  playing(({ amount }) => new ColorLayer({ blend, amount: [0, end * amount], ...TIMING }))

/** By the first name in a row. Each starts an effect that lasts for a second or more. */
const STARTS = {
  flash: (colors, eid, { color }) => colors.flash(eid, color, TIMING),
  'ColorLayer.flash': playing(({ color }) => ColorLayer.flash(color, TIMING)),
  mix(colors, eid, { color }) {
    colors.mix(eid, color, 0)
    colors.tweenMix(eid, 1, TIMING)
  },
  "'mix'": fadingIn('mix'),
  tint: (colors, eid, { color }) => colors.tweenTint(eid, color, TIMING),
  "'multiply'": fadingIn('multiply'),
  shiftHue: (colors, eid, { amount }) => colors.cycleHue(eid, 90 * amount),
  "'hue'": rising('hue', 90),
  shiftLuminance: (colors, eid, { amount }) => colors.pulse(eid, { amount: 0.2 * amount, period: 2 }),
  "'luminance'": rising('luminance', 0.2),
  fade: (colors, eid) => colors.fade(eid, 0, TIMING),
  'ColorLayer.vanish': playing(({ name }) => ColorLayer.vanish({ name, ...TIMING })),
}

/** The first word of each cell. */
const ROWS = readFileSync(new URL('../../../docs/choosing.md', import.meta.url), 'utf8')
  .split('## How calls differ from layers')[1]
  .match(/^\| `.*/gm)
  .map((row) => row.split('|').slice(1, -1))
  .map(([name, ...cells]) => [/`(.*?)`/.exec(name)[1], ...cells.map((cell) => /\w+/.exec(cell)[0])])

const isSame = (a, b) => linearError(a, b) <= FRAME_TOLERANCE

it('the table has a row for each call and layer', () => {
  expect(ROWS.map(([name]) => name)).toEqual(Object.keys(STARTS))
})

describe.each(BACKENDS)('on the %s backend', (backend) => {
  /** The colors of an entity and its child, some time after `uses` have started and `afterward` has run. */
  function run(name, { uses = [FIRST], base = BASE, time = 0.5, afterward } = {}) {
    const { colors, spawn } = setUp(backend)
    const [eid, child] = [spawn(base), spawn(BASE)]
    colors.inherit(child, eid)
    for (const use of uses) STARTS[name](colors, eid, use)
    afterward?.(colors, eid)
    colors.update(time)
    return { shown: colors.shown(eid), stored: colors.get(eid), child: colors.shown(child) }
  }

  function motionOf(name, afterward) {
    const { shown } = run(name, { afterward })
    if (isSame(shown, run(name, { time: 0 }).shown)) return 'Freezes'
    return isSame(shown, run(name).shown) ? 'Runs' : 'Neither'
  }

  function alphaOf(name) {
    const { shown, stored } = run(name)
    const isNear = (a, b) => Math.abs(a - b) < 1e-3
    if (!isNear(stored.alpha, BASE.alpha)) return 'Stored'
    if (isNear(shown.alpha, BASE.alpha)) return 'Kept'
    if (isNear(shown.alpha, (BASE.alpha + FIRST.color.alpha) / 2)) return 'Blended'
    const ofOpaque = run(name, { base: BASE.withAlpha(1) }).shown.alpha
    return isNear(shown.alpha, BASE.alpha * ofOpaque) ? 'Multiplied' : 'Other'
  }

  const stopTime = (colors) => (colors.timeScale = 0)

  it.each(ROWS)('%s: %s, alpha %s, children %s, %s', (name, ...cells) => {
    const [both, last] = [[FIRST, SECOND], [SECOND]].map((uses) => run(name, { uses }).shown)
    expect([
      motionOf(name, stopTime),
      alphaOf(name),
      isSame(run(name).child, run(name, { uses: [] }).child) ? 'No' : 'Yes',
      isSame(both, last) ? 'Replaces' : 'Stacks',
    ]).toEqual(cells)
  })

  it.each(Object.keys(STARTS))("%s obeys the entity's pause and ignoreTimeScale", (name) => {
    expect(motionOf(name, (colors, eid) => colors.pause(eid))).toBe('Freezes')
    expect(motionOf(name, (colors, eid) => (stopTime(colors), colors.ignoreTimeScale(eid)))).toBe('Runs')
  })

  it("a color's alpha weakens a flash layer and a mix layer, and the flash call ignores it", () => {
    const distance = (name, color) => linearError(run(name, { uses: [{ color }] }).shown, BASE)
    expect(distance('flash', FIRST.color)).toBe(distance('flash', 'red'))
    for (const name of ['ColorLayer.flash', "'mix'"])
      expect(distance(name, FIRST.color)).toBeLessThan(0.6 * distance(name, 'red'))
  })

  it('a new base cancels a fade, and not a vanish', () => {
    const set = (colors, eid) => colors.set(eid, 'gold')
    const tween = (colors, eid) => colors.tween(eid, 'gold', TIMING)
    for (const afterward of [set, tween]) {
      expect(run('fade', { afterward, time: 1 }).shown.alpha).toBe(1)
      expect(run('ColorLayer.vanish', { afterward, time: 1 }).shown.alpha).toBe(0)
    }
  })

  it('a mix holds a fade back unless it keeps alpha, and holds back neither a tint nor a vanish', () => {
    const mixed = (name, options) =>
      run(name, {
        uses: [{ color: '#fff0' }],
        time: 1,
        afterward: (colors, eid) => colors.mix(eid, 'red', 0.8, options),
      }).shown.alpha
    expect(mixed('fade')).toBeCloseTo(0.8)
    expect([mixed('fade', { keepAlpha: true }), mixed('tint'), mixed('ColorLayer.vanish')]).toEqual([0, 0, 0])
  })

  it('the same layer does not stack on itself, and a call and its layer both show', () => {
    const names = Object.keys(STARTS)
    for (let i = 0; i < names.length; i += 2) {
      const [call, layer] = names.slice(i)
      expectColor(run(layer, { uses: [FIRST, FIRST] }).shown, run(layer).shown)
      const both = run(call, { afterward: (colors, eid) => STARTS[layer](colors, eid, FIRST) }).shown
      expect([isSame(both, run(call).shown), isSame(both, run(layer).shown)]).toEqual([false, false])
    }
  })

  it("the hue and luminance calls depend on the base's space, and their layers do not", () => {
    const names = ['shiftHue', 'shiftLuminance', "'hue'", "'luminance'"]
    const isAlike = (name) => isSame(run(name).shown, run(name, { base: BASE.to('Hsla') }).shown)
    expect(names.map(isAlike)).toEqual([false, false, true, true])
  })
})
