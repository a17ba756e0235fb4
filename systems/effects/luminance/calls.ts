import { LuminanceShift, LuminanceTween, WAVES } from '../../../components/luminance-shift.ts'
import { checkChoice, checkFinite, checkFloat32, refuse } from '../../../src/checks.ts'
import { createNumberTween } from '../../animation/tween/number-tween.ts'
import { checkTimedOptions, type PlaybackOptions, type PulseOptions } from '../../options.ts'
import type { Parts } from '../../parts.ts'

export interface LuminanceCalls {
  /** Sets the amount for `lighter`; it does not add up. Negative darkens. */
  shiftLuminance(eid: number, amount: number): void
  /** Swings the luminance from the shift to `amount` beyond it, and back. White cannot get lighter. */
  pulse(eid: number, options: PulseOptions): void
  /** Eases the luminance shift to `amount`. */
  tweenLuminance(eid: number, amount: number, options: PlaybackOptions): void
}

const PULSE_OPTIONS = ['amount', 'period', 'phase', 'wave']

/** @internal */
export function createLuminanceCalls(parts: Parts): LuminanceCalls {
  const { ecs, tweens } = parts
  const shift = ecs.componentOf(LuminanceShift)
  const tween = tweens.add(createNumberTween(parts, ecs.componentOf(LuminanceTween), shift, 'amount'), [
    'amount',
  ])

  return {
    shiftLuminance: (eid, amount) =>
      shift.setColumns(ecs.check(eid), { amount: checkFloat32('amount', amount) }),

    pulse(eid, options) {
      const {
        amount,
        period,
        phase = 0,
        wave = 'sine',
      } = checkTimedOptions('the pulse options', options, PULSE_OPTIONS)
      if (!(Math.fround(checkFloat32('period', period)) > 0)) refuse('period', 'above 0', period)
      shift.setColumns(ecs.check(eid), {
        pulse: checkFloat32('amount', amount),
        period,
        phase: checkFinite('phase', phase),
        wave: checkChoice('wave', wave, WAVES),
      })
    },

    tweenLuminance: (eid, amount, options) => tween.start(eid, amount, options),
  }
}
