// A dense list of the plays that move, which spares a frame the search through the slots. It is a cache: the time
// stays in the columns, and sum-layers.as.ts takes over again at each start, end and edit.
import {
  Blend,
  BLOCK_SHIFT,
  ColorClock,
  ColorLayers,
  END_SLACK,
  FADE_END,
  Flags,
  Group,
  GROUP_COUNT,
  LayerField,
  MAX_LAYERS,
} from '../../../kernel/assembly/generated/contract'
import { addressOf, cell, floats, has, mark, VECTOR } from '../../../kernel/assembly/memory'
import { all, clamp, mul } from '../../../kernel/assembly/vector'
import { blendOf, colorAt, field, isSet, paceOfOne, sumOfOne } from './records.as'
import { show, vectorAt } from './show.as'

// The byte offsets of a track. It either runs through its passes at full fade, or fades and has no duration.
const ID = 0
const RECORD = 4
/** The address of the slot's `elapsed`, or of its `fade`. */
const CLOCK = 8
const STRENGTH = 12
/** How fast it fades: at the end of its passes, or else now. */
const RATE = 16
const DURATION = 20
const LENGTH = 24
const TRACK_BYTES: usize = 32

/** Further plays take the general way. */
const MAX_TRACKS = 1 << 15
const TRACKS: usize = memory.data((MAX_TRACKS + MAX_LAYERS) * <i32>TRACK_BYTES, 64)

let usedBytes: usize = 0
let draftedBytes: usize = 0

export function clearTracks(): void {
  usedBytes = 0
}

/** The tracks of one entity are drafted, and then kept all or none. */
export function beginTracks(): void {
  draftedBytes = usedBytes
}

export function draftTrack(
  id: i32,
  record: usize,
  clock: usize,
  strength: v128,
  rate: f32,
  duration: f64,
): void {
  const track = TRACKS + draftedBytes
  store<i32>(track, id, ID)
  store<usize>(track, record, RECORD)
  store<usize>(track, clock, CLOCK)
  v128.store32_lane(track, strength, 0, STRENGTH)
  store<f32>(track, rate, RATE)
  store<f32>(track, <f32>duration, DURATION)
  store<f64>(track, duration * (<f64>field(record, LayerField.Repeat) + 1), LENGTH)
  draftedBytes += TRACK_BYTES
}

export function keepTracks(id: i32): void {
  if (draftedBytes > <usize>MAX_TRACKS * TRACK_BYTES) return
  usedBytes = draftedBytes
  mark(ColorLayers.tracked, id >> BLOCK_SHIFT, 1 << id)
}

/** Stores the sum of a layer that is alone in its phase. */
function showTrack(id: i32, blend: i32, color: v128, weight: v128): void {
  const block = id >> BLOCK_SHIFT
  let group = Group.Cover
  let region = ColorLayers.covers
  if (blend === Blend.Gray) {
    group = Group.Turn
    store<f32>(cell<f32>(addressOf(ColorLayers.chroma), id), 1 - f32x4.extract_lane(mul(weight, color), 3))
  } else {
    if (blend === Blend.Mix) {
      group = Group.SecondPull
      region = ColorLayers.recolors
    } else if (blend === Blend.Multiply) {
      group = Group.Factor
      region = ColorLayers.factors
    }
    v128.store(vectorAt(region, id), sumOfOne(blend, color, weight))
  }
  mark(Flags.moved, block * GROUP_COUNT + group, 1 << id)
  if (!show(id, blend < Blend.Multiply, blend === Blend.Multiply)) mark(Flags.adjusted, block, 1 << id)
}

/** Moves all tracks on, and drops those of the ids that are no longer `tracked`. The ids whose play is at an end are `arrived`. */
export function runTracks(dt: f64, unscaledDt: f64): void {
  let kept = TRACKS
  for (let next = TRACKS, end = TRACKS + usedBytes; next < end; next += TRACK_BYTES) {
    const id = load<i32>(next, ID)
    if (!has(ColorLayers.tracked, id)) continue
    v128.store(kept, v128.load(next))
    v128.store(kept, v128.load(next, VECTOR), VECTOR)
    kept += TRACK_BYTES

    const record = load<usize>(next, RECORD)
    let seconds = isSet(record, LayerField.IgnoresTimeScale) ? unscaledDt : dt
    if (has(ColorClock.table, id)) seconds *= paceOfOne(id)
    if (seconds === 0) continue
    const clock = load<usize>(next, CLOCK)
    const duration = load<f32>(next, DURATION)
    let color = floats(record, LayerField.Color)
    let fade: f32
    let hasArrived: bool
    if (duration < Infinity) {
      const elapsed = load<f64>(clock) + seconds
      const length = load<f64>(next, LENGTH)
      store<f64>(clock, elapsed)
      hasArrived = elapsed >= length * END_SLACK
      fade = <f32>(length - elapsed) * load<f32>(next, RATE)
      if (isSet(record, LayerField.HasGradient)) color = colorAt(record, elapsed / duration, false)
    } else {
      fade = <f32>(load<f32>(clock) + seconds * load<f32>(next, RATE))
      v128.store32_lane(clock, clamp(all(fade), 0, 1), 0)
      hasArrived = fade >= 1 || fade <= FADE_END
    }
    if (hasArrived) {
      mark(ColorLayers.arrived, id >> BLOCK_SHIFT, 1 << id)
    } else {
      const weight = mul(clamp(all(fade), 0, 1), v128.load32_splat(next, STRENGTH))
      showTrack(id, blendOf(record), color, weight)
    }
  }
  usedBytes = kept - TRACKS
}
