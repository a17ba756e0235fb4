import { LuminanceShift, Wave } from '../../../components/luminance-shift.ts'
import type { Store } from '../../../components/storage/store.ts'
import type { Table } from '../../../components/storage/table.ts'
import { createOperand, type Operand } from '../../../src/math.ts'
import { shiftLuminance } from '../../../src/operations/luminance.ts'
import { convert } from '../../../src/spaces/index.ts'
import type { RecolorStep } from '../../resolve/steps.ts'

const amount = /* @__PURE__ */ createOperand()

/** Writes the entity's steady amount, plus its pulse, to `out`. */
export function readLuminanceShift(
  { columns }: Table<typeof LuminanceShift>,
  eid: number,
  out: Operand,
): void {
  // Rounded as in the kernel, so that both put the edge of a square wave on the same frame.
  const phase = Math.fround(columns.phase[eid] - Math.floor(columns.phase[eid]))
  const wave = columns.wave[eid]
  let height = phase
  if (wave === Wave.Triangle) height = 1 - Math.abs(2 * phase - 1)
  else if (wave === Wave.Square) height = phase < 0.5 ? 0 : 1
  else if (wave !== Wave.Saw) height = (1 - Math.cos(2 * Math.PI * phase)) / 2
  out.value = columns.amount[eid] + columns.pulse[eid] * height
}

export function createLuminanceStep(store: Store): RecolorStep {
  const table = store.tableOf(LuminanceShift)
  return (eid, color, space, base) => {
    readLuminanceShift(table, eid, amount)
    convert(color, space, base)
    return shiftLuminance(color, base, amount)
  }
}
