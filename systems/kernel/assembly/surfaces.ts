// One group of numbers for a batch of surfaces, as the half floats of a texture. The twin of three/surface/values.ts.
import { batchEnd, beginList, beginRun, get, LANE_BYTES, put } from './batch'
import { ALPHA, C0, channel, OTHER, peek, putColor, setRow } from './color'
import { reduceChroma } from './gamut'
import {
  BaseColor,
  BATCH_SIZE,
  BLOCK_SIZE,
  Flags,
  FLAT_RIM,
  Gamut,
  Group,
  GROUP_COUNT,
  HALF_OFFSET,
  MAX_FLOAT32,
  MAX_HALF,
  NEUTRAL,
  Space,
} from './generated/contract'
import { addLightHolders, addSecondLifts, addToSurface } from './generated/steps'
import { COVER } from './linear'
import { addressOf, blocksOf, cell, read, VECTOR } from './memory'
import { appendIds } from './moved'
import { clampChannels } from './store-color'
import { beginPart, loadConverted } from './surface-parts'
import {
  add,
  all,
  choose,
  div,
  equals,
  greatest,
  least,
  magnitude,
  mul,
  only,
  scale,
  sub,
  zipHigh,
  zipLow,
} from './vector'

export const SURFACE_IDS: usize = memory.data(LANE_BYTES + <i32>VECTOR, 64)
/** Two words for each of those. */
export const SURFACE_TEXELS: usize = memory.data(2 * LANE_BYTES, 64)

const SCALES: usize = memory.data(LANE_BYTES, 64)

/** Where in the list of blocks the next batch starts. */
let next = 0

/** Takes the next ids whose group has moved off the flags, and makes them the batch. */
function takeMoved(group: i32, blockCount: i32): i32 {
  const full = cell<i32>(SURFACE_IDS, BATCH_SIZE - BLOCK_SIZE)
  let end = SURFACE_IDS
  let i = next
  const words = cell<i32>(addressOf(Flags.moved), group)
  const blocks = blocksOf(BaseColor.table)
  while (i < blockCount) {
    const block = read<i32>(blocks, i++)
    const word = read<i32>(words, block * GROUP_COUNT)
    if (!word) continue
    store<i32>(cell<i32>(words, block * GROUP_COUNT), 0)
    if ((end = appendIds(end, block, word)) > full) break
  }
  const length = <i32>((end - SURFACE_IDS) / sizeof<i32>())
  const first = read<i32>(SURFACE_IDS, 0)
  next = length ? i : 0
  if (length === BATCH_SIZE && read<i32>(SURFACE_IDS, length - 1) === first + length - 1)
    beginRun(first, length)
  else beginList(SURFACE_IDS, length)
  return length
}

function neutralOf(group: i32, index: i32): v128 {
  return v128.load32_splat(cell<f32>(NEUTRAL, 4 * group + index))
}

function fillRow(row: usize, value: v128): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) put(row, at, value)
}

/** A surface has its rim apart. Starting from its negative cancels what the cover steps will add for it. */
function takeRimAway(): void {
  if (!addToSurface(Group.Rim, COVER)) return
  for (let at: usize = 0; at < <usize>3 * LANE_BYTES; at += VECTOR)
    put(COVER, at, scale(get(COVER, at), -FLAT_RIM))
}

/** As in three/finish-cover.ts, which has the reasons. */
function fitCover(gamut: i32): void {
  if (gamut === Gamut.Hdr) return clampChannels(0, MAX_FLOAT32)
  fillRow(SCALES, all(0))
  addLightHolders(SCALES)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const red = get(peek(0), at)
    const green = get(peek(1), at)
    const blue = get(peek(2), at)
    const light = only(get(SCALES, at), least(greatest(greatest(red, green), blue), all(1)))
    const size = greatest(get(peek(3), at), light)
    put(SCALES, at, size)
    putColor(at, div(red, size), div(green, size), div(blue, size))
  }
  for (let i = 0; i < 3; i++) setRow(i, channel(C0, i))
  if (gamut === Gamut.Map) reduceChroma()
  clampChannels(0, 1)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const size = get(SCALES, at)
    putColor(at, mul(get(peek(0), at), size), mul(get(peek(1), at), size), mul(get(peek(2), at), size))
  }
}

/** The half floats of both vectors, as in three/surface/value-texture.ts. Narrowing stops the exponents at 0. */
function toHalves(a: v128, b: v128): v128 {
  const sizes = i16x8.narrow_i32x4_u(sizeOf(a), sizeOf(b))
  return v128.or(sizes, v128.and(i16x8.narrow_i32x4_s(a, b), i32x4.splat(0x80008000)))
}

function sizeOf(value: v128): v128 {
  return i32x4.shr_s(i32x4.sub(least(magnitude(value), all(MAX_HALF)), i32x4.splat(HALF_OFFSET)), 13)
}

/** A texel with a number that is not finite becomes neutral. */
function storeTexels(group: i32): void {
  const xs = peek(0)
  const ys = peek(1)
  const zs = peek(2)
  const ws = peek(3)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    let x = get(xs, at)
    let y = get(ys, at)
    let z = get(zs, at)
    let w = get(ws, at)
    const sum = add(add(x, y), add(z, w))
    if (v128.any_true(sub(sum, sum))) {
      const isFinite = equals(sub(sum, sum), 0)
      x = choose(isFinite, x, neutralOf(group, 0))
      y = choose(isFinite, y, neutralOf(group, 1))
      z = choose(isFinite, z, neutralOf(group, 2))
      w = choose(isFinite, w, neutralOf(group, 3))
    }
    const xz = toHalves(x, z)
    const yw = toHalves(y, w)
    const xy = v128.shuffle<i16>(xz, yw, 0, 8, 1, 9, 2, 10, 3, 11)
    const zw = v128.shuffle<i16>(xz, yw, 4, 12, 5, 13, 6, 14, 7, 15)
    put(SURFACE_TEXELS, 2 * at, zipLow(xy, zw))
    put(SURFACE_TEXELS, 2 * at + VECTOR, zipHigh(xy, zw))
  }
}

/** Works out the next batch among the first `blockCount` blocks with colors, and returns its length. Call it until that is 0. */
export function computeSurfaces(group: i32, blockCount: i32, gamut: i32): i32 {
  const length = takeMoved(group, blockCount)
  if (length === 0) return 0
  const rows = group === Group.Base ? OTHER : group === Group.Factor ? C0 : COVER
  if (group === Group.Base) {
    beginPart(BaseColor.table, BaseColor.table, rows)
    loadConverted(BaseColor.c0, BaseColor.space, Space.LinearRgba)
  } else {
    for (let i = 0; i < 4; i++) {
      fillRow(channel(rows, i), neutralOf(group, i))
      setRow(i, channel(rows, i))
    }
    if (group === Group.Cover) takeRimAway()
    addToSurface(group, rows)
  }
  for (let i = 0; i < 4; i++) setRow(i, channel(rows, i))
  if (group === Group.Cover || group === Group.Rim) fitCover(gamut)
  // Only now, since the fit takes the fourth number for a share.
  if (addSecondLifts(group, rows)) setRow(3, channel(rows, 3))
  if (rows !== COVER) {
    fillRow(ALPHA, all(1))
    setRow(3, ALPHA)
  }
  storeTexels(group)
  return length
}
