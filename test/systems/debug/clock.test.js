import { describe, expect, it } from 'vitest'
import { Clock } from '../../../systems/debug/clock.ts'
import { partsOf } from '../../../systems/internals.ts'
import { BACKENDS, expectColor, setUp } from '../../support/worlds.js'

const SCHEDULES = {
  update: (colors, dt) => colors.update(dt),
  'the systems one by one': (colors, dt) => Object.values(colors.systems).forEach((system) => system(dt)),
}

describe.each(BACKENDS)("the overlay's clock on %s", (backend) => {
  describe.each(Object.entries(SCHEDULES))('under %s', (_, schedule) => {
    function setUpClock() {
      const { colors, spawn, HueShift, ColorTween, Flash } = setUp(backend)
      const eid = spawn('red')
      colors.cycleHue(eid, 1)
      colors.tween(eid, 'blue', { duration: 16 })
      colors.flash(eid, 'white', { duration: 16 })
      /** Runs a frame, and expects three systems to have seen that many seconds in all. */
      function expectAfter(dt, seconds) {
        schedule(colors, dt)
        const seen = [HueShift.degrees[eid], ColorTween.elapsed[eid], (1 - Flash.strength[eid]) * 16]
        expect(seen).toEqual([seconds, seconds, seconds])
      }
      return { colors, spawn, eid, clock: new Clock(partsOf(colors)), expectAfter }
    }

    it('lets exactly one frame through for each step', () => {
      const { clock, expectAfter } = setUpClock()
      clock.setPaused(true)
      expectAfter(1, 0)
      clock.step()
      expectAfter(0, 0)
      expectAfter(1, 1)
      expectAfter(1, 1)
      clock.step()
      expectAfter(2, 3)
      clock.setPaused(false)
      expectAfter(1, 4)
    })

    it("multiplies with the game's timeScale, and lets go when disposed", () => {
      const { colors, clock, expectAfter } = setUpClock()
      clock.setSpeed(0.25)
      colors.timeScale = 2
      expectAfter(1, 0.5)
      clock.setPaused(true)
      clock.dispose()
      expectAfter(1, 2.5)
    })

    it('holds, steps and slows an entity that ignores a timeScale of 0', () => {
      const { colors, eid, clock, expectAfter } = setUpClock()
      colors.timeScale = 0
      colors.ignoreTimeScale(eid)
      expectAfter(1, 1)
      clock.setPaused(true)
      expectAfter(1, 1)
      clock.step()
      expectAfter(1, 2)
      expectAfter(1, 2)
      clock.setPaused(false)
      clock.setSpeed(0.25)
      expectAfter(1, 2.25)
    })

    it('shows edits while paused', () => {
      const { colors, spawn, clock } = setUpClock()
      const eid = spawn('red')
      schedule(colors, 1)
      clock.setPaused(true)
      colors.set(eid, 'gold')
      schedule(colors, 1)
      expectColor(colors.shown(eid), 'gold')
    })
  })
})
