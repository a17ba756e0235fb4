// Writes the base color from a gradient's table of straight pieces.
import { batchEnd, floatsOf, put } from './batch'
import { ALPHA, AMOUNT, C0, C1, C2, take } from './color'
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
import { clamp, lerp, mul, sub } from './vector'

export const GRADIENT_ARENA: usize = memory.data(GRADIENT_ARENA_SIZE * sizeof<f32>(), 16)

/** Asks JavaScript to put a gradient's table into the arena. Gives its address, or 0 if it has none that fits. */
export declare function tableOf(gradient: i32): usize

const PIECE_BYTES = Piece.Size * sizeof<f32>()

/** A recipe: the base's space, and above it the gradient. */
const GRADIENT_SHIFT = 8

/** The color at one position, its four channels in the four lanes. The search takes no branch on the position. */
function colorAt(pieces: usize, count: i32, position: f32): v128 {
  let piece = pieces
  for (let half = count >> 1; half; count -= half, half = count >> 1) {
    const middle = piece + half * PIECE_BYTES
    piece = select<usize>(middle, piece, read<f32>(middle, Piece.Start) <= position)
  }
  const offset = sub(f32x4.splat(position), v128.load32_splat(cell<f32>(piece, Piece.Start)))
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
    const pieces = cell<f32>(table, TableHead.Size)
    const count = <i32>read<f32>(table, TableHead.Count)
    const positions = floatsOf(ColorGradient.position, AMOUNT)
    for (let i = 0; i < 4; i++) take(i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
      const a = colorAt(pieces, count, read<f32>(positions + at, 0))
      const b = colorAt(pieces, count, read<f32>(positions + at, 1))
      const c = colorAt(pieces, count, read<f32>(positions + at, 2))
      putTransposed(at, a, b, c, colorAt(pieces, count, read<f32>(positions + at, 3)))
    }
    convert(<i32>read<f32>(table, TableHead.Space), base)
    storeColor(BaseColor.c0, -MAX_FLOAT32, MAX_FLOAT32, Flags.dirty)
  }
}

export function sampleGradients(): void {
  dispatch<SampleGradients>(ColorGradient.table)
}
