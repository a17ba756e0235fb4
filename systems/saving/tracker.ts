import { partsOf } from '../internals.ts'
import type { ColorPlugin } from '../plugin/plugin-types.ts'
import { ChangeJournal } from './change-journal.ts'
import { isPrefabIn } from './entities.ts'

/** Knows which entities a replica must hear of. */
export interface ColorTracker {
  /**
   * The living entities that a call or a direct write has changed since the last `take`, in ascending order. The
   * passing of time changes none. The first list has every entity with a color.
   */
  take(): number[]
  /** Stops tracking. A later `take` throws. */
  dispose(): void
}

/**
 * Starts to note what the game changes. Trackers do not disturb each other.
 * @example
 * const tracker = createColorTracker(colors)
 * send(encodeColors(colors, tracker.take())) // each tick
 */
export function createColorTracker(colors: ColorPlugin): ColorTracker {
  const parts = partsOf(colors)
  const { ecs } = parts
  ecs.sync()
  const journal = (parts.journal as ChangeJournal | undefined) ?? new ChangeJournal(parts)
  const changes = journal.open()
  let isDisposed = false

  return {
    take() {
      if (isDisposed) throw new Error('This tracker was disposed: make another with createColorTracker')
      ecs.sync()
      journal.findWrites()
      const ids: number[] = []
      changes.forEach((life, eid) => {
        if (life && life === ecs.lifeOf(eid) && !isPrefabIn(parts, eid)) ids.push(eid)
      })
      changes.clear()
      return ids.sort((a, b) => a - b)
    },

    dispose() {
      if (!isDisposed) journal.close(changes)
      isDisposed = true
    },
  }
}
