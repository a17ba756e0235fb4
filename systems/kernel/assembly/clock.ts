import { BLOCK_SHIFT, ColorClock } from './generated/contract'
import { addressOf, bytes, floats, QUAD, wordOf } from './memory'
import { all, choose, greatest, highPair, laneMask, lowPair, only, unless } from './vector'

/** How fast time runs for the four ids from `id` on: 0 for those that are not in `moving`, a block's word. */
export function paceOf(id: i32, moving: i32): v128 {
  const clocked = (wordOf(ColorClock.table, id >> BLOCK_SHIFT) >> id) & QUAD
  let pace = all(1)
  if (clocked) {
    const isPaused = i32x4.ne(bytes(addressOf(ColorClock.paused), id), i32x4.splat(0))
    const own = unless(isPaused, greatest(all(0), floats(addressOf(ColorClock.speed), id)))
    pace = choose(laneMask(clocked), own, pace)
  }
  return only(laneMask(moving >> id), pace)
}

/** Whether all of a block's ids are in `moving` and run at the world's pace, which is the usual case. */
export function runsEvenly(block: i32, moving: i32): bool {
  return (~moving | wordOf(ColorClock.table, block)) === 0
}

/** Seconds for the first two of four ids, as doubles. */
export function lowSteps(pace: v128, dt: f64): v128 {
  return f64x2.mul(lowPair(pace), f64x2.splat(dt))
}

export function highSteps(pace: v128, dt: f64): v128 {
  return f64x2.mul(highPair(pace), f64x2.splat(dt))
}
