// Mixing, as in src/operations/mix.ts: the batch's color moves toward a target.
import { wrapDegrees } from './approximations'
import { batchEnd, floatsOf, get, LANE_BYTES, put } from './batch'
import { C0, C1, C2, channel, OTHER, peek, take, takeAll } from './color'
import { hueOf } from './convert'
import { noteFragile } from './fragile'
import { Arc, GRAY_THRESHOLD, NO_CHANNEL, Space } from './generated/contract'
import { VECTOR } from './memory'
import {
  above,
  add,
  all,
  below,
  choose,
  clamp,
  div,
  equals,
  lerp,
  magnitude,
  mul,
  oneMinus,
  only,
  sub,
  unless,
} from './vector'

const CLOSE_HUES: f32 = 0.05

const WEIGHTS: usize = memory.data(LANE_BYTES, 64)

function isGray(color: usize, at: usize, space: i32): v128 {
  const c1 = get(channel(color, 1), at)
  if (space === Space.Hwba) return above(add(c1, get(channel(color, 2), at)), 1 - GRAY_THRESHOLD)
  return below(magnitude(c1), GRAY_THRESHOLD)
}

/** What to add to the second hue so that a straight line takes the arc. */
function detour(turn: v128, arc: i32): v128 {
  if (arc === Arc.Increasing) return only(below(turn, 0), all(360))
  if (arc === Arc.Decreasing) return only(above(turn, 0), all(-360))
  const isWrongWay = arc === Arc.Longer ? below(magnitude(turn), 180) : above(magnitude(turn), 180)
  return only(isWrongWay, choose(above(turn, 0), all(-360), all(360)))
}

/** Between hues this close, our rounding could decide whether a mix goes around the whole circle. */
function noteCloseHues(at: usize, gap: v128, isBorrowed: v128): void {
  const isClose = unless(isBorrowed, v128.or(below(gap, CLOSE_HUES), above(gap, 360 - CLOSE_HUES)))
  if (v128.any_true(isClose)) noteFragile(at, isClose)
}

/** Brings the target into `OTHER`, and puts both hues on the arc. */
export function alignHues(targetRegion: i32, space: i32, arc: i32): void {
  takeAll()
  for (let i = 0; i < 3; i++)
    memory.copy(channel(OTHER, i), floatsOf(targetRegion + i, channel(OTHER, i)), batchEnd)
  const fromHues = channel(C0, hueOf(space))
  const toHues = channel(OTHER, hueOf(space))
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const fromIsGray = isGray(C0, at, space)
    const toIsGray = isGray(OTHER, at, space)
    const ownFrom = wrapDegrees(get(fromHues, at))
    const ownTo = wrapDegrees(get(toHues, at))
    const from = choose(v128.andnot(fromIsGray, toIsGray), ownTo, ownFrom)
    const to = choose(v128.andnot(toIsGray, fromIsGray), ownFrom, ownTo)
    if (arc !== Arc.Shorter) noteCloseHues(at, magnitude(sub(to, from)), v128.xor(fromIsGray, toIsGray))
    put(fromHues, at, from)
    put(toHues, at, add(to, detour(sub(to, from), arc)))
  }
}

function areEqual(first: usize, second: usize): bool {
  let differs = all(0)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    differs = v128.or(differs, f32x4.ne(get(first, at), get(second, at)))
  return !v128.any_true(differs)
}

export function weighByAlpha(shares: usize, targetAlphas: usize): usize {
  const alphas = peek(3)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const share = get(shares, at)
    const from = get(alphas, at)
    const to = get(targetAlphas, at)
    const inside = clamp(share, 0, 1)
    const toCoverage = mul(to, inside)
    const coverage = add(mul(from, oneMinus(inside)), toCoverage)
    const isPlain = v128.or(f32x4.eq(from, to), equals(coverage, 0))
    put(WEIGHTS, at, choose(isPlain, share, add(div(toCoverage, coverage), sub(share, inside))))
  }
  return WEIGHTS
}

function moveChannel(index: i32, targets: usize, shares: usize): void {
  const row = take(index)
  const result = channel(C0, index)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(result, at, lerp(get(row, at), get(targets, at), get(shares, at)))
}

/** Moves the three channels toward three columns in a row. One loop for all keeps more memory reads in flight. */
export function moveChannels(targetRegion: i32, shares: usize): void {
  const to0 = floatsOf(targetRegion, channel(OTHER, 0))
  const to1 = floatsOf(targetRegion + 1, channel(OTHER, 1))
  const to2 = floatsOf(targetRegion + 2, channel(OTHER, 2))
  const from0 = take(0)
  const from1 = take(1)
  const from2 = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const share = get(shares, at)
    put(C0, at, lerp(get(from0, at), get(to0, at), share))
    put(C1, at, lerp(get(from1, at), get(to1, at), share))
    put(C2, at, lerp(get(from2, at), get(to2, at), share))
  }
}

/**
 * The target is in four columns in a row; with `isAligned`, its three channels are in `OTHER`.
 * Returns whether both sides have the same alpha, which then stays as it is.
 */
export function interpolate(
  targetRegion: i32,
  isAligned: bool,
  space: i32,
  shares: usize,
  premultiplied: bool,
): bool {
  const targetAlphas = floatsOf(targetRegion + 3, channel(OTHER, 3))
  const keepsAlpha = !peek(3) || areEqual(peek(3), targetAlphas)
  const weights = premultiplied && !keepsAlpha ? weighByAlpha(shares, targetAlphas) : shares
  if (hueOf(space) === NO_CHANNEL) {
    moveChannels(targetRegion, weights)
  } else {
    for (let i = 0; i < 3; i++) {
      const targets = isAligned ? channel(OTHER, i) : floatsOf(targetRegion + i, channel(OTHER, i))
      moveChannel(i, targets, i === hueOf(space) ? shares : weights)
    }
  }
  if (!keepsAlpha) moveChannel(3, targetAlphas, shares)
  return keepsAlpha
}
