// Lays colors out as GPU buffers want them, so that an upload is one block copy.
import { BLOCK_SHIFT, Flags, LinearColor, UPLOAD_BUFFER_SIZE } from './generated/contract'
import { addressOf, cell, floats, read, VECTOR } from './memory'

const RGB = 3
const RGBA = 4

export const UPLOAD_BUFFER: usize = memory.data(UPLOAD_BUFFER_SIZE * RGB * sizeof<f32>(), 64)
/** RGBA, of which only the alpha is ours. */
export const UPLOAD_ALPHAS: usize = memory.data(UPLOAD_BUFFER_SIZE * RGBA * sizeof<f32>(), 64)
/** The id for each place in those two, negated where the alpha is always 1. */
export const UPLOAD_OWNERS: usize = memory.data(UPLOAD_BUFFER_SIZE * sizeof<i32>(), 64)

/** Takes what is written for an owner that has not changed. A branch there could not be predicted. */
const NOWHERE: usize = memory.data(RGBA * sizeof<f32>(), 16)

let hasNewAlpha = false

/** Writes `count` ids from `first` on to the upload buffer as RGB triples. `count` is a multiple of 4. */
export function interleaveRgb(first: i32, count: i32): void {
  const reds = addressOf(LinearColor.r)
  const greens = addressOf(LinearColor.g)
  const blues = addressOf(LinearColor.b)
  for (let id = first, out = UPLOAD_BUFFER; id < first + count; id += 4, out += 3 * VECTOR) {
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

function setChannel(color: usize, channel: i32, value: f32): void {
  store<f32>(cell<f32>(color, channel), value)
}

/**
 * Writes the colors of those among the first `count` owners that have changed, and clears their flags. Returns how
 * many they were. An owner from `idLimit` on has no columns yet.
 */
export function gatherColors(count: i32, idLimit: i32, hasAlpha: bool): i32 {
  const reds = addressOf(LinearColor.r)
  const greens = addressOf(LinearColor.g)
  const blues = addressOf(LinearColor.b)
  const alphas = addressOf(LinearColor.a)
  const changed = addressOf(Flags.changed)
  let written = 0
  let alphaDifference = 0
  for (let place = 0; place < count; place++) {
    const owner = read<i32>(UPLOAD_OWNERS, place)
    const id = abs(owner)
    if (id >= idLimit) continue
    const word = cell<i32>(changed, id >> BLOCK_SHIFT)
    const flags = load<i32>(word)
    const isDue = (flags >> id) & 1
    store<i32>(word, flags & ~(1 << id))
    written += isDue
    const color = select<usize>(cell<f32>(UPLOAD_BUFFER, place * RGB), NOWHERE, isDue)
    setChannel(color, 0, read<f32>(reds, id))
    setChannel(color, 1, read<f32>(greens, id))
    setChannel(color, 2, read<f32>(blues, id))
    if (!hasAlpha) continue
    const alpha = select<usize>(cell<f32>(UPLOAD_ALPHAS, place * RGBA + RGB), NOWHERE, isDue)
    const bits = select<i32>(reinterpret<i32>(<f32>1), read<i32>(alphas, id), owner < 0)
    alphaDifference |= (bits ^ load<i32>(alpha)) & -isDue
    store<i32>(alpha, bits)
  }
  hasNewAlpha = alphaDifference !== 0
  return written
}

/** Whether the last `gatherColors` changed an alpha. */
export function foundNewAlpha(): bool {
  return hasNewAlpha
}
