import { ALPHA } from '../../../src/spaces/space.ts'
import { RGBA } from './attribute-writer.ts'
import type { Direct } from './direct.ts'
import type { Links } from './links.ts'
import { isPartial } from '../material/blending.ts'

/**
 * Stores the listed ids from `start` on while they belong to one target, and returns where it stopped. The loop calls
 * nothing, which keeps it fast: an id outside the update ranges is left to the target's own `write`, which widens them.
 */
export function writeScattered(
  direct: Direct,
  { r, g, b, a }: Record<'r' | 'g' | 'b' | 'a', Float32Array>,
  { targetIds, seats }: Links,
  ids: Int32Array,
  start: number,
  end: number,
): number {
  const { colors, alphas, owners, stride, hasOpaque } = direct
  const { array, ranges } = colors!
  const { coveredStart, coveredEnd } = ranges
  const rgba = alphas?.array
  const targetId = targetIds[ids[start]]
  let i = start | 0
  for (; i < end; i++) {
    const eid = ids[i]
    const seat = seats[eid]
    const at = Math.imul(seat, stride)
    if (targetIds[eid] !== targetId || at < coveredStart || at >= coveredEnd) break
    if (rgba) {
      const alpha = hasOpaque && owners[seat] < 0 ? 1 : a[eid]
      const alphaAt = Math.imul(seat, RGBA) + ALPHA
      if (rgba[alphaAt] !== alpha) {
        if (alphaAt < alphas.ranges.coveredStart || alphaAt >= alphas.ranges.coveredEnd) break
        rgba[alphaAt] = alpha
        if (isPartial(alpha)) direct.fading = seat
      }
    }
    const red = r[eid]
    const green = g[eid]
    const blue = b[eid]
    array[at] = red
    array[(at + 1) | 0] = green
    array[(at + 2) | 0] = blue
  }
  return i
}
