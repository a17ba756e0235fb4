import { transform } from '../../src/math.ts'
import { reduceChroma } from '../../src/operations/gamut.ts'
import { ALPHA, type Channels } from '../../src/spaces/space.ts'
import type { DebugView } from '../core.ts'
import { Gamut, MAX_FLOAT32 } from '../modes.ts'

/** The end of the frame formula, in place: the gamut mode and the debug view. The result is finite. */
export function finishColor(
  { gamut, view }: { gamut: number; view?: DebugView },
  eid: number,
  color: Channels,
): void {
  view?.replace?.(color, eid)
  if (gamut === Gamut.Map) reduceChroma(color)
  clampChannels(color, gamut)
  if (!view?.matrix) return
  transform(view.matrix, color)
  clampChannels(color, gamut)
}

function clampChannels(color: Channels, gamut: number): void {
  const max = gamut === Gamut.Hdr ? MAX_FLOAT32 : 1
  // Written so that NaN becomes 0.
  color[0] = color[0] > 0 ? Math.min(color[0], max) : 0
  color[1] = color[1] > 0 ? Math.min(color[1], max) : 0
  color[2] = color[2] > 0 ? Math.min(color[2], max) : 0
  color[ALPHA] = color[ALPHA] > 0 ? Math.min(color[ALPHA], 1) : 0
}
