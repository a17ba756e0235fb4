import { attempt, type Frame, type System } from '../frame.ts'
import { Player } from './player.ts'
import { Stage } from './stage.ts'
import type { Timeline, TimelineOptions } from './timeline-types.ts'

export interface TimelineSystem {
  readonly run: System
  /** Calls `onComplete` for the timelines that have ended. It comes after the tweens, like their own callbacks. */
  readonly callBack: System
  readonly create: (options: TimelineOptions) => Timeline
}

/** Moves the playing timelines on. It runs before the tweens, which turn each entity's step into a color. */
export function createTimelineSystem(frame: Frame): TimelineSystem {
  const stage = new Stage(frame)
  const playing = new Set<Player>()
  /** A copy to walk, so that a timeline which an observer starts or restarts waits for the next frame. */
  const due: (Player | undefined)[] = []
  let dueCount = 0
  const callbacks: (() => void)[] = []
  frame.bridge.cleared.add(() => {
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
          frame.errors.push(error)
          attempt(frame, player.pause.bind(player))
        }
      }
    },
    callBack() {
      while (callbacks.length > 0) attempt(frame, callbacks.shift()!)
    },
    create: (options) => new Player(frame, stage, playing, options),
  }
}
