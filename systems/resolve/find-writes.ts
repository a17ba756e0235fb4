import { BLOCK_SHIFT, BLOCK_SIZE } from '../../components/storage/bits.ts'
import type { Column } from '../../components/storage/definition.ts'
import type { Table, Watch } from '../../components/storage/table.ts'
import type { Core } from '../core.ts'

/** Marks the members of `table` that the game wrote to directly as dirty. */
export function findWrites({ store, backend: { kernel } }: Core, table: Table): void {
  const { watches, members, hasNewWatch } = table
  if (watches.length === 0 || !members.prepare()) return
  if (hasNewWatch) members.addTo(store.flags.dirty)
  table.wasWritten ||= hasNewWatch
  table.hasNewWatch = false
  for (let i = 0; i < watches.length; i++) {
    const { column, shadow, isAdjustable } = watches[i]
    const differs = kernel
      ? kernel.run.watch(
          table.region,
          column.byteOffset,
          shadow.byteOffset,
          column.BYTES_PER_ELEMENT,
          isAdjustable,
        )
      : compare(table, watches[i], store.flags.dirty)
    if (differs) table.wasWritten = true
  }
}

const wordViews = /* @__PURE__ */ new WeakMap<Column, Int32Array>()

/** As integers, a NaN equals itself, and one loop serves every kind of column. */
function wordsOf(column: Column): Int32Array {
  if (!wordViews.has(column)) wordViews.set(column, new Int32Array(column.buffer))
  return wordViews.get(column)!
}

function compare(
  { members: { bits, blocks } }: Table,
  { column, shadow }: Watch,
  dirty: Int32Array,
): boolean {
  const words = wordsOf(column)
  const copies = wordsOf(shadow)
  const bytesPerValue = column.BYTES_PER_ELEMENT
  const wordsPerBlock = (BLOCK_SIZE * bytesPerValue) / words.BYTES_PER_ELEMENT
  // A word of a byte column holds four ids; marking all four costs nothing but a second look at three.
  const idsOfWord = bytesPerValue === 1 ? 0b1111 : 1
  let found = 0
  for (let i = 1; i <= blocks[0]; i++) {
    const start = blocks[i] * wordsPerBlock
    let written = 0
    for (let word = 0; word < wordsPerBlock; word++) {
      if (words[start + word] === copies[start + word]) continue
      copies[start + word] = words[start + word]
      written |= idsOfWord << ((word << BLOCK_SHIFT) / wordsPerBlock)
    }
    written &= bits[blocks[i]]
    dirty[blocks[i]] |= written
    found |= written
  }
  return found !== 0
}
