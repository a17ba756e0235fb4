import { BLOCK_SIZE } from '../../components/bits.ts'
import type { Backend } from '../kernel/backend.ts'
import type { Kernel } from '../kernel/kernel.ts'
import { STAGE_SIZE } from '../modes.ts'
import { type AttributeWriter, RGB } from './attribute-writer.ts'
import type { Links } from './links.ts'
import { obtain } from './target.ts'

export interface BlockCopier {
  /** Queues the block that starts at `eid`, whose slots are consecutive. False if it must be written id by id. */
  add(eid: number): boolean
  /** Copies what is still queued. */
  flush(): void
}

/** The start of a kernel's stage, by length in blocks. A view made for each copy would be garbage. */
const stageViews = /* @__PURE__ */ new WeakMap<Kernel, Float32Array[]>()

const createViews = ({ stage }: Kernel): Float32Array[] =>
  Array.from({ length: STAGE_SIZE / BLOCK_SIZE + 1 }, (_, blocks) =>
    stage.subarray(0, blocks * BLOCK_SIZE * RGB),
  )

/** The fast way into an attribute: the kernel interleaves neighboring blocks, and one copy moves them all. */
export function createBlockCopier(backend: Backend, links: Links): BlockCopier {
  let writer: AttributeWriter | undefined
  let firstId = 0
  let firstSlot = 0
  let count = 0

  function flush(): void {
    if (!writer) return
    const kernel = backend.kernel!
    kernel.run.interleaveRgb(firstId, count)
    writer.array.set(obtain(stageViews, kernel, createViews)[count / BLOCK_SIZE], firstSlot * RGB)
    writer.ranges.touch(firstSlot * RGB, (firstSlot + count) * RGB)
    writer = undefined
  }

  function add(eid: number): boolean {
    const { direct } = links.targets[links.targetIds[eid]]!
    const slot = links.slots[eid]
    if (!direct || !backend.kernel) return false
    if (direct !== writer || eid !== firstId + count || slot !== firstSlot + count || count === STAGE_SIZE) {
      flush()
      writer = direct
      firstId = eid
      firstSlot = slot
      count = 0
    }
    count += BLOCK_SIZE
    return true
  }

  return { add, flush }
}
