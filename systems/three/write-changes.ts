import { BLOCK_SHIFT, BLOCK_SIZE, hasBit, lowestId, WHOLE_BLOCK } from '../../components/bits.ts'
import { ALPHA, createChannels } from '../../src/spaces/space.ts'
import type { Frame } from '../frame.ts'
import { RGB } from './attribute-writer.ts'
import { createBlockCopier } from './copy-blocks.ts'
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
  const { store, backend } = frame
  const { BaseColor, LinearColor } = store.tables
  const copier = createBlockCopier(backend, links)
  const color = createChannels()

  function write(target: Target, slot: number, eid: number): void {
    const { r, g, b, a } = LinearColor.columns
    color[0] = r[eid]
    color[1] = g[eid]
    color[2] = b[eid]
    color[ALPHA] = a[eid]
    if (!output.isPlain) output.convert(color)
    try {
      target.hooks.write(color, slot, eid)
    } catch (error) {
      errors.push(error)
    }
  }

  function writeLinked(block: number, word: number): number {
    const { r, g, b } = LinearColor.columns
    const { targets, targetIds, slots } = links
    const { isPlain } = output
    let count = 0
    for (; word !== 0; word &= word - 1, count++) {
      const eid = lowestId(block, word)
      const target = targets[targetIds[eid]]!
      const { direct } = target
      if (direct === undefined || !isPlain) {
        write(target, slots[eid], eid)
        continue
      }
      const { array } = direct
      const at = slots[eid] * RGB
      array[at] = r[eid]
      array[at + 1] = g[eid]
      array[at + 2] = b[eid]
      direct.ranges.touch(at, at + RGB)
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

  /** The first uploader to look takes a change from the plugin, so it leaves word for all. */
  function share(block: number, word: number): void {
    for (let i = 0; i < peers.length; i++)
      if (block < peers[i].pending.length) peers[i].pending[block] |= word
  }

  return () => {
    if (!BaseColor.members.prepare()) return 0
    const { blocks } = BaseColor.members
    const { changed } = store.flags
    const resolved = LinearColor.members.bits
    const { pending, linked, withExtras } = links
    let count = 0
    for (let i = 1, last = blocks[0]; i <= last && blocks[i] < pending.length; i++) {
      const block = blocks[i]
      const due = (changed[block] | pending[block]) & resolved[block]
      if (due === 0) continue
      if (peers.length > 1) share(block, changed[block])
      changed[block] = pending[block] = 0
      if ((due & withExtras[block]) !== 0) count += writeExtras(block, due & withExtras[block])
      const word = due & linked[block]
      const isCopied =
        word === WHOLE_BLOCK && output.isPlain && links.isRun(block) && copier.add(block << BLOCK_SHIFT)
      count += isCopied ? BLOCK_SIZE : writeLinked(block, word)
    }
    copier.flush()
    return count
  }
}
