import { BLOCK_SHIFT } from '../../../components/storage/bits.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import type { Parts } from '../../parts.ts'
import type { Group } from '../../../components/surface-groups.ts'
import { type Links, Run } from '../write/links.ts'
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

/** Whether a full batch is neighboring ids in neighboring seats of one target. */
function isRun(ids: Int32Array, links: Links): boolean {
  const last = ids[ids.length - 1]
  if (last - ids[0] !== ids.length - 1 || links.runOf(ids[0] >> BLOCK_SHIFT) === Run.None) return false
  for (let block = last >> BLOCK_SHIFT; block > ids[0] >> BLOCK_SHIFT; block--)
    if (links.runOf(block) !== Run.Continues) return false
  return true
}

/** Has the kernel work out a group for the ids that are `moved` in the first `blockCount` blocks, and stores it in their textures. */
export function writeValues({ backend, gamut }: Parts, links: Links, group: Group, blockCount: number): void {
  const kernel = backend.kernel!
  const ids = kernel.surfaceIds
  for (let count; (count = kernel.run.computeSurfaces(group, blockCount, gamut)) > 0;) {
    for (let i = 0; i < count;) {
      const values = links.targets[links.targetIds[ids[i]]]?.values
      // Once the group is known to be edited, there is nothing to compare.
      if (i === 0 && count === ids.length && values && values.edited & (1 << group) && isRun(ids, links)) {
        values.texels.set(kernel.surfaceTexels, values.startOf(group) + links.seats[ids[0]])
        break
      }
      i = values ? scatter(kernel, links, values, group, i, count) : i + 1
    }
  }
}
