// One entity's part of a timeline: its steps, turned into tweens that follow each other.
import { colorFromChannels, toColor } from '../../../src/color-value.ts'
import type { Color } from '../../../src/color.ts'
import { clamp, createOperand } from '../../../src/math.ts'
import { hueSpaceOf } from '../../../src/operations/hue.ts'
import { interpolate } from '../../../src/operations/mix.ts'
import { spaceOf, SPACES } from '../../../src/spaces/index.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import type { Life } from '../../ecs/context.ts'
import type { InterpolationOptions } from '../../options.ts'
import type { TweenRow } from '../playback.ts'
import type { StepTarget } from './timeline-types.ts'
import { createRow, type Playback } from './tween-rows.ts'

/** Times are sums of seconds, which round: a step is over at this share of the time that was worked out. */
const TIME_SLACK = 1 - 1e-9

export interface Step {
  readonly start: number
  readonly duration: number
  readonly playback: Playback
  readonly ease: (progress: number) => number
  /** Where to go, or for a turn of the hue its angle. */
  readonly move:
    { readonly target: StepTarget; readonly blend: InterpolationOptions } | { readonly degrees: number }
}

export interface Segment {
  readonly step: Step
  readonly start: number
  readonly row: TweenRow
  readonly from: Color
  readonly to: Color
}

export class Track {
  readonly eid: number
  readonly life: Life | undefined
  readonly steps: Step[] = []
  /** The base color when the timeline first ran. */
  origin: Color | undefined
  segments: Segment[] = []
  /** The segment that the entity's `ColorTween` holds, and the times between which it is the right one. */
  loaded: Segment | undefined
  validFrom = Infinity
  validUntil = Infinity
  /** Whether the timeline ran backward when it was loaded. */
  isBackward = false
  /** If the tween runs backward too, the length of one pass with its wait. Otherwise 0. */
  cycle = 0

  constructor(eid: number, life: Life | undefined) {
    this.eid = eid
    this.life = life
  }

  /** Works out the segments. It runs the game's functions, so it may throw; it changes nothing. */
  plan(origin: Color): Segment[] {
    const segments: Segment[] = []
    // Up to the first new step nothing changes, even where a target function gives random colors.
    let isKnown = true
    for (const step of this.steps.toSorted((a, b) => a.start - b.start)) {
      const [previous, known] = [segments.at(-1), this.segments.at(segments.length)]
      isKnown &&= known?.step === step
      segments.push(
        isKnown ? known! : segmentOf(step, previous ? colorAt(previous, step.start) : origin, this.eid),
      )
    }
    return segments
  }

  /** The place of the last segment that has started, or 0 before the first. */
  indexAt(time: number): number {
    let index = 0
    for (let count = this.segments.length, half = count >> 1; half > 0; count -= half, half = count >> 1) {
      if (this.segments[index + half].start <= time) index += half
    }
    return index
  }
}

function segmentOf(step: Step, from: Color, eid: number): Segment {
  const { move, playback } = step
  const start = step.duration === 0 ? step.start * TIME_SLACK : step.start
  if ('target' in move) {
    const to = toColor(typeof move.target === 'function' ? move.target(from, eid) : move.target)
    return { step, start, row: createRow(playback, from, to, move.blend), from, to: to.to(from.space) }
  }
  const space = hueSpaceOf(spaceOf(from.space))
  const to = from.rotateHue(move.degrees)
  const row = createRow(playback, from, to, { space: space.name })
  // No arc can say "twice around", so the end is the start plus the angle.
  for (let i = 0; i < ALPHA; i++) row[`to${i}`] = row[`from${i}`] + (i === space.hue ? move.degrees : 0)
  return { step, start, row, from, to }
}

export function colorAt({ step, start, row, from, to }: Segment, time: number): Color {
  if (time >= start && time >= (start + row.duration) * TIME_SLACK) return to
  if (time <= start) return from
  const progress = createOperand()
  progress.value = step.ease((time - start) / row.duration)
  const color = Float64Array.of(row.from0, row.from1, row.from2, row.fromAlpha)
  const space = SPACES[row.space]
  interpolate(
    color,
    Float64Array.of(row.to0, row.to1, row.to2, row.toAlpha),
    progress,
    space.hue,
    row.premultiplied !== 0,
  )
  color[ALPHA] = clamp(color[ALPHA], 0, 1)
  return colorFromChannels(color, space, spaceOf(from.space))
}
