// Writes the base color from a gradient.
import { floatsOf } from './batch'
import { AMOUNT } from './color'
import { byteOf, dispatch, idsWithSameByte, Job } from './dispatch'
import {
  BaseColor,
  BLOCK_SIZE,
  ColorGradient,
  Flags,
  GRADIENT_ARENA_SIZE,
  MAX_FLOAT32,
  SPACE_COUNT,
} from './generated/contract'
import { lookUpGradient } from './gradient-grid'
import { addressOf, cell, floats, read, wordOf } from './memory'
import { storeColor } from './store-color'

export const GRADIENT_ARENA: usize = memory.data(GRADIENT_ARENA_SIZE * sizeof<f32>(), 16)

/** Asks JavaScript to put a gradient's table into the arena. Gives its address, or 0 if it has none that fits. */
export declare function tableOf(gradient: i32): usize

/** A recipe: the base's space, and above it the gradient. */
const GRADIENT_SHIFT = 8

class SampleGradients implements Job {
  select(block: i32): i32 {
    return wordOf(ColorGradient.table, block) & wordOf(Flags.dirty, block)
  }

  idsLike(id: i32): i32 {
    const gradients = addressOf(ColorGradient.gradient)
    const gradient = v128.load32_splat(cell<i32>(gradients, id))
    let like = 0
    for (let bit = 0, at = id & -BLOCK_SIZE; bit < BLOCK_SIZE; bit += 16, at += 16) {
      const low = i16x8.narrow_i32x4_s(
        i32x4.eq(floats(gradients, at), gradient),
        i32x4.eq(floats(gradients, at + 4), gradient),
      )
      const high = i16x8.narrow_i32x4_s(
        i32x4.eq(floats(gradients, at + 8), gradient),
        i32x4.eq(floats(gradients, at + 12), gradient),
      )
      like |= i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) << bit
    }
    return like & idsWithSameByte(BaseColor.space, id)
  }

  recipeOf(id: i32): i64 {
    return (
      ((<i64>read<u32>(addressOf(ColorGradient.gradient), id)) << GRADIENT_SHIFT) |
      byteOf(BaseColor.space, id)
    )
  }

  run(recipe: i64): void {
    const base = (<i32>recipe) & 0xff
    const gradient = <i32>(recipe >> GRADIENT_SHIFT)
    const table = tableOf(gradient)
    if (base >= SPACE_COUNT || !table) return
    lookUpGradient(gradient, table, floatsOf(ColorGradient.position, AMOUNT), base)
    storeColor(BaseColor.c0, -MAX_FLOAT32, MAX_FLOAT32, Flags.dirty)
  }
}

export function sampleGradients(): void {
  dispatch<SampleGradients>(ColorGradient.table)
}
