// Moves an entity's layers on and sums them up, with the four channels of a color in a vector. Unlike the formula this
// goes one entity at a time, since neighbors seldom have the same layers in the same slots.
import {
  Blend,
  BLOCK_SHIFT,
  ColorClock,
  ColorLayers,
  END_SLACK,
  FADE_END,
  Flags,
  LayerField,
  LayerState,
  MAX_LAYERS,
  PASS_SLACK,
} from '../../kernel/assembly/generated/contract'
import { addressOf, cell, floats, mark, read, setWord, wordOf } from '../../kernel/assembly/memory'
import { above, add, all, clamp, div, least, mul, oneMinus, only } from '../../kernel/assembly/vector'
import { alphaOf, factorOf, field, gradientAt, isSet, recordOf } from './records.as'

const SLOT_SIZE = ColorLayers.layer1 - ColorLayers.layer0

/** For each blend but `Multiply`: the sum of weight × color, with that of the weights fourth; the product of 1 − weight. */
const SUMS: usize = memory.data((Blend.Fill + 1) * 2 * sizeof<v128>(), 16)

const RECOLORS = (1 << Blend.Mix) | (1 << Blend.Gray)
const COVERS = (1 << Blend.Add) | (1 << Blend.Fill)

function sumOf(blend: i32): usize {
  return cell<v128>(SUMS, 2 * blend)
}

function keptOf(blend: i32): usize {
  return cell<v128>(SUMS, 2 * blend + 1)
}

export function clearSums(): void {
  for (let blend = 0; blend <= Blend.Fill; blend++) {
    v128.store(sumOf(blend), all(0))
    v128.store(keptOf(blend), all(1))
  }
}

/** The weighted mean of a blend's colors, premultiplied by the share that all its layers take. */
function meanOf(blend: i32): v128 {
  const sum = v128.load(sumOf(blend))
  return only(above(alphaOf(sum), 0), mul(sum, div(oneMinus(v128.load(keptOf(blend))), alphaOf(sum))))
}

/** Returns the bits that differed. */
function replaceVector(slot: i32, id: i32, value: v128): v128 {
  const at = cell<v128>(addressOf(slot), id)
  const flips = v128.xor(value, v128.load(at))
  v128.store(at, value)
  return flips
}

/** Stores the sums of all blends but `Multiply`, and returns the bits that differed. */
function storeSums(id: i32, blends: i32): v128 {
  let flips = all(0)
  if (blends & RECOLORS) {
    const chroma = cell<f32>(addressOf(ColorLayers.chroma), id)
    flips = v128.xor(v128.load32_splat(chroma), v128.load(keptOf(Blend.Gray)))
    store<f32>(chroma, load<f32>(keptOf(Blend.Gray)))
    flips = v128.or(flips, replaceVector(ColorLayers.recolors, id, meanOf(Blend.Mix)))
  }
  if (blends & COVERS) {
    const light = f32x4.replace_lane(mul(v128.load(sumOf(Blend.Add)), v128.load(keptOf(Blend.Fill))), 3, 0)
    flips = v128.or(flips, replaceVector(ColorLayers.covers, id, add(meanOf(Blend.Fill), light)))
  }
  clearSums()
  return flips
}

/** One entity's cell in a column of the slot that starts at `slot`. */
function cellOf<T>(column: i32, slot: i32, id: i32): usize {
  return cell<T>(addressOf(column + slot), id)
}

function paceOfOne(id: i32): f64 {
  const speed = read<f32>(addressOf(ColorClock.speed), id)
  return speed > 0 && !read<u8>(addressOf(ColorClock.paused), id) ? speed : 0
}

/** How far along its gradient a layer is, from how many passes it has run. */
function shareOf(record: usize, passes: f64, hasEnded: bool): f32 {
  if (!isSet(record, LayerField.Repeat)) return hasEnded ? 1 : <f32>passes
  const repeat = <f64>field(record, LayerField.Repeat)
  const begun = floor(passes + PASS_SLACK)
  const pass = hasEnded || begun > repeat ? repeat : begun
  const share: f32 = hasEnded ? 1 : <f32>(passes - pass)
  return isSet(record, LayerField.Yoyo) && floor(pass / 2) !== pass / 2 ? 1 - share : share
}

/** Puts `ids` in place of those among `among`, and returns the ones that came or went. */
function replaceIds(set: i32, block: i32, among: i32, ids: i32): i32 {
  const flips = (wordOf(set, block) ^ ids) & among
  setWord(set, block, wordOf(set, block) ^ flips)
  return flips
}

/** Returns the ids on which a layer has ended. Without `notesEnds` there are none, and such a layer only has no say. */
export function sumBlock(block: i32, due: i32, dt: f64, unscaledDt: f64, notesEnds: bool): i32 {
  const clocked = wordOf(ColorClock.table, block)
  let moving = 0
  let ended = 0
  let adjusted = 0
  let recolored = 0
  let multiplied = 0
  let covered = 0
  let known = 0
  let record: usize = 0
  let blend = 0
  for (let rest = due; rest; rest &= rest - 1) {
    const bit = rest & -rest
    const id = (block << BLOCK_SHIFT) + ctz(rest)
    let factor = all(1)
    let blends = 0
    for (let slot = 0; slot < MAX_LAYERS * SLOT_SIZE; slot += SLOT_SIZE) {
      const layer = load<i32>(cellOf<i32>(ColorLayers.layer0, slot, id))
      if (!layer) break
      if (layer !== known) {
        record = recordOf((known = layer))
        blend = <i32>field(record, LayerField.Blend)
      }
      if (!record) continue

      let seconds = isSet(record, LayerField.IgnoresTimeScale) ? unscaledDt : dt
      if (clocked & bit) seconds *= paceOfOne(id)
      const stateCell = cellOf<u8>(ColorLayers.state0, slot, id)
      const fadeCell = cellOf<f32>(ColorLayers.fade0, slot, id)
      const state = <i32>load<u8>(stateCell)
      const holds = isSet(record, LayerField.Holds)
      let fade = load<f32>(fadeCell)
      let isGone = false
      if (state === LayerState.Stopping || fade < 1) {
        const rate =
          state === LayerState.Stopping ? -field(record, LayerField.Fall) : field(record, LayerField.Rise)
        fade = <f32>(fade + seconds * rate)
        store<f32>(fadeCell, (fade = fade > 1 ? 1 : fade < 0 ? 0 : fade))
        isGone = state === LayerState.Stopping && !(fade > FADE_END)
        moving |= bit
      }

      const duration = <f64>load<f32>(cellOf<f32>(ColorLayers.duration0, slot, id))
      let weight = all(fade)
      let color = floats(record, LayerField.Color)
      let isJustHeld = false
      if (duration < Infinity) {
        const elapsedCell = cellOf<f64>(ColorLayers.elapsed0, slot, id)
        const length = duration * (<f64>field(record, LayerField.Repeat) + 1)
        let elapsed = load<f64>(elapsedCell) + seconds
        const hasEnded = elapsed >= length * END_SLACK
        if (hasEnded) {
          if (elapsed > length) elapsed = length
          isGone = isGone || !holds
          isJustHeld = state === LayerState.Playing
        }
        store<f64>(elapsedCell, elapsed)
        if (state !== LayerState.Held || !hasEnded) moving |= bit
        if (!holds) weight = least(weight, all(<f32>(length - elapsed) * field(record, LayerField.Fall)))
        if (isSet(record, LayerField.HasGradient)) {
          const share = shareOf(record, elapsed / duration, hasEnded)
          color = gradientAt(record, f32x4.extract_lane(clamp(all(share), 0, 1), 0))
        }
      } else if (isSet(record, LayerField.HasGradient)) {
        color = gradientAt(record, 0)
      }
      if ((isGone || isJustHeld) && notesEnds) {
        store<u8>(stateCell, isGone ? LayerState.Gone : LayerState.JustHeld)
        ended |= bit
      }
      if (isGone) continue

      const strength = v128.load32_splat(cellOf<f32>(ColorLayers.strength0, slot, id))
      weight = mul(clamp(weight, 0, 1), clamp(strength, 0, 1))
      blends |= 1 << blend
      if (blend === Blend.Multiply) {
        factor = mul(factor, factorOf(color, weight))
      } else {
        weight = mul(weight, alphaOf(color))
        v128.store(sumOf(blend), add(v128.load(sumOf(blend)), mul(weight, f32x4.replace_lane(color, 3, 1))))
        v128.store(keptOf(blend), mul(v128.load(keptOf(blend)), oneMinus(weight)))
      }
    }

    let flips = all(0)
    if (blends & (RECOLORS | COVERS)) {
      flips = storeSums(id, blends)
      if (blends & RECOLORS) recolored |= bit
      if (blends & COVERS) covered |= bit
    }
    if (blends & (1 << Blend.Multiply)) {
      flips = v128.or(flips, replaceVector(ColorLayers.factors, id, factor))
      multiplied |= bit
    }
    adjusted |= bit & -i32(v128.any_true(flips))
  }
  replaceIds(ColorLayers.moving, block, due, moving)
  mark(ColorLayers.ended, block, ended)
  mark(Flags.adjusted, block, adjusted)
  // These have another recipe now.
  mark(
    Flags.dirty,
    block,
    replaceIds(ColorLayers.recolored, block, due, recolored) |
      replaceIds(ColorLayers.multiplied, block, due, multiplied) |
      replaceIds(ColorLayers.covered, block, due, covered),
  )
  return ended
}
