import type { TypedArray } from 'three'
import { BLOCK_SIZE, WHOLE_BLOCK } from '../../../components/storage/bits.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import type { Parts } from '../../parts.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import { UPLOAD_BUFFER_SIZE } from '../../modes.ts'
import { RGB, RGBA } from './attribute-writer.ts'
import { type Direct, touchAlphas } from './direct.ts'
import { type Links, Run } from './links.ts'
import { obtain } from '../obtain.ts'

const MAX_BLOCKS = UPLOAD_BUFFER_SIZE / BLOCK_SIZE

/** The start of a kernel's upload buffer, by length in blocks. A view made for each copy would be garbage. */
const viewsByKernel = /* @__PURE__ */ new WeakMap<Kernel, Float32Array[]>()

const createViews = ({ uploadBuffer }: Kernel): Float32Array[] =>
  Array.from({ length: MAX_BLOCKS + 1 }, (_, blocks) => uploadBuffer.subarray(0, blocks * BLOCK_SIZE * RGB))

/** A run's alphas go in place. To keep the RGB between them, the kernel would need a copy each way. */
function copyAlphas(direct: Direct, column: Float32Array, first: number, start: number, count: number): void {
  const { array } = direct.alphas!
  const { owners, hasOpaque } = direct
  // The loops would otherwise check the type of each of these in every turn.
  const width = RGBA | 0
  const end = (first + count) | 0
  let eid = first | 0
  let at = (start * RGBA + ALPHA) | 0
  if (hasOpaque) {
    let hasChanged = false
    for (let seat = start; eid < end; eid++, seat++, at += width) {
      const alpha = owners[seat] < 0 ? 1 : column[eid]
      hasChanged ||= array[at] !== alpha
      array[at] = alpha
    }
    if (!hasChanged) return
  } else {
    for (; eid < end && array[at] === column[eid]; eid++) at = (at + width) | 0
    if (eid === end) return
    // Comparing on after the first change would be a branch that cannot be predicted. Four a turn halve the time.
    at = (at - (eid & 3) * width) | 0
    for (eid &= ~3; eid < end; eid = (eid + 4) | 0, at = (at + 4 * width) | 0) {
      array[at] = column[eid]
      array[(at + width) | 0] = column[(eid + 1) | 0]
      array[(at + 2 * width) | 0] = column[(eid + 2) | 0]
      array[(at + 3 * width) | 0] = column[(eid + 3) | 0]
    }
  }
  touchAlphas(direct, start, start + count)
}

/** The same goes for the colors of an RGBA array. */
function copyColors(
  array: TypedArray,
  { r, g, b }: Record<'r' | 'g' | 'b', Float32Array>,
  first: number,
  start: number,
  count: number,
): void {
  const width = RGBA | 0
  const end = (first + count) | 0
  for (let eid = first | 0, at = start | 0; eid < end; eid++, at = (at + width) | 0) {
    const red = r[eid]
    const green = g[eid]
    const blue = b[eid]
    array[at] = red
    array[(at + 1) | 0] = green
    array[(at + 2) | 0] = blue
  }
}

/**
 * The fast way into an attribute: the kernel interleaves neighboring blocks, and one copy moves them all.
 * All ids of the block `first` must be due. Returns how many blocks were written from there on, which may be none.
 */
export function copyBlocks(
  { store, linearColors, backend: { kernel } }: Parts,
  links: Links,
  first: number,
): number {
  const eid = first * BLOCK_SIZE
  const direct = links.targets[links.targetIds[eid]]?.direct
  if (!kernel || !direct || links.runOf(first) === Run.None) return 0

  const { changed } = store.flags
  const resolved = linearColors.members.bits
  const { pending } = links
  const limit = Math.min(first + MAX_BLOCKS, pending.length, changed.length)
  let end = first + 1
  while (
    end < limit &&
    ((changed[end] | pending[end]) & resolved[end]) === WHOLE_BLOCK &&
    links.runOf(end) === Run.Continues
  ) {
    changed[end] = pending[end] = 0
    end++
  }

  const { array, ranges } = direct.colors!
  const count = (end - first) * BLOCK_SIZE
  const at = links.seats[eid] * direct.stride
  if (direct.stride === RGB) {
    kernel.run.interleaveRgb(eid, count)
    array.set(obtain(viewsByKernel, kernel, createViews)[end - first], at)
  } else {
    copyColors(array, linearColors.columns, eid, at, count)
  }
  ranges.touch(at, at + count * direct.stride)
  if (direct.alphas) copyAlphas(direct, linearColors.columns.a, eid, links.seats[eid], count)
  return end - first
}
