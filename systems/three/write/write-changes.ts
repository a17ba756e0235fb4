import {
  appendIds,
  BLOCK_SIZE,
  countBits,
  hasBit,
  lowestId,
  WHOLE_BLOCK,
} from '../../../components/storage/bits.ts'
import type { Parts } from '../../parts.ts'
import { copyBlocks } from './copy-blocks.ts'
import type { Direct } from './direct.ts'
import { gatherSeats } from './gather-seats.ts'
import type { Links } from './links.ts'
import type { TargetWriter } from './target-writer.ts'
import { writeScattered } from './write-scattered.ts'

/** A run of consecutive seats leaves up to this many ids outside its whole blocks. */
const RUN_ENDS = 2 * BLOCK_SIZE
/** A target stores one id for this many seats itself, before the kernel is considered. */
const SEATS_PER_TRIAL = 64
/** The kernel visits about this many seats in the time that it takes to store one id here. */
const SEATS_PER_ID = 4
const UNSORTED = -1
/** Ids are listed until there are this many, and then written in one loop. */
const LIST_LENGTH = 256

/**
 * Makes the function that writes every changed entity to its targets, and returns how many there were.
 * The blocks of `baseColors` must be prepared.
 */
export function createChangeWriter(parts: Parts, links: Links, { write }: TargetWriter): () => number {
  const { store, baseColors, linearColors } = parts

  const ids = new Int32Array(LIST_LENGTH + 2 * BLOCK_SIZE)
  /** How many ids were `changed` after this upload's `sortDue`. */
  let dueCount = UNSORTED
  let lastId = 0

  /** Leaves in `changed` just the due ids that the kernel may take: those with one link. The rest go to `pending`. */
  function sortDue(): number {
    const { changed } = store.flags
    const resolved = linearColors.members.bits
    const { pending, withExtras } = links
    let count = 0
    for (let block = Math.min(pending.length, changed.length) - 1; block >= 0; block--) {
      const due = (changed[block] | pending[block]) & resolved[block]
      pending[block] = due & withExtras[block]
      count += countBits((changed[block] = due & ~withExtras[block]))
    }
    return count
  }

  /** Hands the rest of a target to the kernel, once it seems that much of it is due. Returns how many ids that wrote. */
  function gatherIfWorthIt(direct: Direct, eid: number): number {
    const { kernel } = parts.backend
    const { length } = direct.owners
    if (!kernel || direct.scattered <= RUN_ENDS + length / SEATS_PER_TRIAL) return 0
    // Not if it is as sparse in the ids to come as in those before.
    if (direct.scattered * 2 * SEATS_PER_ID < (length * eid) / lastId) return 0
    if (dueCount === UNSORTED) dueCount = sortDue()
    direct.scattered = -length
    return dueCount * SEATS_PER_ID < length
      ? 0
      : gatherSeats(kernel, direct, store.flags.changed.length * BLOCK_SIZE)
  }

  /** Writes the first links of the listed ids. Returns how many it wrote, which may include some of later blocks. */
  function writeListed(length: number): number {
    const { targets, targetIds, seats, linked } = links
    let count = length
    for (let i = 0; i < length;) {
      const eid = ids[i]
      const target = hasBit(linked, eid) ? targets[targetIds[eid]] : undefined
      const direct = target?.direct
      const end = direct ? writeScattered(direct, linearColors.columns, links, ids, i, length) : i
      if (end > i) {
        direct!.scattered += end - i
        count += gatherIfWorthIt(direct!, ids[(i = end) - 1])
      } else {
        if (target) write(target, seats[eid], eid)
        i++
      }
    }
    return count
  }

  /** Counts only the entities that `writeListed` does not. */
  function writeExtras(block: number, word: number): number {
    let count = 0
    for (; word !== 0; word &= word - 1) {
      const eid = lowestId(block, word)
      const extras = links.extras.get(eid)!
      // Backward, since a target that finds its seat gone removes its link.
      for (let i = extras.length - 1; i >= 0; i--) write(extras[i].target, extras[i].seat, eid)
      if (!hasBit(links.linked, eid)) count++
    }
    return count
  }

  return () => {
    const { blocks } = baseColors.members
    const { changed } = store.flags
    const resolved = linearColors.members.bits
    const { pending, linked, withExtras } = links
    let count = 0
    let length = 0
    dueCount = UNSORTED
    lastId = (blocks[blocks[0]] + 1) * BLOCK_SIZE
    for (let i = 1, last = blocks[0]; i <= last && blocks[i] < pending.length; i++) {
      const block = blocks[i]
      const due = (changed[block] | pending[block]) & resolved[block]
      if (due === 0) continue
      changed[block] = pending[block] = 0
      const copied = due === WHOLE_BLOCK ? copyBlocks(parts, links, block) : 0
      if (copied > 0) {
        count += copied * BLOCK_SIZE
        i += copied - 1
        continue
      }
      if ((due & withExtras[block]) !== 0) count += writeExtras(block, due & withExtras[block])
      length = appendIds(ids, length, block, due & linked[block])
      if (length < LIST_LENGTH) continue
      count += writeListed(length)
      length = 0
    }
    return count + writeListed(length)
  }
}
