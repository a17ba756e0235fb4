import { loadChannels } from '../../../src/color-value.ts'
import type { Operand } from '../../../src/math.ts'
import type { Channels, Space } from '../../../src/spaces/space.ts'
import type { Entry } from './library.ts'

/** A gradient's own color at a position, in `space`. Every play starts and ends at the same two, so those are kept. */
export function readExactColor(
  { gradient, baked, ends }: Entry,
  position: Operand,
  space: Space,
  out: Channels,
): void {
  const { domain } = gradient
  const end =
    position.value === Math.fround(domain[1]) ? 1 : position.value === Math.fround(domain[0]) ? 0 : -1
  const key = 2 * space.tag + end
  const known = end < 0 ? undefined : ends[key]
  if (known) {
    for (let i = 0; i < out.length; i++) out[i] = known[i]
    return
  }
  loadChannels(baked.exactlyAt(position.value), out, space)
  if (end >= 0) ends[key] = out.slice()
}
