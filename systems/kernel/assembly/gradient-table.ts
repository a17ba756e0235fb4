// Looks colors up in a gradient's table of straight pieces, as src/gradient/table.ts does.
import { batchEnd, get, LANE_BYTES, put } from './batch'
import { C0, channel, take } from './color'
import { convert } from './convert'
import { Piece, TableHead } from './generated/contract'
import { cell, floats, read, VECTOR } from './memory'
import { clamp, highs, lerp, lows, mul, only, sub, zipHigh, zipLow } from './vector'

const PIECE_BYTES = Piece.Size * sizeof<f32>()

/** The address of each lane's piece. */
const FOUND: usize = memory.data(LANE_BYTES, 64)

export function pieceCount(table: usize): i32 {
  return <i32>read<f32>(table, TableHead.Count)
}

export function startOfPiece(table: usize, index: i32): f32 {
  return read<f32>(table, TableHead.Size + index * Piece.Size + Piece.Start)
}

/** A binary search in all lanes at once, step by step and without a branch, so that no lane waits for another. */
function findPieces(pieces: usize, count: i32, positions: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) put(FOUND, at, i32x4.splat(<i32>pieces))
  for (let half = count >> 1; half; count -= half, half = count >> 1) {
    const stride = <i32>(half * PIECE_BYTES)
    const starts = cell<f32>(stride, Piece.Start)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
      let start = v128.load32_zero(load<usize>(FOUND + at) + starts)
      start = v128.load32_lane(load<usize>(FOUND + at, 4) + starts, start, 1)
      start = v128.load32_lane(load<usize>(FOUND + at, 8) + starts, start, 2)
      start = v128.load32_lane(load<usize>(FOUND + at, 12) + starts, start, 3)
      put(
        FOUND,
        at,
        i32x4.add(get(FOUND, at), only(f32x4.le(start, get(positions, at)), i32x4.splat(stride))),
      )
    }
  }
}

/** One lane's color, its four channels in a vector. */
function colorAt(positions: usize, at: usize): v128 {
  const piece = load<usize>(FOUND + at)
  const offset = sub(v128.load32_splat(positions + at), v128.load32_splat(cell<f32>(piece, Piece.Start)))
  const share = clamp(mul(offset, v128.load32_splat(cell<f32>(piece, Piece.Rate))), 0, 1)
  return lerp(floats(piece, Piece.From), floats(piece, Piece.To), share)
}

/** Turns four colors into four channels. */
export function putTransposed(color: usize, at: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = zipLow(a, b)
  const cdLow = zipLow(c, d)
  const abHigh = zipHigh(a, b)
  const cdHigh = zipHigh(c, d)
  put(channel(color, 0), at, lows(abLow, cdLow))
  put(channel(color, 1), at, highs(abLow, cdLow))
  put(channel(color, 2), at, lows(abHigh, cdHigh))
  put(channel(color, 3), at, highs(abHigh, cdHigh))
}

/** Makes the table's colors at a row of positions the batch's color, in `space`. */
export function lookUpTable(table: usize, positions: usize, space: i32): void {
  findPieces(cell<f32>(table, TableHead.Size), pieceCount(table), positions)
  for (let i = 0; i < 4; i++) take(i)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    putTransposed(
      C0,
      at,
      colorAt(positions, at),
      colorAt(positions, at + 4),
      colorAt(positions, at + 8),
      colorAt(positions, at + 12),
    )
  }
  convert(<i32>read<f32>(table, TableHead.Space), space)
}
