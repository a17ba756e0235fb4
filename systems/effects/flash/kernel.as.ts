import { floatsOf } from '../../kernel/assembly/batch'
import { highSteps, lowSteps, paceOf } from '../../kernel/assembly/clock'
import { AMOUNT, channel, OTHER } from '../../kernel/assembly/color'
import { Flash, FLASH_END, groupsOf } from '../../kernel/assembly/generated/contract'
import { pullToward } from '../../kernel/assembly/linear'
import {
  addressOf,
  blockAt,
  blockCount,
  cell,
  floats,
  lowestId,
  quadsOf,
  setWord,
  wordOf,
} from '../../kernel/assembly/memory'
import { markMoved } from '../../kernel/assembly/moved'
import { clampRow } from '../../kernel/assembly/store-color'
import { above, choose, div, laneMask, narrow, sub } from '../../kernel/assembly/vector'

/** Returns whether any flash ended; `Flash.ended` tells which. */
export function fadeFlashes(dt: f64, unscaledDt: f64): bool {
  const strengths = addressOf(Flash.strength)
  const durations = addressOf(Flash.duration)
  let anyEnded = 0
  for (let i = 0, count = blockCount(Flash.table); i < count; i++) {
    const block = blockAt(Flash.table, i)
    const members = wordOf(Flash.table, block)
    let lit = 0
    let faded = 0
    for (let quads = quadsOf(members); quads; quads &= quads - 1) {
      const id = lowestId(block, quads)
      const before = floats(strengths, id)
      const pace = paceOf(id, members)
      const seconds = narrow(lowSteps(id, pace, dt, unscaledDt), highSteps(id, pace, dt, unscaledDt))
      const strength = sub(before, div(seconds, floats(durations, id)))
      v128.store(cell<f32>(strengths, id), choose(laneMask(members >> id), strength, before))
      faded |= i32x4.bitmask(f32x4.ne(strength, before)) << id
      lit |= i32x4.bitmask(above(strength, FLASH_END)) << id
    }
    markMoved(groupsOf(Flash.table), block, faded & members)
    setWord(Flash.ended, block, members & ~lit)
    anyEnded |= members & ~lit
  }
  return anyEnded !== 0
}

export function cover(): void {
  clampRow(floatsOf(Flash.strength, AMOUNT), 0, 1, AMOUNT)
  pullToward(
    floatsOf(Flash.r, channel(OTHER, 0)),
    floatsOf(Flash.g, channel(OTHER, 1)),
    floatsOf(Flash.b, channel(OTHER, 2)),
    AMOUNT,
  )
}
