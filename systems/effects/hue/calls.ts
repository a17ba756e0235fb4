import { HueShift, HueTween } from '../../../components/hue-shift.ts'
import { checkFinite } from '../../../src/checks.ts'
import { createNumberTween } from '../../animation/tween/number-tween.ts'
import type { PlaybackOptions } from '../../options.ts'
import type { Parts } from '../../parts.ts'

export interface HueCalls {
  /** Sets the turn of the hue; it does not add up. A cycle goes on from there. */
  shiftHue(eid: number, degrees: number): void
  /** Keeps turning the hue; 0 holds it where it is. A gray has no hue to turn. */
  cycleHue(eid: number, degreesPerSecond: number): void
  /** Eases the hue shift to `degrees`, and stops a cycle. */
  tweenHue(eid: number, degrees: number, options: PlaybackOptions): void
}

/** @internal */
export function createHueCalls(parts: Parts): HueCalls {
  const { ecs, tweens } = parts
  const shift = ecs.componentOf(HueShift)
  const tween = tweens.add(createNumberTween(parts, ecs.componentOf(HueTween), shift, 'degrees'))

  return {
    shiftHue: (eid, degrees) =>
      shift.setColumns(ecs.check(eid), { degrees: checkFinite('degrees', degrees) }),
    cycleHue: (eid, speed) =>
      shift.setColumns(ecs.check(eid), { speed: checkFinite('degreesPerSecond', speed) }),

    tweenHue(eid, degrees, options) {
      tween.start(eid, degrees, options)
      shift.table.columns.speed[eid] = 0
    },
  }
}
