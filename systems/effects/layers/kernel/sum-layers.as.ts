// Moves an entity's layers on and sums them up, with the four channels of a color in a vector. Unlike the formula this
// goes one entity at a time, since neighbors seldom have the same layers in the same slots.
import { stepOf } from '../../../kernel/assembly/clock'
import {
  Blend,
  BLOCK_SHIFT,
  ColorLayers,
  END_SLACK,
  FADE_END,
  Flags,
  FLAT_RIM,
  Group,
  LayerField,
  LayerState,
  LinearColor,
  MAX_LISTS,
  SwapField,
  WAIT_SLACK,
} from '../../../kernel/assembly/generated/contract'
import {
  addressOf,
  cell,
  clearIds,
  floats,
  has,
  mark,
  setWord,
  wordOf,
} from '../../../kernel/assembly/memory'
import {
  above,
  add,
  all,
  clamp,
  div,
  least,
  mul,
  oneMinus,
  only,
  scale,
} from '../../../kernel/assembly/vector'
import { alphaOf, blendOf, colorAt, field, isSet, neutralOf, recordOf, sumOfOne } from './records.as'
import { canRenew, noteSums, turned, vectorAt } from './show.as'
import { cellOf, durationOf, SLOT_SIZE, SLOTS_END, strengthOf } from './slots.as'
import { beginTracks, draftFade, draftPasses, keepTracks } from './tracks.as'

/** For each blend but `Multiply` and `Turn`: the sum of weight × color, with that of the weights fourth; the product of 1 − weight. */
const SUMS: usize = memory.data((Blend.Rim + 1) * 2 * sizeof<v128>(), 16)

/** The record of an entity's swaps while it is summed up. It is all 0 between two entities. */
const SWAPS: usize = memory.data(SwapField.Size * sizeof<i32>(), 16)

// The blends of each phase.
const RECOLORS = (1 << Blend.Mix) | (1 << Blend.Turn)
const MULTIPLIES = 1 << Blend.Multiply
const COVERS = (1 << Blend.Rim) | (1 << Blend.Add) | (1 << Blend.Fill)

function sumOf(blend: i32): usize {
  return cell<v128>(SUMS, 2 * blend)
}

function keptOf(blend: i32): usize {
  return cell<v128>(SUMS, 2 * blend + 1)
}

function clearSum(blend: i32): void {
  v128.store(sumOf(blend), all(0))
  v128.store(keptOf(blend), all(1))
}

export function clearSums(): void {
  for (let blend = 0; blend <= Blend.Rim; blend++) clearSum(blend)
}

/** The weighted mean of a blend's colors, premultiplied by the share that all its layers take. */
function meanOf(blend: i32): v128 {
  const sum = v128.load(sumOf(blend))
  return only(above(alphaOf(sum), 0), mul(sum, div(oneMinus(v128.load(keptOf(blend))), alphaOf(sum))))
}

/** Two turns as one. */
function joinTurns(first: v128, second: v128): v128 {
  const lifts = v128.shuffle<f32>(add(first, second), mul(first, second), 0, 0, 2, 7)
  const planes = turned(v128.shuffle<f32>(first, first, 0, 0, 1, 1), second)
  return v128.shuffle<f32>(planes, lifts, 1, 2, 6, 7)
}

/** Returns the group's bit if the vector was different. */
function replaceVector(region: i32, id: i32, value: v128, group: i32): i32 {
  const flips = v128.xor(value, v128.load(vectorAt(region, id)))
  v128.store(vectorAt(region, id), value)
  return i32(v128.any_true(flips)) << group
}

/** Returns the groups that changed. */
function storeSums(id: i32, blends: i32, turn: v128, factor: v128): i32 {
  let groups = 0
  if (blends & RECOLORS) {
    groups = replaceVector(ColorLayers.turns, id, turn, Group.Turn)
    groups |= replaceVector(ColorLayers.pulls, id, meanOf(Blend.Mix), Group.SecondPull)
    clearSum(Blend.Mix)
  }
  if (blends & MULTIPLIES) groups |= replaceVector(ColorLayers.factors, id, factor, Group.Factor)
  if (blends & COVERS) {
    let light = v128.load(sumOf(Blend.Add))
    if (blends & (1 << Blend.Rim)) {
      const rim = f32x4.replace_lane(v128.load(sumOf(Blend.Rim)), 3, 0)
      groups |= replaceVector(ColorLayers.rims, id, rim, Group.Rim)
      light = add(light, scale(rim, FLAT_RIM))
      clearSum(Blend.Rim)
    }
    light = f32x4.replace_lane(mul(light, v128.load(keptOf(Blend.Fill))), 3, 0)
    groups |= replaceVector(ColorLayers.covers, id, add(meanOf(Blend.Fill), light), Group.Cover)
    clearSum(Blend.Add)
    clearSum(Blend.Fill)
  }
  return groups
}

/** Puts the id into a set or takes it out. Returns 1 if that is a change. */
function putId(set: i32, id: i32, isIn: bool): i32 {
  const word = wordOf(set, id >> BLOCK_SHIFT)
  const flip = ((word >> id) & 1) ^ i32(isIn)
  setWord(set, id >> BLOCK_SHIFT, word ^ (flip << id))
  return flip
}

/** Moves four words of `SWAPS` to the entity's record, and tells whether they were different there. */
function moveSwapWords(id: i32, field: i32): bool {
  const words = cell<i32>(addressOf(ColorLayers.swaps), id * SwapField.Size + field)
  const flips = v128.xor(v128.load(words), floats(SWAPS, field))
  v128.store(words, floats(SWAPS, field))
  v128.store(cell<i32>(SWAPS, field), all(0))
  return v128.any_true(flips)
}

/** JavaScript goes on from here, in swap/swaps.ts. */
function storeSwaps(id: i32, count: i32): void {
  const block = id >> BLOCK_SHIFT
  const hasNewIds = putId(ColorLayers.swapping, id, count > 0) | i32(moveSwapWords(id, SwapField.Ids))
  if (!moveSwapWords(id, SwapField.Weights) && !hasNewIds) return
  mark(ColorLayers.unannounced, block, 1 << id)
  if (hasNewIds || has(LinearColor.replaced, id)) mark(Flags.dirty, block, 1 << id)
  if (hasNewIds) clearIds(LinearColor.replaced, block, 1 << id)
}

/** Notes which phases the entity has now, and which of their sums are new. */
function publish(id: i32, blends: i32, groups: i32): void {
  const hasNewPhase =
    putId(ColorLayers.recolored, id, (blends & RECOLORS) !== 0) |
    putId(ColorLayers.multiplied, id, (blends & MULTIPLIES) !== 0)
  const hasNewCover = putId(ColorLayers.covered, id, (blends & COVERS) !== 0)
  putId(ColorLayers.pulled, id, (blends & (1 << Blend.Mix)) !== 0)
  groups |=
    (hasNewCover << Group.Cover) |
    (putId(ColorLayers.rimmed, id, (blends & (1 << Blend.Rim)) !== 0) << Group.Rim)
  // A surface's cover is the sum less the rim.
  groups |= ((groups >> Group.Rim) & 1) << Group.Cover
  if (hasNewPhase || (hasNewCover && !canRenew(id))) mark(Flags.dirty, id >> BLOCK_SHIFT, 1 << id)
  else if (groups) noteSums(groups, id >> BLOCK_SHIFT, 1 << id)
}

/** Without `endsLayers`, a layer that is over only has no say. With `mayTrack`, the plays that move go on as tracks. */
export function sumEntity(id: i32, dt: f64, unscaledDt: f64, endsLayers: bool, mayTrack: bool): void {
  let turn = neutralOf(Blend.Turn)
  let factor = all(1)
  let blends = 0
  let movingBlends = 0
  /** No track can stand for these. */
  let crowdedBlends = 1 << Blend.Swap
  let swapCount = 0
  let hasEnds = false
  beginTracks()
  for (let slot = 0; slot < SLOTS_END; slot += SLOT_SIZE) {
    const layer = load<i32>(cellOf<i32>(ColorLayers.layer0, slot, id))
    if (!layer) break
    const record = recordOf(layer)
    if (!record) continue

    const seconds = stepOf(id, isSet(record, LayerField.IgnoresTimeScale) ? unscaledDt : dt, unscaledDt)
    const elapsedCell = cellOf<f64>(ColorLayers.elapsed0, slot, id)
    let elapsed = load<f64>(elapsedCell)
    let played = seconds
    let isWaiting = false
    if (elapsed < 0) {
      elapsed += seconds
      isWaiting = elapsed < -WAIT_SLACK
      store<f64>(elapsedCell, isWaiting ? elapsed : 0)
      played = elapsed > 0 ? elapsed : 0
      elapsed = 0
    }

    const stateCell = cellOf<u8>(ColorLayers.state0, slot, id)
    const fadeCell = cellOf<f32>(ColorLayers.fade0, slot, id)
    const state = <i32>load<u8>(stateCell)
    const holds = isSet(record, LayerField.Holds)
    const fall = field(record, LayerField.Fall)
    const rate = state === LayerState.Stopping ? -fall : field(record, LayerField.Rise)
    let fade = load<f32>(fadeCell)
    const isFading = state === LayerState.Stopping || fade < 1
    let isGone = false
    if (isFading) {
      fade = <f32>(fade + (state === LayerState.Stopping ? seconds : played) * rate)
      store<f32>(fadeCell, (fade = fade > 1 ? 1 : fade < 0 ? 0 : fade))
      isGone = state === LayerState.Stopping && !(fade > FADE_END)
    }

    const blend = blendOf(record)
    const duration = durationOf(slot, id, record)
    const strength = strengthOf(slot, id, record)
    const hasGradient = isSet(record, LayerField.HasGradient)
    let weight = all(fade)
    let passes: f64 = 0
    let hasEnded = false
    const length = duration ? duration * (<f64>field(record, LayerField.Repeat) + 1) : 0
    if (isWaiting) {
      if (!holds && length && duration < Infinity) weight = least(weight, all(<f32>length * fall))
      if (!isSet(record, LayerField.HoldsStart)) weight = all(0)
      movingBlends |= 1 << blend
      if (state !== LayerState.Playing) mayTrack = false
      draftPasses(id, slot, record, strength, length)
    } else if (duration < Infinity) {
      elapsed += played
      if (state === LayerState.Held && isSet(record, LayerField.HasKey) && length < Infinity) elapsed = length
      hasEnded = elapsed >= length * END_SLACK
      if (elapsed > length) elapsed = length
      store<f64>(elapsedCell, elapsed)
      passes = elapsed / duration
      isGone = isGone || (hasEnded && !holds)
      if (!holds) weight = least(weight, all(<f32>(length - elapsed) * fall))
      if (isFading || state !== LayerState.Held || !hasEnded) {
        movingBlends |= 1 << blend
        if (fade !== 1 || isFading || state !== LayerState.Playing) mayTrack = false
        draftPasses(id, slot, record, strength, length)
      }
    } else if (isFading) {
      movingBlends |= 1 << blend
      if (hasGradient) mayTrack = false
      draftFade(id, slot, record, strength, rate)
    }
    if (endsLayers && (isGone || (hasEnded && state === LayerState.Playing))) {
      store<u8>(stateCell, isGone ? LayerState.Gone : LayerState.JustHeld)
      hasEnds = true
    }
    if (isGone) continue

    weight = mul(clamp(weight, 0, 1), strength)
    if (blend === Blend.Swap) {
      blends |= 1 << blend
      if (swapCount === MAX_LISTS) continue
      store<i32>(cell<i32>(SWAPS, SwapField.Ids + swapCount), layer)
      v128.store32_lane(cell<f32>(SWAPS, SwapField.Weights + swapCount++), weight, 0)
      continue
    }
    const sharers = blend > Blend.Multiply ? COVERS : 1 << blend
    if (blends & sharers) crowdedBlends |= sharers
    blends |= 1 << blend
    const color = hasGradient ? colorAt(record, passes, hasEnded) : floats(record, LayerField.Color)
    if (blend === Blend.Multiply) {
      factor = mul(factor, sumOfOne(Blend.Multiply, color, weight))
    } else if (blend === Blend.Turn) {
      turn = joinTurns(turn, sumOfOne(Blend.Turn, color, weight))
    } else {
      v128.store(sumOf(blend), add(v128.load(sumOf(blend)), sumOfOne(Blend.Fill, color, weight)))
      v128.store(keptOf(blend), mul(v128.load(keptOf(blend)), oneMinus(mul(weight, alphaOf(color)))))
    }
  }

  putId(ColorLayers.moving, id, (endsLayers ? movingBlends & blends : movingBlends) !== 0)
  if (hasEnds) mark(ColorLayers.ended, id >> BLOCK_SHIFT, 1 << id)
  else if (mayTrack && movingBlends && !(movingBlends & crowdedBlends)) keepTracks(id)
  if (swapCount || has(ColorLayers.swapping, id)) storeSwaps(id, swapCount)
  publish(id, blends, storeSums(id, blends, turn, factor))
}
