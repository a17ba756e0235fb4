import { alignHues } from '../operations/mix.ts'
import type { Channels } from '../spaces/space.ts'
import { type Ramp, widthOf } from './ramp.ts'

export function loadStop(ramp: Ramp, stop: number, out: Channels): void {
  for (let i = 0, width = widthOf(ramp); i < width; i++) out[i] = ramp.channels[stop * width + i]
}

/** From a stop to the one that its span leads to. */
export const directionOf = (ramp: Ramp): number => (ramp.backward ? -1 : 1)

/** How long the span that leaves `stop` is: 0 at a hard stop, NaN where there is none. */
export const lengthOf = (ramp: Ramp, stop: number): number =>
  Math.abs(ramp.positions[stop + directionOf(ramp)] - ramp.positions[stop])

/** Loads the two ends of the span that leaves `stop`. Each span aligns its own hues: a gray has two neighbors. */
export function loadSpan(ramp: Ramp, stop: number, from: Channels, to: Channels): void {
  loadStop(ramp, stop, from)
  loadStop(ramp, stop + directionOf(ramp), to)
  alignHues(from, to, ramp.space, ramp.arc)
}
