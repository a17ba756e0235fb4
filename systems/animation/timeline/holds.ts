import { setBit } from '../../../components/storage/bits.ts'
import { ColorTween, END_SLACK, PASS_SLACK } from '../../../components/tweens.ts'
import { loadChannels } from '../../../src/color-value.ts'
import type { Color } from '../../../src/color.ts'
import { createOperand, type Operand } from '../../../src/math.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { EcsComponent } from '../../ecs/ecs-component.ts'
import type { Parts } from '../../parts.ts'
import { readProgress, type TweenRow } from '../playback.ts'
import type { TweenKind } from '../tween/tween-kind.ts'
import { colorAt, type Segment, type Track } from './track.ts'

/**
 * A step that runs backward is the second pass of a yoyo, so a saved copy runs on the same way. The wait between the
 * passes stands for the time after the step.
 */
function backwardRow({ row, from, start }: Segment, time: number): TweenRow {
  const [end0, end1, end2] = from.toArray()
  const repeatDelay = Math.fround(Math.max(time - start, 0) + 1)
  return { ...row, repeat: 1, yoyo: 1, repeatDelay, end0, end1, end2 }
}

/** The `elapsed` of that yoyo, `seconds` after the start of its step. */
function elapsedBackward(cycle: number, duration: number, seconds: number): number {
  const elapsed = cycle + duration - seconds
  // Neither a pass that begins early nor rounding may undo a jump, or a stair of `steps`, before its time.
  if (duration === 0) return seconds < 0 ? elapsed : elapsed - 2 * PASS_SLACK * cycle
  return seconds > 0 ? elapsed - (1 - END_SLACK) * duration : elapsed
}

/** Seconds by which two sums of the same frames may differ. */
const SAME_TIME = 1e-9

/**
 * Lends entities to timelines. A playing timeline holds an entity through its `ColorTween`, which the kernel
 * evaluates like any other; whatever else sets or removes that tween takes the entity away.
 */
export class Holds {
  readonly #parts: Parts
  readonly #tween: EcsComponent<typeof ColorTween>
  readonly #kind: TweenKind
  readonly #holders = new Map<number, Track>()
  readonly #color = createChannels()
  readonly #seconds = createOperand()

  constructor(parts: Parts) {
    this.#parts = parts
    this.#tween = parts.ecs.componentOf(ColorTween)
    const tween = parts.tweens.all.find(({ kind }) => kind.component === this.#tween)!
    this.#kind = tween.kind
    tween.release = (eid) => this.#letGo(eid)
    parts.ecs.cleared.add(() => {
      for (const track of this.#holders.values()) track.loaded = undefined
      this.#holders.clear()
    })
  }

  /** Takes the entity, with the segment for `time`. */
  load(track: Track, time: number, isBackward: boolean): void {
    const { table } = this.#tween
    const { eid, segments } = track
    const index = track.indexAt(time)
    const segment = segments[index]
    const seconds = time - segment.start
    // No timeline goes back beyond a jump at its very start.
    const isUndone = isBackward && segment.start + segment.row.duration > 0
    const row = isUndone ? backwardRow(segment, time) : { ...segment.row }
    const cycle = isUndone ? Math.fround(row.duration) + row.repeatDelay : 0
    row.elapsed = isUndone ? elapsedBackward(cycle, row.duration, seconds) : seconds
    this.#tween.setColumns(eid, row)
    if (!table.members.has(eid)) return
    track.loaded = segment
    track.validFrom = index === 0 ? -Infinity : segment.start
    track.validUntil = segments[index + 1]?.start ?? Infinity
    if (isUndone) track.validUntil = Math.min(track.validUntil, segment.start + cycle)
    track.isBackward = isBackward
    track.cycle = cycle
    this.#holders.set(eid, track)
    setBit(table.hidden.held, eid)
  }

  /** Moves the tracks that are still held to `time`, and tells whether there are any. */
  advance(tracks: readonly Track[], time: Operand, isBackward: boolean): boolean {
    const { table } = this.#tween
    let isHolding = false
    for (let i = 0; i < tracks.length; i++) {
      const track = tracks[i]
      if (!track.loaded) continue
      isHolding = true
      if (time.value < track.validFrom || time.value >= track.validUntil || isBackward !== track.isBackward) {
        this.load(track, time.value, isBackward)
        continue
      }
      const { cycle, loaded } = track
      const seconds = time.value - loaded.start
      const elapsed = cycle > 0 ? elapsedBackward(cycle, loaded.row.duration, seconds) : seconds
      if (this.#parts.journal) this.#notePace(track.eid, elapsed)
      table.columns.elapsed[track.eid] = elapsed
    }
    return isHolding
  }

  /** Writes a held entity's base, if it is at an end of its step. In between, an update or a seek has done so. */
  begin(eid: number): void {
    if (!this.#holders.has(eid)) return
    const progress = this.#seconds
    readProgress(this.#tween.table.columns, eid, progress)
    this.#parts.store.scratch[eid] = progress.value
    if (Number.isInteger(progress.value)) this.#kind.move!(eid)
  }

  /** Writes the exact colors of `time` to the bases, and ends whatever drove them. */
  settle(tracks: readonly Track[], time: number): void {
    // All colors first, since an easing function may throw.
    const colors = tracks.map((track) => colorAt(track.segments[track.indexAt(time)], time))
    tracks.forEach((track, i) => this.#leaveAt(track, colors[i]))
  }

  /** A replica plays the step as a plain tween, so it must hear of any other pace. */
  #notePace(eid: number, elapsed: number): void {
    const seconds = this.#seconds
    this.#parts.clocks.readSeconds(eid, seconds)
    const drift = elapsed - this.#tween.table.columns.elapsed[eid] - seconds.value
    if (Math.abs(drift) > SAME_TIME) this.#parts.journal!.noteChange(eid)
  }

  #leaveAt({ eid, life }: Track, color: Color): void {
    const { ecs, base, gradients } = this.#parts
    // An observer of an earlier entity may have removed this one.
    if (ecs.lifeOf(eid) !== life) return
    base.component.ensure(eid)
    const space = base.component.open(eid) && base.spaceOf(eid)
    if (space) {
      loadChannels(color, this.#color, space)
      base.write(eid, this.#color)
      this.#parts.journal?.noteChange(eid)
    }
    this.#tween.remove(eid)
    gradients.component.remove(eid)
  }

  #letGo(eid: number): void {
    const track = this.#holders.get(eid)
    if (!track) return
    track.loaded = undefined
    this.#holders.delete(eid)
  }
}
