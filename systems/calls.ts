import { hasBit } from '../components/bits.ts'
import { WAVES } from '../components/luminance-shift.ts'
import type { Table } from '../components/table.ts'
import { NO_SPACE } from '../components/tweens.ts'
import { checkChoice, checkFinite, checkFloat32, checkOptions, refuse } from '../src/checks.ts'
import { colorFromChannels, createColor } from '../src/color-value.ts'
import { linearRgb } from '../src/spaces/index.ts'
import { createChannels } from '../src/spaces/space.ts'
import { baseRow, INTERPOLATION_OPTIONS, colorOfBase, tintRow } from './ecs/payloads.ts'
import { checkSeconds } from './ecs/rows.ts'
import type { Frame } from './frame.ts'
import { checkGradient } from './gradient/library.ts'
import type { ColorCalls } from './plugin-types.ts'
import { finishColor } from './resolve/finish-color.ts'
import { applyEffects } from './resolve/formula.ts'
import { PLAYBACK_OPTIONS, playbackRow } from './tween/rows.ts'

const TWEEN_OPTIONS = [...PLAYBACK_OPTIONS, ...INTERPOLATION_OPTIONS]
const PULSE_OPTIONS = ['amount', 'period', 'phase', 'wave']
const FLASH_OPTIONS = ['duration']

export function createCalls(frame: Frame): ColorCalls {
  const { store, bridge } = frame
  const { BaseColor, LinearColor, ColorMix, HueShift, LuminanceShift, Tint, TintParent, Flash, ColorClock } =
    store.tables
  const { ColorTween, ColorGradient, MixTween, HueTween, LuminanceTween, TintTween } = store.tables
  const effects = store.all.filter(({ name }) => name !== 'BaseColor' && name !== 'LinearColor')

  function put(table: Table, eid: number, row: Record<string, number>, data?: unknown): void {
    bridge.check(eid)
    bridge.putRow(table, eid, row, data)
  }

  function tween(
    table: Table,
    eid: number,
    target: unknown,
    options: object,
    keys: string[],
    driven?: Table,
  ): void {
    // The spread comes last, here and below: V8 gives `{ ...options, target }` a new shape each time.
    bridge.put(table, eid, { target, ...checkOptions('the tween options', options, keys) }, driven)
  }

  function checkColored(eid: number): void {
    bridge.check(eid)
    if (!bridge.has(BaseColor, eid)) throw new Error(`Entity ${eid} has no color: give it one with set`)
  }

  return {
    set: (eid, color) => put(BaseColor, eid, baseRow(color), color),

    get(eid) {
      checkColored(eid)
      return colorOfBase(bridge.rowOf(BaseColor, eid), eid)
    },

    shown(eid) {
      checkColored(eid)
      if (hasBit(LinearColor.members.bits, eid)) {
        const { r, g, b, a } = LinearColor.columns
        return createColor<'LinearRgba'>(linearRgb, r[eid], g[eid], b[eid], a[eid])
      }
      // No update has seen this entity, so nothing is inherited yet either.
      const color = createChannels()
      bridge.rowOf(BaseColor, eid)
      applyEffects(store, eid, color)
      finishColor(frame, eid, color)
      return colorFromChannels<'LinearRgba'>(color, linearRgb)
    },

    mix: (eid, target, factor, options = {}) =>
      bridge.put(ColorMix, eid, {
        target,
        factor: checkFloat32('factor', factor),
        ...checkOptions('the mix options', options, INTERPOLATION_OPTIONS),
      }),
    shiftHue: (eid, degrees) => put(HueShift, eid, { degrees: checkFinite('degrees', degrees) }),
    cycleHue: (eid, speed) => put(HueShift, eid, { speed: checkFinite('degreesPerSecond', speed) }),
    shiftLuminance: (eid, amount) => put(LuminanceShift, eid, { amount: checkFloat32('amount', amount) }),

    pulse(eid, options) {
      const {
        amount,
        period,
        phase = 0,
        wave = 'sine',
      } = checkOptions('the pulse options', options, PULSE_OPTIONS)
      if (!(Math.fround(checkFloat32('period', period)) > 0)) refuse('period', 'above 0', period)
      put(LuminanceShift, eid, {
        pulse: checkFloat32('amount', amount),
        period,
        phase: checkFinite('phase', phase),
        wave: checkChoice('wave', wave, WAVES),
      })
    },

    tint: (eid, color) => put(Tint, eid, tintRow(color), color),

    inherit(child, parent) {
      bridge.check(child)
      bridge.check(parent)
      const row = bridge.mirrorOf(TintParent).toRow({ parent }, child)
      // The new parent may have the id of the one that was removed, which would be no change to send to a replica.
      if (bridge.rowOf(TintParent, child).parent === 0) bridge.drop(TintParent, child)
      bridge.putRow(TintParent, child, row)
      bridge.ensure(BaseColor, parent)
    },

    flash: (eid, color, options) =>
      bridge.put(Flash, eid, { color, ...checkOptions('the flash options', options, FLASH_OPTIONS) }),

    tween: (eid, target, options) => tween(ColorTween, eid, target, options, TWEEN_OPTIONS),

    fade(eid, alpha, options) {
      bridge.check(eid)
      const base = colorOfBase(bridge.rowOf(BaseColor, eid), eid)
      if (alpha < 0 || alpha > 1) refuse('alpha', 'from 0 to 1', alpha)
      checkOptions('the fade options', options, PLAYBACK_OPTIONS)
      bridge.put(ColorTween, eid, { target: base.withAlpha(alpha), space: base.space, ...options })
    },

    tweenHue(eid, degrees, options) {
      tween(HueTween, eid, degrees, options, PLAYBACK_OPTIONS, HueShift)
      HueShift.write(eid, { speed: 0 })
    },

    tweenLuminance: (eid, amount, options) =>
      tween(LuminanceTween, eid, amount, options, PLAYBACK_OPTIONS, LuminanceShift),

    tweenMix(eid, factor, options) {
      bridge.check(eid)
      if (!bridge.has(ColorMix, eid))
        throw new Error(`Entity ${eid} has no mix to tween: call mix(eid, target, 0) first`)
      tween(MixTween, eid, factor, options, PLAYBACK_OPTIONS)
    },

    tweenTint: (eid, color, options) => tween(TintTween, eid, color, options, TWEEN_OPTIONS, Tint),

    playGradient(eid, gradient, options) {
      bridge.check(eid)
      const row = playbackRow(checkOptions('the playback options', options, PLAYBACK_OPTIONS))
      bridge.put(ColorGradient, eid, { gradient: checkGradient(gradient) })
      row.space = NO_SPACE
      ;[row.from0, row.to0] = gradient.domain
      bridge.putRow(ColorTween, eid, row)
    },

    followGradient: (eid, gradient, position) =>
      bridge.put(ColorGradient, eid, { gradient: checkGradient(gradient), position }),

    pause: (eid) => put(ColorClock, eid, { paused: 1 }),

    resume(eid) {
      bridge.check(eid)
      if (bridge.has(ColorClock, eid)) put(ColorClock, eid, { paused: 0 })
    },

    setSpeed: (eid, speed) => put(ColorClock, eid, { speed: checkSeconds('speed', speed) }),

    stop(eid, component) {
      bridge.check(eid)
      const chosen = effects.filter((table) => component === undefined || table.component === component)
      if (chosen.length === 0)
        refuse(
          'component',
          `an object from this plugin's components (${effects.map(({ name }) => name).join(', ')})`,
          component,
        )
      for (const table of chosen) bridge.drop(table, eid)
    },
  }
}
