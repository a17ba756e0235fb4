import type { Kernel } from '../../kernel/kernel.ts'
import type { Parts } from '../../parts.ts'
import type { Group } from '../../../components/surface-groups.ts'
import type { Links } from '../write/links.ts'
import type { ValueTexture } from './value-texture.ts'

/** Stores the kernel's texels from `start` on, while they belong to one target. Returns where it stopped. */
function scatter(
  { surfaceIds: ids, surfaceTexels: from }: Kernel,
  { targetIds, seats }: Links,
  values: ValueTexture,
  group: Group,
  start: number,
  end: number,
): number {
  const { texels } = values
  const layer = values.startOf(group) | 0
  const targetId = targetIds[ids[start]]
  let isEdited = (values.edited & (1 << group)) !== 0
  let i = start | 0
  for (; i < end; i++) {
    const eid = ids[i]
    if (targetIds[eid] !== targetId) break
    const at = (layer + seats[eid]) | 0
    isEdited ||= texels[at] !== from[i]
    texels[at] = from[i]
  }
  if (isEdited) values.edited |= 1 << group
  return i
}

/** Has the kernel work out a group for the ids that are `moved` in the first `blockCount` blocks, and stores it in their textures. */
export function writeValues({ backend, gamut }: Parts, links: Links, group: Group, blockCount: number): void {
  const kernel = backend.kernel!
  for (let count; (count = kernel.run.computeSurfaces(group, blockCount, gamut)) > 0;) {
    for (let i = 0; i < count;) {
      const values = links.targets[links.targetIds[kernel.surfaceIds[i]]]?.values
      i = values ? scatter(kernel, links, values, group, i, count) : i + 1
    }
  }
}
