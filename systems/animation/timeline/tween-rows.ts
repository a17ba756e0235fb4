// A timeline keeps the tweens that it will play as rows.
import { Draft } from '../../../components/storage/draft.ts'
import { ColorTween } from '../../../components/tweens.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { loadChannels } from '../../../src/color-value.ts'
import type { Color } from '../../../src/color.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { InterpolationOptions, PlaybackOptions } from '../../options.ts'
import { $code, codeOf, draftPlayback, type TweenCode, type TweenRow } from '../playback.ts'
import { draftColors } from '../tween/color-tween.ts'

/** The duration and the easing of a step, checked. */
export interface Playback {
  readonly draft: Draft
  readonly count: number
  readonly code: TweenCode
}

const NAMES = /* @__PURE__ */ Object.keys(ColorTween.columns)
const EMPTY_ROW: TweenRow = {
  .../* @__PURE__ */ Object.fromEntries(NAMES.map((name) => [name, 0])),
  [$code]: undefined,
}
const start = /* @__PURE__ */ createChannels()

export function readPlayback(options: PlaybackOptions): Playback {
  const draft = new Draft(NAMES.length)
  draftPlayback(options, draft)
  return { draft, count: draft.count, code: codeOf(options) }
}

export function createRow(
  { draft, count, code }: Playback,
  from: Color,
  to: ColorInput,
  blend: InterpolationOptions,
): TweenRow {
  const row = { ...EMPTY_ROW }
  draft.count = count
  draftColors(draft, start, loadChannels(from, start), to, blend)
  NAMES.forEach((name, place) => (row[name] = draft.values[place]))
  row[$code] = code
  return row
}
