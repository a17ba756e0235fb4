// How any animation runs in time: the options, their columns, and the progress that those give.
import { type Columns, placesOf, type Row } from '../../components/storage/definition.ts'
import type { Draft } from '../../components/storage/draft.ts'
import { END_SLACK, PASS_SLACK, PLAYBACK } from '../../components/tweens.ts'
import { checkBoolean, checkFunction, checkRepeat, checkSeconds, refuse } from '../../src/checks.ts'
import { applyEasing, EaseKind, readEasing } from '../../src/easing/easing.ts'
import type { Operand } from '../../src/math.ts'
import { checkFloats } from '../ecs/check-columns.ts'
import type { PlaybackOptions } from '../options.ts'

export type PlaybackColumns = Columns<typeof PLAYBACK.columns>

export const PLAYBACK_OPTIONS = [
  'duration',
  'ease',
  'delay',
  'repeat',
  'repeatDelay',
  'yoyo',
  'onComplete',
  'onCancel',
]

/** The parts of a tween that are code, which no column can hold. */
export type TweenCode = Pick<PlaybackOptions, 'ease' | 'onComplete' | 'onCancel'>

/** The key under which a row carries them, as from a prefab to its instances. */
export const $code = /* @__PURE__ */ Symbol('tween code')

export type TweenRow = Row & { [$code]?: TweenCode }

const AT = /* @__PURE__ */ placesOf(PLAYBACK.columns)
const parameters = /* @__PURE__ */ new Float64Array(4)

export function checkCallback(name: string, callback: unknown): void {
  if (callback !== undefined) checkFunction(name, callback)
}

export function draftPlayback(options: PlaybackOptions, draft: Draft): void {
  const { duration, delay = 0, repeat = 0, repeatDelay = 0, yoyo = false } = options
  const ease = readEasing(options.ease, parameters)
  draft.set(AT.ease, ease)
  checkCallback('onComplete', options.onComplete)
  checkCallback('onCancel', options.onCancel)
  draft.set(AT.elapsed, 0 - checkSeconds('delay', delay))
  draft.set(AT.duration, checkSeconds('duration', duration))
  draft.set(AT.repeat, checkRepeat(repeat))
  draft.set(AT.repeatDelay, checkSeconds('repeatDelay', repeatDelay))
  draft.set(AT.yoyo, checkBoolean('yoyo', yoyo) ? 1 : 0)
  if (ease === EaseKind.Bezier) checkFloats('A bezier y', parameters)
  draft.setFrom(AT.ease0, parameters, parameters.length)
  if (repeat === Infinity && Math.fround(duration + repeatDelay) === 0)
    refuse('The duration of an endless tween', 'above 0', duration)
}

/** What a row needs of the options, which the game may change after the call. */
export const codeOf = ({ ease, onComplete, onCancel }: TweenCode): TweenCode => ({
  ease: typeof ease === 'function' ? ease : undefined,
  onComplete,
  onCancel,
})

/** Whether the last pass runs backward. */
export const endsAtStart = (yoyo: number, repeat: number): boolean => yoyo !== 0 && repeat % 2 === 1

/** The pass that a tween would be in if it were endless, counted from 0. */
export const passOf = ({ elapsed, duration, repeatDelay }: PlaybackColumns, eid: number): number =>
  Math.floor(elapsed[eid] / (duration[eid] + repeatDelay[eid]) + PASS_SLACK)

/** Writes a tween's eased progress to `out`, and tells whether it has ended. It depends on `elapsed` alone. */
export function readProgress(columns: PlaybackColumns, eid: number, out: Operand): boolean {
  const elapsed = columns.elapsed[eid]
  const duration = columns.duration[eid]
  const repeat = columns.repeat[eid]
  const cycle = duration + columns.repeatDelay[eid]
  const begun = passOf(columns, eid)
  const pass = Math.max(begun < repeat ? begun : repeat, 0)
  const seconds = Math.fround(pass > 0 ? elapsed - pass * cycle : elapsed)
  const share = seconds >= duration ? 1 : seconds > 0 ? seconds / duration : 0
  out.value = Math.fround(columns.yoyo[eid] !== 0 && pass % 2 === 1 ? 1 - share : share)

  if (columns.ease[eid] === EaseKind.Steps || columns.ease[eid] === EaseKind.Bezier) {
    parameters[0] = columns.ease0[eid]
    parameters[1] = columns.ease1[eid]
    parameters[2] = columns.ease2[eid]
    parameters[3] = columns.ease3[eid]
  }
  applyEasing(out, columns.ease[eid], parameters)
  return elapsed >= (repeat > 0 ? duration + repeat * cycle : duration) * END_SLACK
}
