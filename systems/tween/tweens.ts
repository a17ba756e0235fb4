import type { Table } from '../../components/table.ts'
import { NO_SPACE } from '../../components/tweens.ts'
import type { FinishedList } from '../finished-list.ts'
import { attempt, type Frame, type System } from '../frame.ts'
import type { Channel } from './channel.ts'
import { createColorChannel } from './color-channel.ts'
import { createNumberChannel, createNumberMover } from './number-channel.ts'
import { createRunner } from './runner.ts'

/**
 * Advances every kind of tween, then calls the game back for those that ended. `finishedOf` gives the list that
 * names them, and `sampleGradient` writes one entity's gradient color.
 */
export function createTweenSystem(
  frame: Frame,
  finishedOf: (table: Table) => FinishedList,
  sampleGradient: (eid: number) => void,
): System {
  const { tables } = frame.store
  const completions: (() => void)[] = []
  const runners = [
    createBaseChannel(frame, sampleGradient),
    createColorChannel(frame, tables.TintTween),
    createNumberChannel(frame, tables.MixTween, tables.ColorMix, 'factor'),
    createNumberChannel(frame, tables.HueTween, tables.HueShift, 'degrees'),
    createNumberChannel(frame, tables.LuminanceTween, tables.LuminanceShift, 'amount'),
  ].map((channel) => createRunner(frame, channel, finishedOf(channel.table), completions))

  return () => {
    for (let i = 0; i < runners.length; i++) runners[i]()
    if (completions.length > 0) for (const complete of completions.splice(0)) attempt(frame, complete)
    frame.timelines?.callBack()
  }
}

/** `ColorTween` moves the base color or, beside a `ColorGradient`, the position on it. */
function createBaseChannel(frame: Frame, sampleGradient: (eid: number) => void): Channel {
  const { ColorTween, ColorGradient } = frame.store.tables
  const colors = createColorChannel(frame, ColorTween)
  const positions = createNumberMover(frame, ColorTween, ['from0', 'to0'], ColorGradient, 'position')
  return {
    ...colors,
    apply() {
      colors.apply()
      positions.apply()
    },
    finish(eid) {
      if (ColorTween.columns.space[eid] !== NO_SPACE || !ColorGradient.members.has(eid))
        return colors.finish(eid)
      positions.finish(eid)
      sampleGradient(eid)
      frame.bridge.drop(ColorGradient, eid)
    },
  }
}
