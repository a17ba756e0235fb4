import { FADE_END, LayerState } from '../../../components/color-layers.ts'
import { LayerField } from '../../../src/layer/record.ts'
import type { Operand } from '../../../src/math.ts'
import type { Slot } from './slots.ts'

/** Whether a layer was stopped and has faded out, so that the next update frees its slot. */
export const isOver = ({ state, fade }: Slot, eid: number): boolean =>
  state[eid] === LayerState.Stopping && !(fade[eid] > FADE_END)

/** Writes how far a layer is faded in to `out`. The end of its last pass counts too. */
export function readFade(slot: Slot, eid: number, record: Float32Array, out: Operand): void {
  const left = slot.duration[eid] * (record[LayerField.Repeat] + 1) - slot.elapsed[eid]
  const fade = Math.min(slot.fade[eid], record[LayerField.Holds] ? 1 : left * record[LayerField.Fall], 1)
  out.value = fade > 0 ? fade : 0
}
