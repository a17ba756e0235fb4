// What the steps in linear RGB are made of.
import { batchEnd, floatsOf, get, LANE_BYTES, put } from './batch'
import { ALPHA, C0, C1, C2, channel, OTHER, putColor, setRow, take } from './color'
import { VECTOR } from './memory'
import { add, all, lerp, mul, oneMinus } from './vector'

/** What lies over the color: linear RGB that is premultiplied by the fourth row. */
export const COVER: usize = memory.data(4 * LANE_BYTES, 64)

/** Multiplies linear RGB and alpha by four columns in a row. */
export function multiplyBy(firstRegion: i32): void {
  multiplyRows(
    floatsOf(firstRegion, channel(OTHER, 0)),
    floatsOf(firstRegion + 1, channel(OTHER, 1)),
    floatsOf(firstRegion + 2, channel(OTHER, 2)),
    floatsOf(firstRegion + 3, channel(OTHER, 3)),
  )
}

/** One loop for all four keeps more memory reads in flight. */
export function multiplyRows(
  redFactors: usize,
  greenFactors: usize,
  blueFactors: usize,
  alphaFactors: usize,
): void {
  const reds = take(0)
  const greens = take(1)
  const blues = take(2)
  const alphas = take(3)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    put(C0, at, mul(get(reds, at), get(redFactors, at)))
    put(C1, at, mul(get(greens, at), get(greenFactors, at)))
    put(C2, at, mul(get(blues, at), get(blueFactors, at)))
    put(ALPHA, at, mul(get(alphas, at), get(alphaFactors, at)))
  }
}

export function clearCover(): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    put(channel(COVER, 0), at, all(0))
    put(channel(COVER, 1), at, all(0))
    put(channel(COVER, 2), at, all(0))
    put(channel(COVER, 3), at, all(0))
  }
}

function moveCover(index: i32, at: usize, target: v128, share: v128): void {
  put(channel(COVER, index), at, lerp(get(channel(COVER, index), at), target, share))
}

/** Paints a color on the cover, or on a surface's pull. */
export function pullToward(reds: usize, greens: usize, blues: usize, shares: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const share = get(shares, at)
    moveCover(0, at, get(reds, at), share)
    moveCover(1, at, get(greens, at), share)
    moveCover(2, at, get(blues, at), share)
    moveCover(3, at, all(1), share)
  }
}

function showThrough(row: usize, over: usize, at: usize, kept: v128): v128 {
  return add(mul(get(row, at), kept), get(over, at))
}

/** Paints four premultiplied rows on the cover. */
export function paintCover(over: usize): void {
  for (let i = 0; i < 4; i++) {
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
      put(
        channel(COVER, i),
        at,
        showThrough(channel(COVER, i), channel(over, i), at, oneMinus(get(channel(over, 3), at))),
      )
  }
}

/** Lays four premultiplied rows over the three channels. */
export function layOver(over: usize): void {
  const c0 = take(0)
  const c1 = take(1)
  const c2 = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const kept = oneMinus(get(channel(over, 3), at))
    putColor(
      at,
      showThrough(c0, channel(over, 0), at, kept),
      showThrough(c1, channel(over, 1), at, kept),
      showThrough(c2, channel(over, 2), at, kept),
    )
  }
}

export function layCoverOver(): void {
  layOver(COVER)
}

/** Makes the cover the batch's color. */
export function loadCover(): void {
  for (let i = 0; i < 4; i++) setRow(i, channel(COVER, i))
}
