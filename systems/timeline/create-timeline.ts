import { frameOf } from '../internals.ts'
import type { ColorPlugin } from '../plugin-types.ts'
import { createTimelineSystem } from './play-timelines.ts'
import type { Timeline, TimelineOptions } from './timeline-types.ts'

/**
 * Makes an empty, paused timeline. While it plays, `colors.update` moves it on.
 * @example createTimeline(colors).to(gems, 'gold', { duration: 0.5, stagger: 0.05 }).play()
 */
export function createTimeline(colors: ColorPlugin, options: TimelineOptions = {}): Timeline {
  const frame = frameOf(colors)
  frame.bridge.sync()
  frame.timelines ??= createTimelineSystem(frame)
  return frame.timelines.create(options)
}
