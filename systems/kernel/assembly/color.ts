// The color being worked on: three channels and alpha, each a row of lanes. A channel stays in its column until a
// step changes it, so that nothing is copied just to be read.
import { batchEnd, floatsOf, LANE_BYTES, put } from './batch'
import { cell, read } from './memory'

/** Where a step puts the channels that it changes. */
export const C0: usize = memory.data(4 * LANE_BYTES, 64)
export const C1: usize = C0 + LANE_BYTES
export const C2: usize = C1 + LANE_BYTES
export const ALPHA: usize = C2 + LANE_BYTES

/** Room for a second color, and for a number for each lane, during one step. */
export const OTHER: usize = memory.data(4 * LANE_BYTES, 64)
export const AMOUNT: usize = memory.data(LANE_BYTES, 64)

/** Where each channel is at present. */
const ROWS: usize = memory.data(4 * sizeof<usize>(), 16)

/** One channel's lanes in a color such as `C0` or `OTHER`. */
export function channel(color: usize, index: i32): usize {
  return color + index * LANE_BYTES
}

export function setRow(index: i32, row: usize): void {
  store<usize>(cell<usize>(ROWS, index), row)
}

/** Starts with the three channels in float columns in a row. */
export function loadChannels(firstRegion: i32): void {
  for (let i = 0; i < 3; i++) setRow(i, floatsOf(firstRegion + i, channel(C0, i)))
}

export function loadAlpha(region: i32): void {
  setRow(3, floatsOf(region, ALPHA))
}

/** Tells that alpha stays what was stored last time, so that nothing needs to read or write it. */
export function omitAlpha(): void {
  setRow(3, 0)
}

/** A channel, to read. */
export function peek(index: i32): usize {
  return read<usize>(ROWS, index)
}

/** A channel, to read by a step that puts every lane of it into `C0`, `C1`, `C2` or `ALPHA`. */
export function take(index: i32): usize {
  const row = peek(index)
  setRow(index, channel(C0, index))
  return row
}

/** Brings the three channels into `C0`, `C1` and `C2`, for a step that edits them in place. */
export function takeAll(): void {
  for (let i = 0; i < 3; i++) if (peek(i) !== channel(C0, i)) memory.copy(channel(C0, i), take(i), batchEnd)
}

export function putColor(at: usize, c0: v128, c1: v128, c2: v128): void {
  put(C0, at, c0)
  put(C1, at, c1)
  put(C2, at, c2)
}
