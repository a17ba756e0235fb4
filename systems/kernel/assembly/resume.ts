// A short way to `LinearColor`, for an effect whose steps come last. It keeps the color that they start from, and for
// as long as resolve has no other reason to visit the entity, it goes on from there by itself.
import { entitiesEnd, floatsOf, get, idAt, idList, RUN_MEMBERS } from './batch'
import { ALPHA, peek } from './color'
import {
  BaseColor,
  BLOCK_SHIFT,
  BLOCK_SIZE,
  Flags,
  Gamut,
  GAMUT_TOLERANCE,
  LinearColor,
  MAX_FLOAT32,
} from './generated/contract'
import { addressOf, cell, mark, read, VECTOR, wordOf } from './memory'
import { replace, shiftIn } from './store-color'
import { above, all, between, highs, lows, magnitude, mul, sub, zipHigh, zipLow } from './vector'

/** The ceilings of the four channels. */
const CEILINGS: usize = memory.data(sizeof<v128>(), 16)
/** Takes what is written for the lanes that are no members of the batch. */
const NOWHERE: usize = memory.data(sizeof<v128>(), 16)

/** That of the batch that resolve is working on. It is 0 elsewhere, and under a debug view. */
export let resumableRecipe = 0
let mapsGamut = false

export function offerResuming(recipe: i32): void {
  resumableRecipe = recipe
}

/** Call it before `storeOne` and `storeProducts`. */
export function useGamut(gamut: i32): void {
  mapsGamut = gamut === Gamut.Map
  v128.store(CEILINGS, f32x4.replace_lane(all(gamut === Gamut.Hdr ? MAX_FLOAT32 : 1), 3, 1))
}

/** `members` has a bit for each lane from this one on. */
function keepOne(vectors: usize, id: i32, members: i32, color: v128): void {
  v128.store(select<usize>(cell<v128>(vectors, id), NOWHERE, members & 1), color)
}

function markKept(set: i32, block: i32, ids: i32): void {
  mark(set, block, ids & ~wordOf(LinearColor.apart, block))
}

/** Stores the batch's colors in an array of vectors, and puts its ids in `set`. */
export function keepColors(region: i32, set: i32): void {
  const vectors = addressOf(region)
  const reds = peek(0)
  const greens = peek(1)
  const blues = peek(2)
  // Resolve leaves alpha out only where it is the base's.
  const alphas = peek(3) ? peek(3) : floatsOf(BaseColor.alpha, ALPHA)
  const list = idList()
  const first = idAt(0)
  const count = <i32>(entitiesEnd / sizeof<f32>())
  for (let at: usize = 0, lane = 0; lane < count; at += VECTOR, lane += 4) {
    const low01 = zipLow(get(reds, at), get(greens, at))
    const low23 = zipLow(get(blues, at), get(alphas, at))
    const high01 = zipHigh(get(reds, at), get(greens, at))
    const high23 = zipHigh(get(blues, at), get(alphas, at))
    const ids = list ? get(list, at) : i32x4.add(i32x4.splat(first + lane), i32x4(0, 1, 2, 3))
    const members = list
      ? (1 << min(count - lane, 4)) - 1
      : read<i32>(RUN_MEMBERS, lane >> BLOCK_SHIFT) >> lane
    keepOne(vectors, i32x4.extract_lane(ids, 0), members, lows(low01, low23))
    keepOne(vectors, i32x4.extract_lane(ids, 1), members >> 1, highs(low01, low23))
    keepOne(vectors, i32x4.extract_lane(ids, 2), members >> 2, lows(high01, high23))
    keepOne(vectors, i32x4.extract_lane(ids, 3), members >> 3, highs(high01, high23))
  }
  for (let i = 0; list && i < count; i++)
    markKept(set, read<i32>(list, i) >> BLOCK_SHIFT, 1 << read<i32>(list, i))
  for (let i = 0; !list && i < count >> BLOCK_SHIFT; i++)
    markKept(set, (first >> BLOCK_SHIFT) + i, read<i32>(RUN_MEMBERS, i))
}

/** Returns the bits that differed. */
function replaceChannel(region: i32, id: i32, bits: i32): i32 {
  const at = cell<i32>(addressOf(region), id)
  const flips = load<i32>(at) ^ bits
  store<i32>(at, bits)
  return flips
}

/** Writes one entity's `LinearColor`. Returns false, and writes nothing, if the color needs gamut mapping. */
export function storeOne(id: i32, color: v128, hasAlpha: bool): bool {
  const shown = between(color, all(0), v128.load(CEILINGS))
  if (mapsGamut && v128.any_true(above(magnitude(sub(color, shown)), GAMUT_TOLERANCE))) return false
  let flips =
    replaceChannel(LinearColor.r, id, i32x4.extract_lane(shown, 0)) |
    replaceChannel(LinearColor.g, id, i32x4.extract_lane(shown, 1)) |
    replaceChannel(LinearColor.b, id, i32x4.extract_lane(shown, 2))
  if (hasAlpha) flips |= replaceChannel(LinearColor.a, id, i32x4.extract_lane(shown, 3))
  mark(Flags.changed, id >> BLOCK_SHIFT, i32(flips !== 0) << id)
  return true
}

/** The same for a whole block, whose colors are the products of two arrays of vectors. */
export function storeProducts(block: i32, colors: usize, factors: usize): bool {
  if (mapsGamut) return false
  const first = block << BLOCK_SHIFT
  const reds = cell<f32>(addressOf(LinearColor.r), first)
  const greens = cell<f32>(addressOf(LinearColor.g), first)
  const blues = cell<f32>(addressOf(LinearColor.b), first)
  const alphas = cell<f32>(addressOf(LinearColor.a), first)
  const ceilings = v128.load(CEILINGS)
  let kept = 0
  for (let at: usize = 0; at < <usize>BLOCK_SIZE * sizeof<f32>(); at += VECTOR) {
    const a = between(mul(v128.load(colors), v128.load(factors)), all(0), ceilings)
    const b = between(mul(v128.load(colors, 16), v128.load(factors, 16)), all(0), ceilings)
    const c = between(mul(v128.load(colors, 32), v128.load(factors, 32)), all(0), ceilings)
    const d = between(mul(v128.load(colors, 48), v128.load(factors, 48)), all(0), ceilings)
    const abLow = zipLow(a, b)
    const cdLow = zipLow(c, d)
    const abHigh = zipHigh(a, b)
    const cdHigh = zipHigh(c, d)
    const same = v128.and(
      v128.and(replace(reds, at, lows(abLow, cdLow)), replace(greens, at, highs(abLow, cdLow))),
      v128.and(replace(blues, at, lows(abHigh, cdHigh)), replace(alphas, at, highs(abHigh, cdHigh))),
    )
    kept = shiftIn(kept, same)
    colors += 4 * VECTOR
    factors += 4 * VECTOR
  }
  mark(Flags.changed, block, ~kept)
  return true
}
