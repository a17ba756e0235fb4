// A dense list of the plays that move, which spares a frame the search through the slots. It is a cache: the time
// stays in the columns, and sum-layers.as.ts takes over again after an edit, and at any end that is not plain.
import { stepOf } from '../../../kernel/assembly/clock'
import {
  Blend,
  BLOCK_SHIFT,
  ColorLayers,
  END_SLACK,
  FADE_END,
  FLAT_RIM,
  Group,
  LayerField,
  LayerState,
  MAX_LAYERS,
  WAIT_SLACK,
} from '../../../kernel/assembly/generated/contract'
import { clearIds, floats, has, mark, VECTOR } from '../../../kernel/assembly/memory'
import { all, clamp, least, mul, scale } from '../../../kernel/assembly/vector'
import { blendOf, colorAt, field, isSet, sumOfOne } from './records.as'
import { canRenew, noteSums, vectorAt } from './show.as'
import { cellOf, durationOf } from './slots.as'

// A track is a layer that is alone in its sum. It waits, runs through its passes at full fade, or fades and has no
// duration. These are the byte offsets of its fields.
const ID = 0
const SLOT = 4
const RECORD = 8
/** The address of the slot's `elapsed`, or of its `fade`. */
const CLOCK = 12
const STRENGTH = 16
/** How fast it fades: at the end of its passes, or else now. */
const RATE = 20
const LENGTH = 24
const TRACK_BYTES: usize = 32

/** Of each kind. Further plays take the general way. */
const MAX_TRACKS = 1 << 15
const LIST_BYTES = (MAX_TRACKS + MAX_LAYERS) * <i32>TRACK_BYTES
const PASSES: usize = memory.data(LIST_BYTES, 64)
const FADES: usize = memory.data(LIST_BYTES, 64)

let passesEnd = PASSES
let fadesEnd = FADES
let draftedPassesEnd = PASSES
let draftedFadesEnd = FADES

export function clearTracks(): void {
  passesEnd = PASSES
  fadesEnd = FADES
}

/** The tracks of one entity are drafted, and then kept all or none. */
export function beginTracks(): void {
  draftedPassesEnd = passesEnd
  draftedFadesEnd = fadesEnd
}

function draft(
  track: usize,
  id: i32,
  slot: i32,
  record: usize,
  clock: usize,
  strength: v128,
  rate: f32,
): void {
  store<i32>(track, id, ID)
  store<i32>(track, slot, SLOT)
  store<usize>(track, record, RECORD)
  store<usize>(track, clock, CLOCK)
  v128.store32_lane(track, strength, 0, STRENGTH)
  store<f32>(track, rate, RATE)
}

export function draftPasses(id: i32, slot: i32, record: usize, strength: v128, length: f64): void {
  const rate = isSet(record, LayerField.Holds) ? <f32>Infinity : field(record, LayerField.Fall)
  draft(draftedPassesEnd, id, slot, record, cellOf<f64>(ColorLayers.elapsed0, slot, id), strength, rate)
  store<f64>(draftedPassesEnd, length, LENGTH)
  draftedPassesEnd += TRACK_BYTES
}

export function draftFade(id: i32, slot: i32, record: usize, strength: v128, rate: f32): void {
  draft(draftedFadesEnd, id, slot, record, cellOf<f32>(ColorLayers.fade0, slot, id), strength, rate)
  draftedFadesEnd += TRACK_BYTES
}

export function keepTracks(id: i32): void {
  if (max(draftedPassesEnd - PASSES, draftedFadesEnd - FADES) > <usize>MAX_TRACKS * TRACK_BYTES) return
  const count = (draftedPassesEnd - passesEnd + draftedFadesEnd - fadesEnd) / TRACK_BYTES
  passesEnd = draftedPassesEnd
  fadesEnd = draftedFadesEnd
  mark(ColorLayers.tracked, id >> BLOCK_SHIFT, 1 << id)
  clearIds(ColorLayers.trackedOnce, id >> BLOCK_SHIFT, 1 << id)
  mark(ColorLayers.trackedOnce, id >> BLOCK_SHIFT, i32(count === 1) << id)
}

/** Returns the group's bit. */
function storeVector(region: i32, group: i32, id: i32, sum: v128): i32 {
  v128.store(vectorAt(region, id), sum)
  return 1 << group
}

/** With the blend known in each branch, `sumOfOne` folds to a few instructions. */
function storeSum(id: i32, blend: i32, color: v128, weight: v128): void {
  let groups = 0
  if (blend === Blend.Fill) {
    groups = storeVector(ColorLayers.covers, Group.Cover, id, sumOfOne(Blend.Fill, color, weight))
  } else if (blend === Blend.Mix) {
    groups = storeVector(ColorLayers.pulls, Group.SecondPull, id, sumOfOne(Blend.Mix, color, weight))
  } else if (blend === Blend.Multiply) {
    groups = storeVector(ColorLayers.factors, Group.Factor, id, sumOfOne(Blend.Multiply, color, weight))
  } else if (blend === Blend.Turn) {
    groups = storeVector(ColorLayers.turns, Group.Turn, id, sumOfOne(Blend.Turn, color, weight))
  } else {
    let light = sumOfOne(Blend.Add, color, weight)
    if (blend === Blend.Rim) {
      groups = storeVector(ColorLayers.rims, Group.Rim, id, light)
      light = scale(light, FLAT_RIM)
    }
    groups |= storeVector(ColorLayers.covers, Group.Cover, id, light)
  }
  // A call inside a loop spills every vector register.
  inline.always(noteSums(groups, id >> BLOCK_SHIFT, 1 << id))
}

/** A cover that is over just goes, if nothing else moves on the entity. The caller frees its slot. */
function endPasses(track: usize): void {
  const id = load<i32>(track, ID)
  const block = id >> BLOCK_SHIFT
  const record = load<usize>(track, RECORD)
  const blend = blendOf(record)
  const goes = (blend === Blend.Add || blend === Blend.Fill) && !isSet(record, LayerField.Holds)
  if (!goes || !has(ColorLayers.trackedOnce, id) || !canRenew(id))
    return mark(ColorLayers.arrived, block, 1 << id)
  const clock = load<usize>(track, CLOCK)
  if (load<f64>(clock) > load<f64>(track, LENGTH)) store<f64>(clock, load<f64>(track, LENGTH))
  store<u8>(cellOf<u8>(ColorLayers.state0, load<i32>(track, SLOT), id), LayerState.Gone)
  mark(ColorLayers.ended, block, 1 << id)
  clearIds(ColorLayers.covered, block, 1 << id)
  clearIds(ColorLayers.moving, block, 1 << id)
  clearIds(ColorLayers.tracked, block, 1 << id)
  noteSums(1 << Group.Cover, block, 1 << id)
}

/** What is left of the frame after the wait counts for the passes and the fade. */
function endWait(track: usize, elapsed: f64): void {
  const id = load<i32>(track, ID)
  const slot = load<i32>(track, SLOT)
  const record = load<usize>(track, RECORD)
  const played = elapsed > 0 ? elapsed : 0
  const fade = cellOf<f32>(ColorLayers.fade0, slot, id)
  store<f64>(load<usize>(track, CLOCK), durationOf(slot, id, record) < Infinity ? played : 0)
  store<f32>(fade, min<f32>(<f32>(load<f32>(fade) + played * field(record, LayerField.Rise)), 1))
  mark(ColorLayers.arrived, id >> BLOCK_SHIFT, 1 << id)
}

function secondsOf(id: i32, record: usize, dt: f64, unscaledDt: f64): f64 {
  return stepOf(id, isSet(record, LayerField.IgnoresTimeScale) ? unscaledDt : dt, unscaledDt)
}

function copyTrack(from: usize, to: usize): usize {
  v128.store(to, v128.load(from))
  v128.store(to, v128.load(from, VECTOR), VECTOR)
  return to + TRACK_BYTES
}

function runFades(dt: f64, unscaledDt: f64): void {
  let kept = FADES
  for (let track = FADES, end = fadesEnd; track < end; track += TRACK_BYTES) {
    const id = load<i32>(track, ID)
    if (!has(ColorLayers.tracked, id)) continue
    kept = copyTrack(track, kept)
    const record = load<usize>(track, RECORD)
    const seconds = inline.always(secondsOf(id, record, dt, unscaledDt))
    if (seconds === 0) continue
    const clock = load<usize>(track, CLOCK)
    const fade = <f32>(load<f32>(clock) + seconds * load<f32>(track, RATE))
    v128.store32_lane(clock, clamp(all(fade), 0, 1), 0)
    const weight = all(fade * load<f32>(track, STRENGTH))
    if (fade >= 1 || fade <= FADE_END) mark(ColorLayers.arrived, id >> BLOCK_SHIFT, 1 << id)
    else inline.always(storeSum(id, blendOf(record), floats(record, LayerField.Color), weight))
  }
  fadesEnd = kept
}

function runPasses(dt: f64, unscaledDt: f64): void {
  let kept = PASSES
  for (let track = PASSES, end = passesEnd; track < end; track += TRACK_BYTES) {
    const id = load<i32>(track, ID)
    if (!has(ColorLayers.tracked, id)) continue
    kept = copyTrack(track, kept)
    const record = load<usize>(track, RECORD)
    const seconds = inline.always(secondsOf(id, record, dt, unscaledDt))
    if (seconds === 0) continue
    const clock = load<usize>(track, CLOCK)
    const length = load<f64>(track, LENGTH)
    const before = load<f64>(clock)
    const elapsed = before + seconds
    store<f64>(clock, elapsed)
    if (before < 0) {
      if (elapsed >= -WAIT_SLACK) endWait(track, elapsed)
      continue
    }
    if (elapsed >= length * END_SLACK) {
      endPasses(track)
      continue
    }
    const fade = least(all(1), all(<f32>(length - elapsed) * load<f32>(track, RATE)))
    const weight = mul(fade, v128.load32_splat(track, STRENGTH))
    let color = floats(record, LayerField.Color)
    if (isSet(record, LayerField.HasGradient))
      color = colorAt(record, elapsed / durationOf(load<i32>(track, SLOT), id, record), false)
    inline.always(storeSum(id, blendOf(record), color, weight))
  }
  passesEnd = kept
}

/**
 * Moves all tracks on, and drops those of the ids that are no longer `tracked`. Where one is at its end, the id is
 * `ended` if only its slot is left to free, and else `arrived`.
 */
export function runTracks(dt: f64, unscaledDt: f64): void {
  runFades(dt, unscaledDt)
  runPasses(dt, unscaledDt)
}
