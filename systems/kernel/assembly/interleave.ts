// Lays colors out as GPU buffers want them, so that an upload is one block copy.
import { LinearColor, STAGE_SIZE } from './generated/contract'
import { addressOf, floats, VECTOR } from './memory'

export const STAGE: usize = memory.data(STAGE_SIZE * 3 * sizeof<f32>(), 64)

/** Writes `count` ids from `first` on to the stage as RGB triples. `count` is a multiple of 4. */
export function interleaveRgb(first: i32, count: i32): void {
  const reds = addressOf(LinearColor.r)
  const greens = addressOf(LinearColor.g)
  const blues = addressOf(LinearColor.b)
  for (let id = first, out = STAGE; id < first + count; id += 4, out += 3 * VECTOR) {
    const r = floats(reds, id)
    const g = floats(greens, id)
    const b = floats(blues, id)
    // Each shuffle takes two lanes from either side, which is a single instruction.
    const rg = v128.shuffle<f32>(r, g, 0, 2, 4, 6)
    const br = v128.shuffle<f32>(b, r, 0, 2, 5, 7)
    const gb = v128.shuffle<f32>(g, b, 1, 3, 5, 7)
    v128.store(out, v128.shuffle<f32>(rg, br, 0, 2, 4, 6))
    v128.store(out, v128.shuffle<f32>(gb, rg, 0, 2, 5, 7), VECTOR)
    v128.store(out, v128.shuffle<f32>(br, gb, 1, 3, 5, 7), 2 * VECTOR)
  }
}
