import { FADE_END, FROM_LAYER, LayerState } from '../../../components/color-layers.ts'
import { LayerField } from '../../../src/layer/record.ts'
import type { Operand } from '../../../src/math.ts'
import type { Slot } from './slots.ts'

/** Whether a layer was stopped and has faded out, so that the next update frees its slot. */
export const isOver = ({ state, fade }: Slot, eid: number): boolean =>
  state[eid] === LayerState.Stopping && !(fade[eid] > FADE_END)

export function readDuration({ duration }: Slot, eid: number, record: Float32Array, out: Operand): void {
  out.value = duration[eid] === FROM_LAYER ? record[LayerField.Duration] : duration[eid]
}

/** Writes how far a layer is faded in to `out`. A wait and the end of its last pass count too. */
export function readFade(slot: Slot, eid: number, record: Float32Array, out: Operand): void {
  const elapsed = slot.elapsed[eid]
  readDuration(slot, eid, record, out)
  const left = (out.value && out.value * (record[LayerField.Repeat] + 1)) - Math.max(elapsed, 0)
  // A layer that takes no time is not over before its turn.
  const stays = record[LayerField.Holds] || (elapsed < 0 && left === 0)
  const fade = Math.min(slot.fade[eid], stays ? 1 : left * record[LayerField.Fall], 1)
  out.value = fade > 0 && (elapsed >= 0 || record[LayerField.HoldsStart]) ? fade : 0
}
