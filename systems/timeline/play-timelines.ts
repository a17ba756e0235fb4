import type { Frame, System } from '../frame.ts'
import { Player } from './player.ts'
import { Stage } from './stage.ts'
import type { Timeline, TimelineOptions } from './timeline-types.ts'

export interface TimelineSystem {
  readonly run: System
  readonly create: (options: TimelineOptions) => Timeline
}

/** Moves the playing timelines on. It runs before the tweens, which turn each entity's step into a color. */
export function createTimelineSystem(frame: Frame): TimelineSystem {
  const stage = new Stage(frame)
  const playing = new Set<Player>()
  /** A copy to walk, so that a timeline which a callback starts or restarts waits for the next frame. */
  const due: (Player | undefined)[] = []
  let dueCount = 0
  frame.bridge.cleared.add(() => playing.clear())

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
          if (player.isPlaying) player.advance()
        } catch (error) {
          playing.delete(player)
          frame.errors.push(error)
        }
      }
    },
    create: (options) => new Player(frame, stage, playing, options),
  }
}
