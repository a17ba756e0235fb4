import { attempt } from '../../core.ts'
import type { Parts } from '../../parts.ts'
import type { TimelineSystem } from '../../frame.ts'
import { Holds } from './holds.ts'
import { Player } from './player.ts'
import type { Timeline, TimelineOptions } from './timeline-types.ts'

export interface Timelines extends TimelineSystem {
  readonly create: (options: TimelineOptions) => Timeline
}

/** Moves the playing timelines on. It runs before the tweens, which turn each entity's step into a color. */
export function createTimelines(parts: Parts): Timelines {
  const holds = new Holds(parts)
  const playing = new Set<Player>()
  /** A copy to walk, so that a timeline which an observer starts or restarts waits for the next frame. */
  const due: (Player | undefined)[] = []
  let dueCount = 0
  const callbacks: (() => void)[] = []
  parts.ecs.cleared.add(() => {
    playing.clear()
    callbacks.length = 0
  })

  const enlist = (player: Player): void => void (due[dueCount++] = player)

  return {
    run() {
      if (playing.size === 0) return
      dueCount = 0
      playing.forEach(enlist)
      for (let i = 0; i < dueCount; i++) {
        const player = due[i]!
        due[i] = undefined
        try {
          if (player.isPlaying) player.advance(callbacks)
        } catch (error) {
          parts.errors.push(error)
          attempt(parts, () => void player.pause(), undefined)
        }
      }
    },
    callBack() {
      if (callbacks.length === 0) return
      parts.journal?.noteRunning(false)
      while (callbacks.length > 0) attempt(parts, callbacks.shift()!, undefined)
      parts.journal?.noteRunning(true)
    },
    begin: (eid) => holds.begin(eid),
    create: (options) => new Player(parts, holds, playing, options),
  }
}
