// Writes the base color from a gradient's table of straight pieces.
import { batchEnd, floatsOf, get, put } from './batch'
import { ALPHA, AMOUNT, C0, C1, C2, OTHER, take } from './color'
import { convert } from './convert'
import { byteOf, dispatch, isUniformByte, Job } from './dispatch'
import {
  BaseColor,
  BLOCK_SHIFT,
  BLOCK_SIZE,
  ColorGradient,
  Flags,
  GRADIENT_ARENA_SIZE,
  MAX_FLOAT32,
  Piece,
  SPACE_COUNT,
  TableHead,
} from './generated/contract'
import { addressOf, cell, floats, read, VECTOR, wordOf } from './memory'
import { storeColor } from './store-color'
import { clamp, lerp, mul, only, sub } from './vector'

export const GRADIENT_ARENA: usize = memory.data(GRADIENT_ARENA_SIZE * sizeof<f32>(), 16)

/** Asks JavaScript to put a gradient's table into the arena. Gives its address, or 0 if it has none that fits. */
export declare function tableOf(gradient: i32): usize

const PIECE_BYTES = Piece.Size * sizeof<f32>()

/** A recipe: the base's space, and above it the gradient. */
const GRADIENT_SHIFT = 8

/** The address of each lane's piece. */
const FOUND = OTHER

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
function putTransposed(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5)
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5)
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7)
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7)
  put(C0, at, v128.shuffle<f64>(abLow, cdLow, 0, 2))
  put(C1, at, v128.shuffle<f64>(abLow, cdLow, 1, 3))
  put(C2, at, v128.shuffle<f64>(abHigh, cdHigh, 0, 2))
  put(ALPHA, at, v128.shuffle<f64>(abHigh, cdHigh, 1, 3))
}

class SampleGradients implements Job {
  select(block: i32): i32 {
    return wordOf(ColorGradient.table, block) & wordOf(Flags.dirty, block)
  }

  isUniform(block: i32): bool {
    const gradients = cell<i32>(addressOf(ColorGradient.gradient), block << BLOCK_SHIFT)
    let differs = i32x4.splat(0)
    for (let i = 0; i < BLOCK_SIZE; i += 4)
      differs = v128.or(differs, v128.xor(floats(gradients, i), v128.load32_splat(gradients)))
    return !v128.any_true(differs) && isUniformByte(BaseColor.space, block)
  }

  recipeOf(id: i32): i64 {
    return (
      ((<i64>read<u32>(addressOf(ColorGradient.gradient), id)) << GRADIENT_SHIFT) |
      byteOf(BaseColor.space, id)
    )
  }

  run(recipe: i64): void {
    const base = (<i32>recipe) & 0xff
    const table = tableOf(<i32>(recipe >> GRADIENT_SHIFT))
    if (base >= SPACE_COUNT || !table) return
    const positions = floatsOf(ColorGradient.position, AMOUNT)
    findPieces(cell<f32>(table, TableHead.Size), <i32>read<f32>(table, TableHead.Count), positions)
    for (let i = 0; i < 4; i++) take(i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
      putTransposed(
        at,
        colorAt(positions, at),
        colorAt(positions, at + 4),
        colorAt(positions, at + 8),
        colorAt(positions, at + 12),
      )
    }
    convert(<i32>read<f32>(table, TableHead.Space), base)
    storeColor(BaseColor.c0, -MAX_FLOAT32, MAX_FLOAT32, Flags.dirty)
  }
}

export function sampleGradients(): void {
  dispatch<SampleGradients>(ColorGradient.table)
}
