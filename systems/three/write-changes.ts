import { BLOCK_SIZE, hasBit, lowestId, WHOLE_BLOCK } from '../../components/bits.ts'
import { ALPHA, createChannels } from '../../src/spaces/space.ts'
import type { Frame } from '../frame.ts'
import { RGB } from './attribute-writer.ts'
import { copyBlocks } from './copy-blocks.ts'
import type { Links } from './links.ts'
import type { Output } from './output.ts'
import type { Target } from './target.ts'

/**
 * Makes the function that writes every changed entity to its targets, and returns how many there were.
 * `peers` are the links of all the plugin's uploaders, and `errors` collects what targets throw.
 */
export function createChangeWriter(
  frame: Frame,
  links: Links,
  peers: readonly Links[],
  output: Output,
  errors: unknown[],
): () => number {
  const { store } = frame
  const { BaseColor, LinearColor } = store.tables
  const color = createChannels()

  function write(target: Target, slot: number, eid: number): void {
    const { r, g, b, a } = LinearColor.columns
    color[0] = r[eid]
    color[1] = g[eid]
    color[2] = b[eid]
    color[ALPHA] = a[eid]
    if (!output.isPlain) output.convert(color)
    try {
      target.write(color, slot, eid)
    } catch (error) {
      errors.push(error)
    }
  }

  function writeLinked(block: number, word: number): number {
    const { r, g, b } = LinearColor.columns
    const { targets, targetIds, slots } = links
    const lastId = (block + 1) * BLOCK_SIZE - 1
    let count = 0
    let rest = 0
    // This loop calls nothing, which lets the engine check each array once. What needs more is left for the next.
    for (; word !== 0; word &= word - 1, count++) {
      const bit = word & -word
      const eid = lastId - Math.clz32(bit)
      const { direct } = targets[targetIds[eid]]!
      const at = Math.imul(slots[eid], RGB)
      const red = r[eid]
      const green = g[eid]
      const blue = b[eid]
      if (direct === undefined || at < direct.ranges.coveredStart || at >= direct.ranges.coveredEnd) {
        rest |= bit
        continue
      }
      const { array } = direct
      array[at] = red
      array[at + 1] = green
      array[at + 2] = blue
    }
    for (; rest !== 0; rest &= rest - 1) {
      const eid = lowestId(block, rest)
      write(targets[targetIds[eid]]!, slots[eid], eid)
    }
    return count
  }

  /** Counts only the entities that `writeLinked` does not. */
  function writeExtras(block: number, word: number): number {
    let count = 0
    for (; word !== 0; word &= word - 1) {
      const eid = lowestId(block, word)
      const extras = links.extras.get(eid)!
      // Backward, since a target that finds its slot gone removes its link.
      for (let i = extras.length - 1; i >= 0; i--) write(extras[i].target, extras[i].slot, eid)
      if (!hasBit(links.linked, eid)) count++
    }
    return count
  }

  /** The first uploader to look takes the changes from the plugin, so it leaves word for all. */
  function share({ pending }: Links): void {
    const { blocks } = BaseColor.members
    const { changed } = store.flags
    for (let i = 1; i <= blocks[0] && blocks[i] < pending.length; i++)
      pending[blocks[i]] |= changed[blocks[i]]
  }

  return () => {
    if (!BaseColor.members.prepare()) return 0
    if (peers.length > 1) peers.forEach(share)
    const { blocks } = BaseColor.members
    const { changed } = store.flags
    const resolved = LinearColor.members.bits
    const { pending, linked, withExtras } = links
    let count = 0
    for (let i = 1, last = blocks[0]; i <= last && blocks[i] < pending.length; i++) {
      const block = blocks[i]
      const due = (changed[block] | pending[block]) & resolved[block]
      if (due === 0) continue
      changed[block] = pending[block] = 0
      const copied = due === WHOLE_BLOCK ? copyBlocks(frame, links, block) : 0
      if (copied > 0) {
        count += copied * BLOCK_SIZE
        i += copied - 1
        continue
      }
      if ((due & withExtras[block]) !== 0) count += writeExtras(block, due & withExtras[block])
      count += writeLinked(block, due & linked[block])
    }
    return count
  }
}
