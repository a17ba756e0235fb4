// Moves a column of doubles around a circle: an angle, a phase.
import { highSteps, lowSteps, paceOf, runsEvenly } from './clock'
import { BLOCK_SHIFT, BLOCK_SIZE, groupsOf } from './generated/contract'
import { blockAt, blockCount, cell, doubles, lowestId, quadsOf, wordOf } from './memory'
import { adjust } from './moved'
import { choose, wrapPair } from './vector'

/** Reads the column that says how fast. It holds no state: the class only picks the function. */
export interface Rate {
  /** How far `id` and the id after it turn. */
  turnIn(seconds: v128, rates: usize, id: i32): v128
}

/** Adds to two doubles, and wraps them unless they stand still. Returns two bits for those that moved. */
function turnPair(column: usize, id: i32, step: v128, period: f64): i32 {
  const moves = f64x2.ne(step, f64x2.splat(0))
  const before = doubles(column, id)
  v128.store(cell<f64>(column, id), choose(moves, wrapPair(f64x2.add(before, step), period), before))
  return i64x2.bitmask(moves) << id
}

export function turnAll<R extends Rate>(
  table: i32,
  column: usize,
  rates: usize,
  period: f64,
  dt: f64,
  unscaledDt: f64,
): void {
  const rate = changetype<R>(0)
  for (let i = 0, count = blockCount(table); i < count; i++) {
    const block = blockAt(table, i)
    const members = wordOf(table, block)
    let turned = 0
    if (runsEvenly(block, members)) {
      for (let id = block << BLOCK_SHIFT, end = id + BLOCK_SIZE; id < end; id += 2) {
        turned |= turnPair(column, id, rate.turnIn(f64x2.splat(dt), rates, id), period)
      }
    } else {
      for (let quads = quadsOf(members); quads; quads &= quads - 1) {
        const id = lowestId(block, quads)
        const pace = paceOf(id, members)
        turned |= turnPair(column, id, rate.turnIn(lowSteps(id, pace, dt, unscaledDt), rates, id), period)
        turned |= turnPair(
          column,
          id + 2,
          rate.turnIn(highSteps(id, pace, dt, unscaledDt), rates, id + 2),
          period,
        )
      }
    }
    adjust(groupsOf(table), block, turned & members)
  }
}
