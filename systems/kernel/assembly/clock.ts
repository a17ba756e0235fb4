import { BLOCK_SHIFT, ColorClock, IgnoreTimeScale } from './generated/contract'
import { addressOf, bytes, floats, has, QUAD, read, wordOf } from './memory'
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

/** The ids of a block whose time may differ from the world's. */
export function idsWithOwnTime(block: i32): i32 {
  return wordOf(ColorClock.table, block) | wordOf(IgnoreTimeScale.table, block)
}

/** Whether all of a block's ids are in `moving` and run at the world's pace, which is the usual case. */
export function runsEvenly(block: i32, moving: i32): bool {
  return (~moving | idsWithOwnTime(block)) === 0
}

/** The frame's seconds for two ids, before their pace. */
function secondsOfPair(id: i32, dt: f64, unscaledDt: f64): v128 {
  const ignoring = wordOf(IgnoreTimeScale.table, id >> BLOCK_SHIFT) >> id
  if (!(ignoring & 3)) return f64x2.splat(dt)
  return f64x2(ignoring & 1 ? unscaledDt : dt, ignoring & 2 ? unscaledDt : dt)
}

/** Seconds for the first two of the four ids from `id` on, as doubles. */
export function lowSteps(id: i32, pace: v128, dt: f64, unscaledDt: f64): v128 {
  return f64x2.mul(lowPair(pace), secondsOfPair(id, dt, unscaledDt))
}

export function highSteps(id: i32, pace: v128, dt: f64, unscaledDt: f64): v128 {
  return f64x2.mul(highPair(pace), secondsOfPair(id + 2, dt, unscaledDt))
}

/** Seconds for one id. */
export function stepOf(id: i32, dt: f64, unscaledDt: f64): f64 {
  if (!((idsWithOwnTime(id >> BLOCK_SHIFT) >> id) & 1)) return dt
  if (has(IgnoreTimeScale.table, id)) dt = unscaledDt
  if (!has(ColorClock.table, id)) return dt
  const speed = read<f32>(addressOf(ColorClock.speed), id)
  return speed > 0 && !read<u8>(addressOf(ColorClock.paused), id) ? dt * speed : 0
}
