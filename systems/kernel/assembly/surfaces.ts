// One group of numbers for a batch of surfaces, as the half floats of a texture. The twin of three/surface/values.ts.
import { batchEnd, beginList, beginRun, get, LANE_BYTES, put } from './batch'
import { ALPHA, C0, channel, OTHER, peek, putColor, setRow } from './color'
import { reduceChroma } from './gamut'
import {
  BaseColor,
  BATCH_SIZE,
  BLOCK_SIZE,
  Flags,
  Gamut,
  Group,
  GROUP_COUNT,
  MAX_FLOAT32,
  MAX_HALF,
  NEUTRAL,
  Space,
} from './generated/contract'
import { addLightHolders, addToSurface } from './generated/steps'
import { COVER } from './linear'
import { blockAt, blockCount, cell, read, setWord, VECTOR, wordOf } from './memory'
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
  plus,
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
function takeMoved(group: i32, endBlock: i32): i32 {
  const full = cell<i32>(SURFACE_IDS, BATCH_SIZE - BLOCK_SIZE)
  let end = SURFACE_IDS
  let i = next
  for (const count = blockCount(BaseColor.table); i < count && end <= full; i++) {
    const block = blockAt(BaseColor.table, i)
    if (block >= endBlock) break
    end = appendIds(end, block, wordOf(Flags.moved, block * GROUP_COUNT + group))
    setWord(Flags.moved, block * GROUP_COUNT + group, 0)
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
    const scale = greatest(get(peek(3), at), light)
    put(SCALES, at, scale)
    putColor(at, div(red, scale), div(green, scale), div(blue, scale))
  }
  for (let i = 0; i < 3; i++) setRow(i, channel(C0, i))
  if (gamut === Gamut.Map) reduceChroma()
  clampChannels(0, 1)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const scale = get(SCALES, at)
    putColor(at, mul(get(peek(0), at), scale), mul(get(peek(1), at), scale), mul(get(peek(2), at), scale))
  }
}

const SMALLEST_NORMAL: f32 = 1.0 / 16384
/** Makes a float's exponent a half's, and rounds to the nearest. */
const REBIAS = ((127 - 15) << 23) - (1 << 12)

/** In the low 16 bits of each lane. Beside 0.5, a float has just the steps of the smallest halves. */
function toHalves(value: v128): v128 {
  const size = least(magnitude(value), all(MAX_HALF))
  const normal = i32x4.shr_s(i32x4.sub(size, i32x4.splat(REBIAS)), 13)
  const small = i32x4.sub(plus(least(size, all(SMALLEST_NORMAL)), 0.5), all(0.5))
  return v128.or(i32x4.max_s(normal, small), i32x4.shl(i32x4.shr_u(value, 31), 15))
}

function pack(low: v128, high: v128): v128 {
  return v128.or(toHalves(low), i32x4.shl(toHalves(high), 16))
}

/** A texel with a number that is not finite becomes neutral. */
function storeTexels(group: i32): void {
  const xs = peek(0)
  const ys = peek(1)
  const zs = peek(2)
  const ws = peek(3)
  const neutralXy = pack(neutralOf(group, 0), neutralOf(group, 1))
  const neutralZw = pack(neutralOf(group, 2), neutralOf(group, 3))
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const sum = add(add(get(xs, at), get(ys, at)), add(get(zs, at), get(ws, at)))
    const isFinite = equals(sub(sum, sum), 0)
    const xy = choose(isFinite, pack(get(xs, at), get(ys, at)), neutralXy)
    const zw = choose(isFinite, pack(get(zs, at), get(ws, at)), neutralZw)
    put(SURFACE_TEXELS, 2 * at, zipLow(xy, zw))
    put(SURFACE_TEXELS, 2 * at + VECTOR, zipHigh(xy, zw))
  }
}

/** Works out the next batch among the blocks before `endBlock`, and returns its length. Call it until that is 0. */
export function computeSurfaces(group: i32, endBlock: i32, gamut: i32): i32 {
  const length = takeMoved(group, endBlock)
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
    addToSurface(group, rows)
  }
  for (let i = 0; i < 4; i++) setRow(i, channel(rows, i))
  if (group === Group.Cover) fitCover(gamut)
  if (rows !== COVER) {
    fillRow(ALPHA, all(1))
    setRow(3, ALPHA)
  }
  storeTexels(group)
  return length
}
