// Mixing, as in src/operations/mix.ts: the batch's color moves toward `OTHER`.
import { wrapDegrees } from './approximations'
import { ALPHA, batchEnd, C0, channel, get, LANE_BYTES, OTHER, put } from './batch'
import { hueOf } from './convert'
import { noteFragile } from './fragile'
import { Arc, GRAY_THRESHOLD, Space } from './generated/contract'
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

export function alignHues(space: i32, arc: i32): void {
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

function weighByAlpha(shares: usize): usize {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const share = get(shares, at)
    const from = get(ALPHA, at)
    const to = get(channel(OTHER, 3), at)
    const inside = clamp(share, 0, 1)
    const toCoverage = mul(to, inside)
    const coverage = add(mul(from, oneMinus(inside)), toCoverage)
    const isPlain = v128.or(f32x4.eq(from, to), equals(coverage, 0))
    put(WEIGHTS, at, choose(isPlain, share, add(div(toCoverage, coverage), sub(share, inside))))
  }
  return WEIGHTS
}

export function moveLanes(lanes: usize, targets: usize, shares: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    put(lanes, at, lerp(get(lanes, at), get(targets, at), get(shares, at)))
  }
}

export function interpolate(space: i32, shares: usize, premultiplied: bool): void {
  const weights = premultiplied ? weighByAlpha(shares) : shares
  for (let i = 0; i < 3; i++)
    moveLanes(channel(C0, i), channel(OTHER, i), i === hueOf(space) ? shares : weights)
  moveLanes(ALPHA, channel(OTHER, 3), shares)
}
