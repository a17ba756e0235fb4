import { lowestId } from '../../../components/storage/bits.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import { RGB, RGBA } from './attribute-writer.ts'
import type { Direct } from './direct.ts'
import type { Links } from './links.ts'
import { isPartial } from '../material/blending.ts'

/**
 * Stores those ids of `word` that belong to one target, one by one, and returns them. The loop calls nothing, which
 * keeps it fast: an id outside the update ranges is left to the target's own `write`, which widens them.
 */
export function writeScattered(
  direct: Direct,
  { r, g, b, a }: Record<'r' | 'g' | 'b' | 'a', Float32Array>,
  { targetIds, seats }: Links,
  targetId: number,
  block: number,
  word: number,
): number {
  const { colors, alphas, owners } = direct
  const { array, ranges } = colors!
  const { coveredStart, coveredEnd } = ranges
  let written = 0
  // Known to be an integer, the word stays out of floating-point registers.
  for (let rest = word | 0; rest !== 0; rest &= rest - 1) {
    const eid = lowestId(block, rest)
    const seat = seats[eid]
    const at = Math.imul(seat, RGB)
    if (targetIds[eid] !== targetId || at < coveredStart || at >= coveredEnd) continue
    if (alphas) {
      const alpha = owners[seat] < 0 ? 1 : a[eid]
      const alphaAt = Math.imul(seat, RGBA) + ALPHA
      if (alphas.array[alphaAt] !== alpha) {
        if (alphaAt < alphas.ranges.coveredStart || alphaAt >= alphas.ranges.coveredEnd) continue
        alphas.array[alphaAt] = alpha
        if (isPartial(alpha)) direct.fading = seat
      }
    }
    const red = r[eid]
    const green = g[eid]
    const blue = b[eid]
    array[at] = red
    array[at + 1] = green
    array[at + 2] = blue
    written |= 1 << eid
  }
  return written
}
