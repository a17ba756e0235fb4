import { clearBit, setBit } from '../../components/bits.ts'
import { loadChannels } from '../../src/color-value.ts'
import type { Color } from '../../src/color.ts'
import type { Operand } from '../../src/math.ts'
import { SPACES } from '../../src/spaces/index.ts'
import { createChannels } from '../../src/spaces/space.ts'
import type { Frame } from '../frame.ts'
import { writeBase } from '../tween/color-channel.ts'
import { colorAt, type Track } from './track.ts'

/**
 * Lends entities to timelines. A playing timeline holds an entity through its `ColorTween`, which the kernel
 * evaluates like any other; whatever else sets or removes that tween takes the entity away.
 */
export class Stage {
  readonly #frame: Frame
  readonly #holders = new Map<number, Track>()
  readonly #color = createChannels()

  constructor(frame: Frame) {
    this.#frame = frame
    const mirror = frame.bridge.mirrorOf(frame.store.tables.ColorTween)
    mirror.written.push((eid) => this.#letGo(eid))
    mirror.removed.push((eid) => this.#letGo(eid))
    frame.bridge.cleared.add(() => {
      for (const track of this.#holders.values()) track.loaded = undefined
      this.#holders.clear()
    })
  }

  /** Takes the entity, with the segment for `time`. */
  load(track: Track, time: number): void {
    const { bridge, store } = this.#frame
    const { eid, segments } = track
    const index = track.indexAt(time)
    const segment = segments[index]
    bridge.putRow(store.tables.ColorTween, eid, { ...segment.row, elapsed: time - segment.start })
    if (!store.tables.ColorTween.members.has(eid)) return
    track.loaded = segment
    track.validFrom = index === 0 ? -Infinity : segment.start
    track.validUntil = segments[index + 1]?.start ?? Infinity
    this.#holders.set(eid, track)
    setBit(store.flags.driven, eid)
  }

  /** Moves the tracks that are still held to `time`, and tells whether there are any. */
  advance(tracks: readonly Track[], time: Operand): boolean {
    const { ColorTween } = this.#frame.store.tables
    let isHolding = false
    for (let i = 0; i < tracks.length; i++) {
      const track = tracks[i]
      if (!track.loaded) continue
      isHolding = true
      if (time.value < track.validFrom || time.value >= track.validUntil) this.load(track, time.value)
      else ColorTween.columns.elapsed[track.eid] = time.value - track.loaded.start
    }
    return isHolding
  }

  /** Writes the exact colors of `time` to the bases, and ends whatever drove them. */
  settle(tracks: readonly Track[], time: number): void {
    // All colors first, since an easing function may throw.
    const colors = tracks.map((track) => colorAt(track.segments[track.indexAt(time)], time))
    tracks.forEach((track, i) => this.#leaveAt(track, colors[i]))
  }

  #leaveAt({ eid, life }: Track, color: Color): void {
    const { bridge, store } = this.#frame
    const { BaseColor, ColorTween, ColorGradient } = store.tables
    // An observer of an earlier entity may have removed this one.
    if (bridge.lifeOf(eid) !== life) return
    bridge.ensure(BaseColor, eid)
    const tag = bridge.rowOf(BaseColor, eid).space
    if (tag < SPACES.length) {
      loadChannels(color, this.#color, SPACES[tag])
      writeBase(store, eid, this.#color)
    }
    bridge.drop(ColorTween, eid)
    bridge.drop(ColorGradient, eid)
  }

  #letGo(eid: number): void {
    const track = this.#holders.get(eid)
    if (!track) return
    track.loaded = undefined
    this.#holders.delete(eid)
    clearBit(this.#frame.store.flags.driven, eid)
  }
}
