// Builds the rows of tweens from checked options.
import type { Row } from '../../components/definition.ts'
import { checkBoolean, checkFloat32, checkFunction, checkInteger, refuse } from '../../src/checks.ts'
import type { ColorInput } from '../../src/color-types.ts'
import { toColor } from '../../src/color-value.ts'
import type { Color } from '../../src/color.ts'
import { encodeEasing } from '../../src/easing/easing.ts'
import { alignHues, arcOf } from '../../src/operations/mix.ts'
import { spaceOf } from '../../src/spaces/index.ts'
import { ALPHA, createChannels } from '../../src/spaces/space.ts'
import { channelsOf, checkSeconds } from '../ecs/rows.ts'
import type { InterpolationOptions, PlaybackOptions } from '../options.ts'

export const PLAYBACK_OPTIONS = ['duration', 'ease', 'delay', 'repeat', 'repeatDelay', 'yoyo', 'onComplete']

/** The largest count that a float32 column holds exactly. */
const MAX_REPEAT = 2 ** 24

/** The parts of a tween that are code, which no column can hold. */
export interface TweenCode {
  readonly ease?: (progress: number) => number
  readonly onComplete?: (eid: number) => void
}

export const $code = /* @__PURE__ */ Symbol('tween code')

export type TweenRow = Row & { [$code]?: TweenCode }

export function checkRepeat(repeat: number): number {
  return repeat === Infinity ? repeat : checkInteger('repeat, unless Infinity,', repeat, 0, MAX_REPEAT)
}

export function checkCallback(onComplete: unknown): void {
  if (onComplete !== undefined) checkFunction('onComplete', onComplete)
}

export function playbackRow(options: PlaybackOptions): TweenRow {
  const { duration, delay = 0, repeat = 0, repeatDelay = 0, yoyo = false, onComplete } = options
  const { kind, parameters, custom } = encodeEasing(options.ease)
  checkCallback(onComplete)
  const row: TweenRow = {
    elapsed: 0 - checkSeconds('delay', delay),
    duration: checkSeconds('duration', duration),
    repeat: checkRepeat(repeat),
    repeatDelay: checkSeconds('repeatDelay', repeatDelay),
    yoyo: Number(checkBoolean('yoyo', yoyo)),
    ease: kind,
    ease0: parameters[0],
    ease1: checkFloat32('A bezier y', parameters[1]),
    ease2: parameters[2],
    ease3: checkFloat32('A bezier y', parameters[3]),
  }
  if (repeat === Infinity && Math.fround(duration + repeatDelay) === 0) {
    refuse('The duration of an endless tween', 'above 0', duration)
  }
  row[$code] = { ease: custom, onComplete }
  return row
}

/** Whether the last pass runs backward. */
export const endsAtStart = (yoyo: number, repeat: number): boolean => yoyo !== 0 && repeat % 2 === 1

const from = /* @__PURE__ */ createChannels()
const to = /* @__PURE__ */ createChannels()
const end = /* @__PURE__ */ createChannels()

/** Adds a way from one color to another to a playback row. The tween ends in the space of `start`. */
export function addColors(
  row: TweenRow,
  start: Color,
  target: ColorInput,
  options: InterpolationOptions,
): TweenRow {
  const { space: name = 'Oklaba', hue, premultiplied = true } = options
  const space = spaceOf(name)
  const goal = toColor(target)
  alignHues(channelsOf(start, space, from), channelsOf(goal, space, to), space, arcOf(hue))
  channelsOf(endsAtStart(row.yoyo, row.repeat) ? start : goal, spaceOf(start.space), end)
  row.space = space.tag
  row.premultiplied = Number(checkBoolean('premultiplied', premultiplied))
  row.from0 = from[0]
  row.from1 = from[1]
  row.from2 = from[2]
  row.fromAlpha = from[ALPHA]
  row.to0 = to[0]
  row.to1 = to[1]
  row.to2 = to[2]
  row.toAlpha = to[ALPHA]
  row.end0 = end[0]
  row.end1 = end[1]
  row.end2 = end[2]
  return row
}
