import type { Core } from '../core.ts'
import type { ChangeTaker } from '../frame.ts'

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
