import type { Columns } from '../../components/definition.ts'
import { END_SLACK, PASS_SLACK, type PLAYBACK } from '../../components/tweens.ts'
import { applyEasing, EaseKind } from '../../src/easing/easing.ts'
import type { Operand } from '../../src/math.ts'

export type PlaybackColumns = Columns<typeof PLAYBACK>

const parameters = /* @__PURE__ */ new Float64Array(4)

/** Writes a tween's eased progress to `out`, and tells whether it has ended. It depends on `elapsed` alone. */
export function readProgress(columns: PlaybackColumns, eid: number, out: Operand): boolean {
  const elapsed = columns.elapsed[eid]
  const duration = columns.duration[eid]
  const repeat = columns.repeat[eid]
  const cycle = duration + columns.repeatDelay[eid]
  const begun = Math.floor(elapsed / cycle + PASS_SLACK)
  const pass = Math.max(begun < repeat ? begun : repeat, 0)
  const seconds = Math.fround(pass > 0 ? elapsed - pass * cycle : elapsed)
  const share = seconds >= duration ? 1 : seconds > 0 ? seconds / duration : 0
  out.value = Math.fround(columns.yoyo[eid] !== 0 && pass % 2 === 1 ? 1 - share : share)

  if (columns.ease[eid] === EaseKind.Steps || columns.ease[eid] === EaseKind.Bezier) {
    parameters[0] = columns.ease0[eid]
    parameters[1] = columns.ease1[eid]
    parameters[2] = columns.ease2[eid]
    parameters[3] = columns.ease3[eid]
  }
  applyEasing(out, columns.ease[eid], parameters)
  return elapsed >= (repeat > 0 ? duration + repeat * cycle : duration) * END_SLACK
}
