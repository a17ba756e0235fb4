// The systems that only move a number: an angle, a phase, a strength.
import { highSteps, lowSteps, paceOf, runsEvenly } from './clock'
import {
  BLOCK_SHIFT,
  BLOCK_SIZE,
  Flags,
  Flash,
  FLASH_END,
  HueShift,
  LuminanceShift,
} from './generated/contract'
import {
  addressOf,
  blockAt,
  blockCount,
  cell,
  doubles,
  floats,
  lowestQuad,
  mark,
  setWord,
  withoutQuad,
  wordOf,
} from './memory'
import { above, choose, div, laneMask, lowPair, scale, sub, wrapPair } from './vector'

/** Adds to two doubles and wraps those that moved. Returns two bits for them. */
function turnPair(column: usize, id: i32, step: v128, period: f64): i32 {
  const moves = f64x2.ne(step, f64x2.splat(0))
  const before = doubles(column, id)
  v128.store(cell<f64>(column, id), choose(moves, wrapPair(f64x2.add(before, step), period), before))
  return i64x2.bitmask(moves) << id
}

function cyclePair(degrees: usize, speeds: usize, id: i32, seconds: v128): i32 {
  return turnPair(degrees, id, f64x2.mul(doubles(speeds, id), seconds), 360)
}

export function cycleHues(dt: f64): void {
  const degrees = addressOf(HueShift.degrees)
  const speeds = addressOf(HueShift.speed)
  for (let i = 0, count = blockCount(HueShift.table); i < count; i++) {
    const block = blockAt(HueShift.table, i)
    const members = wordOf(HueShift.table, block)
    let moved = 0
    if (runsEvenly(block, members)) {
      for (let id = block << BLOCK_SHIFT, end = id + BLOCK_SIZE; id < end; id += 4) {
        moved |=
          cyclePair(degrees, speeds, id, f64x2.splat(dt)) |
          cyclePair(degrees, speeds, id + 2, f64x2.splat(dt))
      }
    } else {
      for (let rest = members, id = 0; rest; rest = withoutQuad(rest, id)) {
        id = lowestQuad(block, rest)
        const pace = paceOf(id, members)
        moved |=
          cyclePair(degrees, speeds, id, lowSteps(pace, dt)) |
          cyclePair(degrees, speeds, id + 2, highSteps(pace, dt))
      }
    }
    mark(Flags.dirty, block, moved & members)
  }
}

function pulsePair(phases: usize, periods: usize, id: i32, seconds: v128): i32 {
  const period = lowPair(v128.load64_zero(cell<f32>(periods, id)))
  return turnPair(phases, id, v128.and(f64x2.gt(period, f64x2.splat(0)), f64x2.div(seconds, period)), 1)
}

export function advancePulses(dt: f64): void {
  const phases = addressOf(LuminanceShift.phase)
  const periods = addressOf(LuminanceShift.period)
  for (let i = 0, count = blockCount(LuminanceShift.table); i < count; i++) {
    const block = blockAt(LuminanceShift.table, i)
    const members = wordOf(LuminanceShift.table, block)
    const isEven = runsEvenly(block, members)
    let moved = 0
    for (let rest = members, id = 0; rest; rest = withoutQuad(rest, id)) {
      id = lowestQuad(block, rest)
      let low = f64x2.splat(dt)
      let high = low
      if (!isEven) {
        const pace = paceOf(id, members)
        low = lowSteps(pace, dt)
        high = highSteps(pace, dt)
      }
      moved |= pulsePair(phases, periods, id, low) | pulsePair(phases, periods, id + 2, high)
    }
    mark(Flags.dirty, block, moved & members)
  }
}

/** Returns whether any flash ended; `Flags.ended` tells which. */
export function fadeFlashes(dt: f64): bool {
  const strengths = addressOf(Flash.strength)
  const durations = addressOf(Flash.duration)
  let anyEnded = 0
  for (let i = 0, count = blockCount(Flash.table); i < count; i++) {
    const block = blockAt(Flash.table, i)
    const members = wordOf(Flash.table, block)
    let lit = 0
    for (let rest = members, id = 0; rest; rest = withoutQuad(rest, id)) {
      id = lowestQuad(block, rest)
      const before = floats(strengths, id)
      const strength = sub(before, div(scale(paceOf(id, members), <f32>dt), floats(durations, id)))
      v128.store(cell<f32>(strengths, id), choose(laneMask(members >> id), strength, before))
      lit |= i32x4.bitmask(above(strength, FLASH_END)) << id
    }
    setWord(Flags.ended, block, members & ~lit)
    anyEnded |= members & ~lit
  }
  return anyEnded !== 0
}
