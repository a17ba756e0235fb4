// The scalar twin of kernel/sum-layers.as.ts.
import {
  FROM_LAYER,
  LayerState,
  MAX_LAYERS,
  SwapField,
  WAIT_SLACK,
} from '../../../components/color-layers.ts'
import { type Bits, clearBit, hasBit, setBit } from '../../../components/storage/bits.ts'
import { FLAT_RIM, Group, NEUTRAL, Turn } from '../../../components/surface-groups.ts'
import { END_SLACK, PASS_SLACK } from '../../../components/tweens.ts'
import { MAX_LISTS } from '../../../src/layer/pairs.ts'
import { type BakedLayer, Blend, LayerField } from '../../../src/layer/record.ts'
import { createOperand } from '../../../src/math.ts'
import { ALPHA, type Channels, createChannels } from '../../../src/spaces/space.ts'
import type { Parts } from '../../parts.ts'
import type { LayerLibrary } from './library.ts'
import type { Slot, Slots } from './slots.ts'
import { floatsOf, joinTurns } from './step.ts'
import { isOver, readDuration, readFade } from './timing.ts'

const seconds = /* @__PURE__ */ createOperand()
const passSeconds = /* @__PURE__ */ createOperand()
const share = /* @__PURE__ */ createOperand()
const weight = /* @__PURE__ */ createOperand()
const color = /* @__PURE__ */ createChannels()

/** By blend: the sum of weight × color, with the sum of the weights fourth. For `Multiply` and `Turn`, the product. */
const sums = /* @__PURE__ */ Array.from({ length: Blend.Rim + 1 }, createChannels)
const NO_TURN = NEUTRAL[Group.Turn]
/** By blend: the product of 1 − weight. */
const kept = /* @__PURE__ */ new Float64Array(sums.length)

/** The ids and weights of an entity's swaps while it is summed up. They are all 0 between two entities. */
const swapWords = /* @__PURE__ */ new Int32Array(SwapField.Base)

function putBit(bits: Bits, eid: number, isSet: number | boolean): void {
  if (isSet) setBit(bits, eid)
  else clearBit(bits, eid)
}

/** Takes `seconds` off a wait, and leaves in them what remains after it. Tells whether the wait goes on. */
function wait({ elapsed }: Slot, eid: number): boolean {
  const left = elapsed[eid] + seconds.value
  seconds.value = Math.max(left, 0)
  return (elapsed[eid] = left < -WAIT_SLACK ? left : 0) < 0
}

/** Moves a layer on by `seconds`, and returns the state that it would then be in. It leaves its duration in `passSeconds`. */
function advance(slot: Slot, eid: number, record: Float32Array): number {
  const state = slot.state[eid]
  const fallen = seconds.value * record[LayerField.Fall]
  const isWaiting = slot.elapsed[eid] < 0 && wait(slot, eid)
  const change = state === LayerState.Stopping ? -fallen : seconds.value * record[LayerField.Rise]
  slot.fade[eid] = Math.min(Math.max(slot.fade[eid] + change, 0), 1)
  readDuration(slot, eid, record, passSeconds)
  const duration = passSeconds.value
  const repeat = record[LayerField.Repeat]
  const length = duration && duration * (repeat + 1)
  // A new definition may be longer, which must not wake the dead.
  if (state === LayerState.Held && record[LayerField.HasKey] && length < Infinity) slot.elapsed[eid] = length
  if (duration < Infinity) slot.elapsed[eid] = Math.min(slot.elapsed[eid] + seconds.value, length)
  const elapsed = slot.elapsed[eid]
  const hasEnded = elapsed >= length * END_SLACK
  const pass = hasEnded ? repeat : Math.min(Math.floor(elapsed / duration + PASS_SLACK), repeat)
  const inPass = hasEnded ? 1 : Math.min(Math.max(Math.fround(elapsed / duration - pass), 0), 1) || 0
  share.value = isWaiting ? 0 : Math.fround(record[LayerField.Yoyo] && pass % 2 === 1 ? 1 - inPass : inPass)
  if (isOver(slot, eid) || (hasEnded && !record[LayerField.Holds])) return LayerState.Gone
  // A write may have wound a held layer back.
  if (!hasEnded) return state === LayerState.Held ? LayerState.Playing : state
  return state === LayerState.Playing ? LayerState.JustHeld : state
}

/** Writes a layer's weight to `weight` and its color to `color`, after `advance`. */
function weigh(slot: Slot, eid: number, baked: BakedLayer): void {
  const strength = slot.strength[eid] === FROM_LAYER ? baked.record[LayerField.Strength] : slot.strength[eid]
  baked.sample(share, color)
  readFade(slot, eid, baked.record, weight)
  weight.value *= strength > 0 ? Math.min(strength, 1) : 0
  const blend = baked.record[LayerField.Blend]
  if (blend !== Blend.Multiply && blend !== Blend.Turn) weight.value *= color[ALPHA]
}

/** A layer's present weight. */
export function weightOf(slot: Slot, eid: number, baked: BakedLayer): number {
  seconds.value = 0
  if (advance(slot, eid, baked.record) === LayerState.Gone) return 0
  weigh(slot, eid, baked)
  return weight.value
}

function include(blend: number): void {
  const sum = sums[blend]
  if (blend === Blend.Turn) {
    for (let i = 0; i <= ALPHA; i++) color[i] = color[i] * weight.value + NO_TURN[i] * (1 - weight.value)
    sum[Turn.Lift] += color[Turn.Lift]
    return joinTurns(sum, color, 0)
  }
  kept[blend] *= 1 - weight.value
  for (let i = 0; i <= ALPHA; i++) {
    if (blend === Blend.Multiply) sum[i] *= 1 + weight.value * (color[i] - 1)
    else sum[i] += weight.value * (i === ALPHA ? 1 : color[i])
  }
}

/** Turns a blend's sum into the weighted mean, premultiplied by the share that all its layers take. */
function meanOf(blend: number): Channels {
  const sum = sums[blend]
  const scale = sum[ALPHA] > 0 ? (1 - kept[blend]) / sum[ALPHA] : 0
  for (let i = 0; i <= ALPHA; i++) sum[i] *= scale
  return sum
}

/** Makes the function that sums up one entity's layers. With `advances`, it first moves them on and notes their ends. */
export function createLayerSum(
  { store, clocks, linearColors }: Parts,
  slots: Slots,
  library: LayerLibrary,
): (eid: number, advances: boolean) => void {
  const { table } = slots

  function put(words: Int32Array, eid: number, channels: Channels): void {
    const floats = floatsOf(words)
    for (let i = 0; i <= ALPHA; i++) floats[4 * eid + i] = channels[i]
  }

  function storeSums(eid: number, blends: number): void {
    const { hidden } = table
    const recolors = blends & ((1 << Blend.Mix) | (1 << Blend.Turn))
    const covers = blends & ((1 << Blend.Rim) | (1 << Blend.Add) | (1 << Blend.Fill))
    putBit(hidden.recolored, eid, recolors)
    putBit(hidden.pulled, eid, blends & (1 << Blend.Mix))
    putBit(hidden.rimmed, eid, blends & (1 << Blend.Rim))
    putBit(hidden.multiplied, eid, blends & (1 << Blend.Multiply))
    putBit(hidden.covered, eid, covers)
    setBit(store.flags.dirty, eid)
    if (blends & (1 << Blend.Multiply)) put(hidden.factors, eid, sums[Blend.Multiply])
    if (recolors) {
      put(hidden.turns, eid, sums[Blend.Turn])
      put(hidden.pulls, eid, meanOf(Blend.Mix))
    }
    if (!covers) return
    const cover = meanOf(Blend.Fill)
    const rim = sums[Blend.Rim]
    rim[ALPHA] = 0
    if (blends & (1 << Blend.Rim)) put(hidden.rims, eid, rim)
    for (let i = 0; i < ALPHA; i++) cover[i] += (sums[Blend.Add][i] + FLAT_RIM * rim[i]) * kept[Blend.Fill]
    put(hidden.covers, eid, cover)
  }

  function storeSwaps(eid: number, count: number): void {
    const { hidden } = table
    let isNew = !hasBit(hidden.swapping, eid)
    for (let i = 0, at = SwapField.Size * eid; i < swapWords.length; i++, at++) {
      isNew ||= hidden.swaps[at] !== swapWords[i]
      hidden.swaps[at] = swapWords[i]
      swapWords[i] = 0
    }
    if (isNew) setBit(hidden.unannounced, eid)
    if (count === 0) clearBit(linearColors.hidden.replaced, eid)
    putBit(hidden.swapping, eid, count)
  }

  return (eid, advances) => {
    let blends = 0
    let swapCount = 0
    let isMoving = false
    for (let blend = 0; blend < sums.length; blend++) {
      kept[blend] = 1
      for (let i = 0; i <= ALPHA; i++)
        sums[blend][i] = blend === Blend.Turn ? NO_TURN[i] : +(blend === Blend.Multiply)
    }
    for (let place = 0; place < MAX_LAYERS && slots.all[place].layer[eid] !== 0; place++) {
      const slot = slots.all[place]
      const baked = library.get(slot.layer[eid] | 0)?.baked
      if (!baked) continue
      const { record } = baked
      if (advances) clocks.readSeconds(eid, seconds, record[LayerField.IgnoresTimeScale] !== 0)
      else seconds.value = 0
      const state = advance(slot, eid, record)
      if (advances && state >= LayerState.JustHeld) {
        slot.state[eid] = state
        setBit(table.hidden.ended, eid)
      }
      const isStill =
        state === LayerState.Held || (state === LayerState.Playing && passSeconds.value === Infinity)
      isMoving ||= !isStill || slot.fade[eid] < 1 || slot.elapsed[eid] < 0
      if (state === LayerState.Gone) continue
      weigh(slot, eid, baked)
      if (!baked.pairs) {
        include(record[LayerField.Blend])
        blends |= 1 << record[LayerField.Blend]
      } else if (swapCount < MAX_LISTS) {
        swapWords[SwapField.Ids + swapCount] = slot.layer[eid]
        floatsOf(swapWords)[SwapField.Weights + swapCount++] = weight.value
      }
    }
    if (swapCount > 0 || hasBit(table.hidden.swapping, eid)) storeSwaps(eid, swapCount)
    putBit(table.hidden.moving, eid, isMoving)
    storeSums(eid, blends)
  }
}
