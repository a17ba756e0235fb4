import { partsOf } from '../../internals.ts'
import type { ColorPlugin } from '../../plugin/plugin-types.ts'
import { createTimelines, type Timelines } from './play-timelines.ts'
import type { Timeline, TimelineOptions } from './timeline-types.ts'

/**
 * Makes an empty, paused timeline. While it plays, `colors.update` moves it on.
 * @example createTimeline(colors).to(gems, 'gold', { duration: 0.5, stagger: 0.05 }).play()
 */
export function createTimeline(colors: ColorPlugin, options: TimelineOptions = {}): Timeline {
  const parts = partsOf(colors)
  parts.ecs.sync()
  const timelines = (parts.hooks.timelines ??= createTimelines(parts)) as Timelines
  return timelines.create(options)
}
