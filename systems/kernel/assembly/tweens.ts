// Writes what tweens drive, from their progress.
import { wrapDegrees } from './approximations'
import { batchEnd, floatsOf, get, put } from './batch'
import { AMOUNT, C0, channel, loadAlpha, loadChannels } from './color'
import { convert, hueOf } from './convert'
import { byteOf, dispatch, idsWithByte, idsWithSameByte, Job } from './dispatch'
import {
  ALPHA_ONLY,
  AnyTween,
  BaseColor,
  ColorGradient,
  Flags,
  groupsOf,
  MAX_FLOAT32,
  NO_CHANNEL,
  Scratch,
  Space,
  SPACE_COUNT,
} from './generated/contract'
import { interpolate } from './interpolate'
import {
  addressOf,
  blockAt,
  blockCount,
  cell,
  doubles,
  floats,
  lowestId,
  mark,
  quadsOf,
  VECTOR,
  wordOf,
} from './memory'
import { adjust, markMoved } from './moved'
import { replaceWhere, storeColor } from './store-color'
import { choose, clamp, equals, highPair, laneMask, lerp, lowPair } from './vector'

// A recipe: a byte each for the space of the result and that of the tween, then this bit.
const TWEEN_SPACE_SHIFT = 8
const PREMULTIPLIED = 1 << 16

/** The tables of the tween and of what it drives, and the first of that one's four columns. */
let tween = 0
let driven = 0
let channels = 0

function drivesBase(): bool {
  return driven === BaseColor.table
}

function changesOfTween(): i32 {
  return drivesBase() ? Flags.dirty : Flags.adjusted
}

/** Alpha needs no conversion, and so no batch. */
function moveAlphas(block: i32, members: i32): void {
  const progresses = addressOf(Scratch.floats)
  const starts = addressOf(tween + AnyTween.fromAlpha)
  const ends = addressOf(tween + AnyTween.toAlpha)
  const alphas = addressOf(channels + 3)
  let changed = 0
  for (let quads = quadsOf(members); quads; quads &= quads - 1) {
    const id = lowestId(block, quads)
    const alpha = clamp(lerp(floats(starts, id), floats(ends, id), floats(progresses, id)), 0, 1)
    const flips = replaceWhere(laneMask(members >> id), cell<f32>(alphas, id), 0, alpha)
    changed |= i32x4.bitmask(i32x4.ne(flips, i32x4.splat(0))) << id
  }
  mark(changesOfTween(), block, changed)
}

class TweenColors implements Job {
  select(block: i32): i32 {
    const members = wordOf(tween, block) & ~(drivesBase() ? wordOf(ColorGradient.table, block) : 0)
    const fades = members & idsWithByte(tween + AnyTween.premultiplied, block, ALPHA_ONLY)
    markMoved(groupsOf(driven), block, members)
    if (fades) moveAlphas(block, fades)
    return members ^ fades
  }

  idsLike(id: i32): i32 {
    const like =
      idsWithSameByte(tween + AnyTween.space, id) & idsWithSameByte(tween + AnyTween.premultiplied, id)
    return drivesBase() ? like & idsWithSameByte(BaseColor.space, id) : like
  }

  recipeOf(id: i32): i64 {
    const result = drivesBase() ? byteOf(BaseColor.space, id) : Space.LinearRgba
    const premultiplied = byteOf(tween + AnyTween.premultiplied, id) ? PREMULTIPLIED : 0
    return result | (byteOf(tween + AnyTween.space, id) << TWEEN_SPACE_SHIFT) | premultiplied
  }

  run(recipe: i64): void {
    const result = (<i32>recipe) & 0xff
    const space = ((<i32>recipe) >> TWEEN_SPACE_SHIFT) & 0xff
    if (result >= SPACE_COUNT || space >= SPACE_COUNT) return
    loadChannels(tween + AnyTween.from0)
    loadAlpha(tween + AnyTween.fromAlpha)
    interpolate(
      tween + AnyTween.to0,
      false,
      space,
      floatsOf(Scratch.floats, AMOUNT),
      (recipe & PREMULTIPLIED) !== 0,
    )
    convert(space, result)
    if (space === result && hueOf(space) !== NO_CHANNEL) wrapHues(channel(C0, hueOf(space)))
    storeColor(channels, -MAX_FLOAT32, MAX_FLOAT32, changesOfTween())
  }
}

function wrapHues(hues: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) put(hues, at, wrapDegrees(get(hues, at)))
}

/** Any color but the base is linear RGB. */
export function tweenColors(table: i32, drivenTable: i32, firstRegion: i32): void {
  tween = table
  driven = drivenTable
  channels = firstRegion
  dispatch<TweenColors>(table)
}

/** Writes `column` for the entities in both tables. The arguments after the tables are addresses. */
export function tweenNumbers(
  table: i32,
  drivenTable: i32,
  from: usize,
  to: usize,
  column: usize,
  bytesPerValue: i32,
): void {
  const progresses = addressOf(Scratch.floats)
  for (let i = 0, count = blockCount(table); i < count; i++) {
    const block = blockAt(table, i)
    const members = wordOf(table, block) & wordOf(drivenTable, block)
    for (let quads = quadsOf(members); quads; quads &= quads - 1) {
      const id = lowestId(block, quads)
      const progress = floats(progresses, id)
      const end = floats(to, id)
      // Rounding must not leave a gradient's position short of its last stop.
      const value = choose(equals(progress, 1), end, lerp(floats(from, id), end, progress))
      const writes = v128.and(laneMask(members >> id), f32x4.eq(value, value))
      if (bytesPerValue === sizeof<f32>()) {
        v128.store(cell<f32>(column, id), choose(writes, value, floats(column, id)))
      } else {
        storePair(column, id, i64x2.extend_low_i32x4_s(writes), lowPair(value))
        storePair(column, id + 2, i64x2.extend_high_i32x4_s(writes), highPair(value))
      }
    }
    if (drivenTable === ColorGradient.table) mark(Flags.dirty, block, members)
    else adjust(groupsOf(drivenTable), block, members)
  }
}

function storePair(column: usize, id: i32, mask: v128, pair: v128): void {
  v128.store(cell<f64>(column, id), choose(mask, pair, doubles(column, id)))
}
