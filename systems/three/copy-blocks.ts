import { BLOCK_SIZE, WHOLE_BLOCK } from '../../components/bits.ts'
import type { Frame } from '../frame.ts'
import type { Kernel } from '../kernel/kernel.ts'
import { STAGE_SIZE } from '../modes.ts'
import { RGB } from './attribute-writer.ts'
import { type Links, Run } from './links.ts'
import { obtain } from './target.ts'

const STAGE_BLOCKS = STAGE_SIZE / BLOCK_SIZE

/** The start of a kernel's stage, by length in blocks. A view made for each copy would be garbage. */
const stageViews = /* @__PURE__ */ new WeakMap<Kernel, Float32Array[]>()

const createViews = ({ stage }: Kernel): Float32Array[] =>
  Array.from({ length: STAGE_BLOCKS + 1 }, (_, blocks) => stage.subarray(0, blocks * BLOCK_SIZE * RGB))

/**
 * The fast way into an attribute: the kernel interleaves neighboring blocks, and one copy moves them all.
 * All ids of the block `first` must be due. Returns how many blocks were written from there on, which may be none.
 */
export function copyBlocks({ store, backend: { kernel } }: Frame, links: Links, first: number): number {
  const eid = first * BLOCK_SIZE
  const direct = links.targets[links.targetIds[eid]]?.direct
  if (!kernel || !direct || links.runOf(first) === Run.None) return 0

  const { changed } = store.flags
  const resolved = store.tables.LinearColor.members.bits
  const { pending } = links
  const limit = Math.min(first + STAGE_BLOCKS, pending.length, changed.length)
  let end = first + 1
  while (
    end < limit &&
    (changed[end] & resolved[end]) === WHOLE_BLOCK &&
    links.runOf(end) === Run.Continues
  ) {
    changed[end] = pending[end] = 0
    end++
  }

  const view = obtain(stageViews, kernel, createViews)[end - first]
  const at = links.slots[eid] * RGB
  kernel.run.interleaveRgb(eid, (end - first) * BLOCK_SIZE)
  direct.array.set(view, at)
  direct.ranges.touch(at, at + view.length)
  return end - first
}
