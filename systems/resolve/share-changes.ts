import type { Bits } from '../../components/storage/bits.ts'
import type { Core } from '../core.ts'

/** An uploader or a reader. The first to look takes the plugin's `changed` flags, so it leaves word for all. */
export interface ChangeTaker {
  /** The entities that it has yet to write or report. It hears of no id beyond this array. */
  readonly pending: Bits
}

/** Adds the changed entities to each taker's `pending`. The blocks of `baseColors` must be prepared. */
export function shareChanges({ store, baseColors }: Core, takers: readonly ChangeTaker[]): void {
  const { blocks } = baseColors.members
  const { changed } = store.flags
  for (let taker = 0; taker < takers.length; taker++) {
    const { pending } = takers[taker]
    for (let i = 1; i <= blocks[0] && blocks[i] < pending.length; i++)
      pending[blocks[i]] |= changed[blocks[i]]
  }
}
