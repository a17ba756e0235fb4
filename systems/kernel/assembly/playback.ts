// Turns time into progress, for any kind of tween.
import { highSteps, lowSteps, paceOf, runsEvenly } from './clock'
import { easeBlock } from './easing'
import { AnyTween, END_SLACK, PASS_SLACK, Scratch } from './generated/contract'
import {
  addressOf,
  blockAt,
  blockCount,
  bytes,
  cell,
  doubles,
  floats,
  lowestId,
  quadsOf,
  setWord,
  wordOf,
} from './memory'
import { add, all, choose, clamp, div, highPair, lowPair, mul, narrow, oneMinus, only, scale } from './vector'

function addToPair(column: usize, id: i32, step: v128): v128 {
  const sum = f64x2.add(doubles(column, id), step)
  v128.store(cell<f64>(column, id), sum)
  return sum
}

/** The share of a pass that `seconds` make. With no duration, the pass is over as soon as it starts. */
function shareOfPass(seconds: v128, duration: v128): v128 {
  return choose(f32x4.ge(seconds, duration), all(1), clamp(div(seconds, duration), 0, 1))
}

/** Which pass two tweens are in, counted from 0. */
function passOfPair(elapsed: v128, cycle: v128, repeat: v128): v128 {
  const pass = f64x2.floor(f64x2.add(f64x2.div(elapsed, cycle), f64x2.splat(PASS_SLACK)))
  return f64x2.pmax(f64x2.splat(0), f64x2.pmin(repeat, pass))
}

/** The time into that pass. A first pass may be endless, and 0 × ∞ must not spoil it. */
function timeInPass(elapsed: v128, cycle: v128, pass: v128): v128 {
  return f64x2.sub(elapsed, f64x2.mul(pass, f64x2.pmin(cycle, f64x2.splat(f64.MAX_VALUE))))
}

function oddnessOfPair(pass: v128): v128 {
  const half = f64x2.mul(pass, f64x2.splat(0.5))
  return f64x2.sub(half, f64x2.floor(half))
}

function repeatingProgress(
  low: v128,
  high: v128,
  duration: v128,
  pause: v128,
  repeat: v128,
  yoyos: usize,
): v128 {
  const lowCycle = f64x2.add(lowPair(duration), lowPair(pause))
  const highCycle = f64x2.add(highPair(duration), highPair(pause))
  const lowPass = passOfPair(low, lowCycle, lowPair(repeat))
  const highPass = passOfPair(high, highCycle, highPair(repeat))
  const share = shareOfPass(
    narrow(timeInPass(low, lowCycle, lowPass), timeInPass(high, highCycle, highPass)),
    duration,
  )
  if (!load<i32>(yoyos)) return share
  const isOdd = f32x4.ne(narrow(oddnessOfPair(lowPass), oddnessOfPair(highPass)), all(0))
  const isYoyo = i32x4.ne(bytes(yoyos, 0), i32x4.splat(0))
  return choose(v128.and(isOdd, isYoyo), oneMinus(share), share)
}

/** Moves time on and writes the progress to `Scratch`. Returns whether any tween ended; `ended` tells which. */
export function advanceTweens(tween: i32, dt: f64, unscaledDt: f64): bool {
  const elapsed = addressOf(tween + AnyTween.elapsed)
  const durations = addressOf(tween + AnyTween.duration)
  const repeats = addressOf(tween + AnyTween.repeat)
  const pauses = addressOf(tween + AnyTween.repeatDelay)
  const yoyos = addressOf(tween + AnyTween.yoyo)
  const progresses = addressOf(Scratch.floats)
  let anyEnded = 0
  for (let i = 0, count = blockCount(tween); i < count; i++) {
    const block = blockAt(tween, i)
    const members = wordOf(tween, block)
    const moving = members & ~wordOf(tween + AnyTween.held, block)
    const isEven = runsEvenly(block, moving)
    let ended = 0
    for (let quads = quadsOf(members); quads; quads &= quads - 1) {
      const id = lowestId(block, quads)
      let low = f64x2.splat(dt)
      let high = low
      if (!isEven) {
        const pace = paceOf(id, moving)
        low = lowSteps(id, pace, dt, unscaledDt)
        high = highSteps(id, pace, dt, unscaledDt)
      }
      low = addToPair(elapsed, id, low)
      high = addToPair(elapsed, id + 2, high)

      const seconds = narrow(low, high)
      const repeat = floats(repeats, id)
      let length = floats(durations, id)
      let progress: v128
      if (v128.any_true(repeat)) {
        const pause = floats(pauses, id)
        progress = repeatingProgress(low, high, length, pause, repeat, yoyos + id)
        length = add(length, only(f32x4.gt(repeat, all(0)), mul(repeat, add(length, pause))))
      } else {
        progress = shareOfPass(seconds, length)
      }
      ended |= i32x4.bitmask(f32x4.ge(seconds, scale(length, END_SLACK))) << id
      v128.store(cell<f32>(progresses, id), progress)
    }
    easeBlock(tween, block, members)
    setWord(tween + AnyTween.ended, block, ended & moving)
    anyEnded |= ended & moving
  }
  return anyEnded !== 0
}
