import { transform } from '../../src/math.ts'
import { reduceChroma } from '../../src/operations/gamut.ts'
import { ALPHA, type Channels } from '../../src/spaces/space.ts'
import type { Core } from '../core.ts'
import { Gamut, MAX_FLOAT32 } from '../modes.ts'

/** The end of the frame formula, in place: the gamut mode and the debug view. The result is finite. */
export function finishColor({ gamut, view }: Core, eid: number, color: Channels): void {
  view?.replace?.(color, eid)
  if (gamut === Gamut.Map) reduceChroma(color)
  clampChannels(color, gamut)
  if (!view?.matrix) return
  transform(view.matrix, color)
  clampChannels(color, gamut)
}

function clampChannels(color: Channels, gamut: number): void {
  for (let i = 0; i <= ALPHA; i++) {
    // Written so that NaN becomes 0.
    color[i] = color[i] > 0 ? Math.min(color[i], gamut === Gamut.Hdr && i !== ALPHA ? MAX_FLOAT32 : 1) : 0
  }
}
