// The end of the frame formula, as in src/operations/gamut.ts.
import { batchEnd, get, LANE_BYTES, put } from './batch'
import { AMOUNT, C0, channel, OTHER, putColor, takeAll } from './color'
import { convert } from './convert'
import { GAMUT_SEARCH_STEPS, GAMUT_TOLERANCE, Space } from './generated/contract'
import { VECTOR } from './memory'
import {
  above,
  add,
  all,
  below,
  choose,
  clamp,
  cube,
  div,
  greatest,
  least,
  lerp,
  mul,
  only,
  plus,
  sub,
} from './vector'

/** The search keeps a color on each side of the gamut's edge, and the Oklab color whose chroma it scales. */
const INSIDE: usize = memory.data(3 * LANE_BYTES, 64)
const OUTSIDE: usize = memory.data(3 * LANE_BYTES, 64)
const LAB: usize = memory.data(3 * LANE_BYTES, 64)
const ORIGINAL = OTHER
const KEPT = AMOUNT

function isOutside(color: usize, at: usize, tolerance: f32): v128 {
  const red = get(channel(color, 0), at)
  const green = get(channel(color, 1), at)
  const blue = get(channel(color, 2), at)
  const low = least(least(red, green), blue)
  return v128.or(below(low, -tolerance), above(greatest(greatest(red, green), blue), 1 + tolerance))
}

export function reduceChroma(): void {
  takeAll()
  let outside = i32x4.splat(0)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    outside = v128.or(outside, isOutside(C0, at, GAMUT_TOLERANCE))
  if (!v128.any_true(outside)) return
  beginSearch()
  for (let step = 0, stride: f32 = 0.5; step < GAMUT_SEARCH_STEPS; step++, stride /= 2) narrowSearch(stride)
  endSearch()
}

function copyChannels(to: usize): void {
  for (let i = 0; i < 3; i++) memory.copy(channel(to, i), channel(C0, i), batchEnd)
}

function beginSearch(): void {
  copyChannels(ORIGINAL)
  copyChannels(OUTSIDE)
  convert(Space.LinearRgba, Space.Oklaba)
  copyChannels(LAB)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    for (let i = 0; i < 3; i++) put(channel(INSIDE, i), at, cube(get(C0, at)))
    put(KEPT, at, all(0))
  }
}

function narrowSearch(stride: f32): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const share = plus(get(KEPT, at), stride)
    putColor(at, get(LAB, at), mul(get(channel(LAB, 1), at), share), mul(get(channel(LAB, 2), at), share))
  }
  convert(Space.Oklaba, Space.LinearRgba)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const fits = v128.not(isOutside(C0, at, 0))
    put(KEPT, at, add(get(KEPT, at), only(fits, all(stride))))
    keepProbe(0, at, fits)
    keepProbe(1, at, fits)
    keepProbe(2, at, fits)
  }
}

function keepProbe(index: i32, at: usize, fits: v128): void {
  const probe = get(channel(C0, index), at)
  put(channel(INSIDE, index), at, choose(fits, probe, get(channel(INSIDE, index), at)))
  put(channel(OUTSIDE, index), at, choose(fits, get(channel(OUTSIDE, index), at), probe))
}

function endSearch(): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    let share = all(1)
    for (let i = 0; i < 3; i++) {
      const inside = get(channel(INSIDE, i), at)
      const outside = get(channel(OUTSIDE, i), at)
      const edge = clamp(outside, 0, 1)
      share = least(
        share,
        choose(f32x4.eq(edge, outside), all(1), div(sub(edge, inside), sub(outside, inside))),
      )
    }
    const lightness = get(LAB, at)
    const hasColor = v128.and(above(lightness, 0), below(lightness, 1))
    const needsMapping = isOutside(ORIGINAL, at, GAMUT_TOLERANCE)
    for (let i = 0; i < 3; i++) {
      const onEdge = lerp(get(channel(INSIDE, i), at), get(channel(OUTSIDE, i), at), share)
      put(
        channel(C0, i),
        at,
        choose(needsMapping, choose(hasColor, onEdge, cube(lightness)), get(channel(ORIGINAL, i), at)),
      )
    }
  }
}
