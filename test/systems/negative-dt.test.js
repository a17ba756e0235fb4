import { describe, expect, test } from 'vitest'
import { BACKENDS, expectColor, setUp } from '../support/worlds.js'

describe.each(BACKENDS)('on the %s backend', (backend) => {
  test('a negative dt counts as 0, for update and for each system', () => {
    const { colors, spawn, ColorTween, HueShift, LuminanceShift, Flash } = setUp(backend)
    const eid = spawn('red')
    colors.tween(eid, 'blue', { duration: 1 })
    colors.cycleHue(eid, 90)
    colors.pulse(eid, { amount: 0.2, period: 1 })
    colors.flash(eid, 'white', { duration: 1 })
    colors.update(0.25)
    const clocks = () =>
      [ColorTween.elapsed, HueShift.degrees, LuminanceShift.phase, Flash.strength].map(
        (column) => column[eid],
      )
    const before = clocks()
    for (const run of [(dt) => colors.update(dt), ...Object.values(colors.systems)]) run(-0.1)
    expect(clocks()).toEqual(before)
  })

  test('an update with a negative dt still resolves', () => {
    const { colors, spawn } = setUp(backend)
    const eid = spawn('red')
    colors.update(0)
    colors.set(eid, 'blue')
    colors.update(-0.004)
    expectColor(colors.shown(eid), 'blue')
  })

  test.each([-1, -0.001])('a timeScale of %d is refused', (value) => {
    const { colors } = setUp(backend)
    expect(() => (colors.timeScale = value)).toThrow(/^timeScale must be/)
    expect(colors.timeScale).toBe(1)
  })
})
