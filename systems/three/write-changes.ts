import { BLOCK_SIZE, hasBit, lowestId, WHOLE_BLOCK } from '../../components/bits.ts'
import { ALPHA, createChannels } from '../../src/spaces/space.ts'
import type { Frame } from '../frame.ts'
import { type AttributeWriter, RGB } from './attribute-writer.ts'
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

  /** Stores the ids of `word` that belong to one attribute, and returns those that it has left. */
  function writeDirect(
    { array, ranges }: AttributeWriter,
    targetId: number,
    block: number,
    word: number,
  ): number {
    const { r, g, b } = LinearColor.columns
    const { targetIds, slots } = links
    const { coveredStart, coveredEnd } = ranges
    // Known to be an integer, the word stays out of floating-point registers.
    word |= 0
    for (let rest = word; rest !== 0; rest &= rest - 1) {
      const eid = lowestId(block, rest)
      if (targetIds[eid] !== targetId) continue
      const at = Math.imul(slots[eid], RGB)
      if (at < coveredStart || at >= coveredEnd) continue
      const red = r[eid]
      const green = g[eid]
      const blue = b[eid]
      array[at] = red
      array[at + 1] = green
      array[at + 2] = blue
      word ^= 1 << eid
    }
    return word
  }

  function writeLinked(block: number, word: number): number {
    const { targets, targetIds, slots } = links
    let count = 0
    word |= 0
    for (let rest = word; rest !== 0; rest &= rest - 1) count++
    while (word !== 0) {
      const eid = lowestId(block, word)
      const target = targets[targetIds[eid]]!
      if (target.direct) word = writeDirect(target.direct, target.id, block, word) | 0
      if ((word & (1 << eid)) === 0) continue
      write(target, slots[eid], eid)
      word ^= 1 << eid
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
