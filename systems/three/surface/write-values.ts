import type { Kernel } from '../../kernel/kernel.ts'
import type { Parts } from '../../parts.ts'
import type { Group } from '../../../components/surface-groups.ts'
import type { Links } from '../write/links.ts'
import { TEXEL_WORDS, type ValueTexture } from './value-texture.ts'

/** Stores the kernel's texels from `start` on, while they belong to one target. Returns where it stopped. */
function scatter(
  { surfaceIds: ids, surfaceTexels: texels }: Kernel,
  { targetIds, seats }: Links,
  values: ValueTexture,
  group: Group,
  start: number,
  end: number,
): number {
  const { words } = values
  const layer = values.startOf(group) | 0
  const targetId = targetIds[ids[start]]
  let flips = 0
  let i = start | 0
  for (; i < end && targetIds[ids[i]] === targetId; i++) {
    const at = (layer + Math.imul(seats[ids[i]], TEXEL_WORDS)) | 0
    const low = texels[i << 1]
    const high = texels[(i << 1) | 1]
    flips |= (words[at] ^ low) | (words[at | 1] ^ high)
    words[at] = low
    words[at | 1] = high
  }
  if (flips !== 0) values.edited |= 1 << group
  return i
}

/** Has the kernel work out a group for the ids that are `moved` before `endBlock`, and stores it in their textures. */
export function writeValues({ backend, gamut }: Parts, links: Links, group: Group, endBlock: number): void {
  const kernel = backend.kernel!
  for (let count; (count = kernel.run.computeSurfaces(group, endBlock, gamut)) > 0;) {
    for (let i = 0; i < count;) {
      const values = links.targets[links.targetIds[kernel.surfaceIds[i]]]?.values
      i = values ? scatter(kernel, links, values, group, i, count) : i + 1
    }
  }
}
