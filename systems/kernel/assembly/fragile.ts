// In rare places float32's rounding is magnified past our promise. Such lanes are noted here, and left to the
// scalar code with its doubles.
import { batchEnd, entitiesEnd, get, idAt, isMember, LANE_BYTES, put } from './batch'
import { C0, C1, C2 } from './color'
import { BLOCK_SHIFT, Flags, GRAY_THRESHOLD, LinearColor } from './generated/contract'
import { mark, setWord, VECTOR } from './memory'
import { greatest, least, magnitude, scale } from './vector'

/** Inside the gamut, the weakest cone has at least 0.08 of the strongest one's response. */
const FRAGILE_SHARE: f32 = 0.02

/** Above this, our rounding could take a faint color for a gray. */
export const SURELY_GRAY: f32 = GRAY_THRESHOLD / 2

const FRAGILE: usize = memory.data(LANE_BYTES, 64)
let hasFragile = false

function isLopsided(long: v128, medium: v128, short: v128): v128 {
  return f32x4.lt(
    least(least(long, medium), short),
    scale(greatest(greatest(long, medium), short), FRAGILE_SHARE),
  )
}

export function noteFragile(at: usize, mask: v128): void {
  if (!hasFragile) memory.fill(FRAGILE, 0, LANE_BYTES)
  hasFragile = true
  put(FRAGILE, at, v128.or(get(FRAGILE, at), mask))
}

/** Far outside the gamut, a cone's response can cancel to nearly 0, where its cube root is steep without limit. */
export function noteFragileCones(): void {
  let suspect = i32x4.splat(0)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    suspect = v128.or(suspect, isLopsided(get(C0, at), get(C1, at), get(C2, at)))
  }
  if (!v128.any_true(suspect)) return
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const cancels = isLopsided(magnitude(get(C0, at)), magnitude(get(C1, at)), magnitude(get(C2, at)))
    if (v128.any_true(cancels)) noteFragile(at, cancels)
  }
}

/**
 * Notes the lanes whose `colorfulness` lies between two limits. Near gray, a hue is the ratio of two rounding errors,
 * which a mix with a vivid color then shows in full. A plain gray has no hue to get wrong.
 */
export function noteFaintHues(at: usize, colorfulness: v128, grayLimit: v128, sureLimit: v128): void {
  const isFaint = v128.and(f32x4.gt(colorfulness, grayLimit), f32x4.lt(colorfulness, sureLimit))
  if (v128.any_true(isFaint)) noteFragile(at, isFaint)
}

export function forgetFragile(): void {
  hasFragile = false
}

export function isFragile(at: usize): bool {
  return hasFragile && load<i32>(FRAGILE + at) !== 0
}

/** Leaves the batch's fragile entities dirty, with nothing prepared. Tells whether there may be any. */
export function handOverFragile(): bool {
  if (!hasFragile) return false
  for (let at: usize = 0; at < entitiesEnd; at += sizeof<f32>()) {
    if (!isFragile(at)) continue
    if (isMember(at)) mark(Flags.dirty, idAt(at) >> BLOCK_SHIFT, 1 << idAt(at))
    setWord(LinearColor.prepared, idAt(at) >> BLOCK_SHIFT, 0)
  }
  forgetFragile()
  return true
}
