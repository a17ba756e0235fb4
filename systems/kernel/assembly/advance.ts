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

/** Adds to two doubles, and wraps them unless they stand still. Returns two bits for those that moved. */
function turnPair(column: usize, id: i32, step: v128, period: f64): i32 {
  const moves = f64x2.ne(step, f64x2.splat(0))
  const before = doubles(column, id)
  v128.store(cell<f64>(column, id), choose(moves, wrapPair(f64x2.add(before, step), period), before))
  return i64x2.bitmask(moves) << id
}

function hueStep(speeds: usize, id: i32, seconds: v128): v128 {
  return f64x2.mul(doubles(speeds, id), seconds)
}

function pulseStep(periods: usize, id: i32, seconds: v128): v128 {
  const period = lowPair(v128.load64_zero(cell<f32>(periods, id)))
  return v128.and(f64x2.gt(period, f64x2.splat(0)), f64x2.div(seconds, period))
}

/** `Rate` is the type of the column that says how fast: speeds are doubles, periods floats. */
function stepOf<Rate>(rates: usize, id: i32, seconds: v128): v128 {
  return sizeof<Rate>() === sizeof<f64>() ? hueStep(rates, id, seconds) : pulseStep(rates, id, seconds)
}

function turnAll<Rate>(table: i32, column: usize, rates: usize, period: f64, dt: f64): void {
  for (let i = 0, count = blockCount(table); i < count; i++) {
    const block = blockAt(table, i)
    const members = wordOf(table, block)
    let moved = 0
    if (runsEvenly(block, members)) {
      for (let id = block << BLOCK_SHIFT, end = id + BLOCK_SIZE; id < end; id += 2) {
        moved |= turnPair(column, id, stepOf<Rate>(rates, id, f64x2.splat(dt)), period)
      }
    } else {
      for (let rest = members, id = 0; rest; rest = withoutQuad(rest, id)) {
        id = lowestQuad(block, rest)
        const pace = paceOf(id, members)
        moved |= turnPair(column, id, stepOf<Rate>(rates, id, lowSteps(pace, dt)), period)
        moved |= turnPair(column, id + 2, stepOf<Rate>(rates, id + 2, highSteps(pace, dt)), period)
      }
    }
    mark(Flags.moved, block, moved & members)
  }
}

export function cycleHues(dt: f64): void {
  turnAll<f64>(HueShift.table, addressOf(HueShift.degrees), addressOf(HueShift.speed), 360, dt)
}

export function advancePulses(dt: f64): void {
  turnAll<f32>(LuminanceShift.table, addressOf(LuminanceShift.phase), addressOf(LuminanceShift.period), 1, dt)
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
