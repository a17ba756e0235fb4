// One use of a layer: the options of `playLayer`, and the columns that they give.
import { FROM_LAYER, LayerState } from '../../../components/color-layers.ts'
import { checkOptions, checkSeconds, refuse } from '../../../src/checks.ts'
import type { PlayLayerOptions } from '../../../src/layer/layer-types.ts'
import { AT_ONCE, type BakedLayer, LayerField } from '../../../src/layer/record.ts'
import { clamp, createOperand } from '../../../src/math.ts'
import type { Entry } from './library.ts'
import type { Slot } from './slots.ts'
import { isOver, readFade } from './timing.ts'

/** The options for one entity, whose delay is known. */
export interface Use extends PlayLayerOptions {
  delay?: number
}

const OPTIONS = ['strength', 'duration', 'elapsed', 'delay']
const fade = /* @__PURE__ */ createOperand()

export function checkUse(options: PlayLayerOptions, { record }: BakedLayer): void {
  const { strength, duration, elapsed, delay } = checkOptions('the layer options', options, OPTIONS)
  if (strength !== undefined && (typeof strength !== 'number' || Number.isNaN(strength)))
    refuse('strength', 'a number, which counts from 0 to 1', strength)
  if (elapsed !== undefined) checkSeconds('elapsed', elapsed)
  if (delay !== undefined && typeof delay !== 'function') checkSeconds('delay', delay)
  if (duration === undefined || Math.fround(checkSeconds('duration', duration)) > 0) return
  if (record[LayerField.Repeat] === Infinity) refuse('The duration of an endless layer', 'above 0', duration)
}

export const isTimed = (baked: BakedLayer, use: Use): boolean =>
  use.duration !== undefined || baked.duration < Infinity

// Each branch has a store of its own: a choice between an option and one of our numbers would box the number.
export function startUse(slot: Slot, eid: number, { id, baked }: Entry, use: Use): void {
  const { strength, duration, elapsed = 0, delay = 0 } = use
  const { record } = baked
  const hasDuration = isTimed(baked, use)
  const isRenewed = !hasDuration && (slot.layer[eid] | 0) === id
  const start = elapsed - delay
  // Games renew a layer in every frame, which must not put its start off for ever.
  const keepsTurn = isRenewed && !isOver(slot, eid)
  if (record[LayerField.Rise] >= AT_ONCE) {
    slot.fade[eid] = 1
  } else if (isRenewed) {
    readFade(slot, eid, record, fade)
    slot.fade[eid] = fade.value
  } else {
    slot.fade[eid] = clamp(start * record[LayerField.Rise], 0, 1)
  }
  if (keepsTurn) slot.elapsed[eid] = Math.min(slot.elapsed[eid], 0)
  else slot.elapsed[eid] = hasDuration || start < 0 ? start : 0
  if (record[LayerField.HasKey]) {
    slot.duration[eid] = slot.strength[eid] = FROM_LAYER
  } else {
    slot.duration[eid] = baked.duration
    slot.strength[eid] = baked.strength
  }
  if (duration !== undefined) slot.duration[eid] = duration
  if (strength !== undefined) slot.strength[eid] = clamp(strength, 0, 1)
  slot.layer[eid] = id
  slot.state[eid] = LayerState.Playing
}

export function stopUse(slot: Slot, eid: number, { record }: BakedLayer): void {
  readFade(slot, eid, record, fade)
  slot.fade[eid] = record[LayerField.Fall] >= AT_ONCE ? 0 : fade.value
  slot.state[eid] = LayerState.Stopping
}
