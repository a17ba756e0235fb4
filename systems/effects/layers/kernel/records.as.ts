// The records of the layers that a world knows, by id.
import { borrowLanes, put } from '../../../kernel/assembly/batch'
import { AMOUNT, C0, channel, peek, setRow } from '../../../kernel/assembly/color'
import { convert } from '../../../kernel/assembly/convert'
import {
  Blend,
  FROM_LAYER,
  GOLDEN_STEP,
  GRID_CELLS,
  Group,
  LayerField,
  NEUTRAL,
  PASS_SLACK,
  Piece,
  Space,
  TABLE_START,
  TableHead,
} from '../../../kernel/assembly/generated/contract'
import { pieceCount } from '../../../kernel/assembly/gradient-table'
import { cell, floats, read, VECTOR } from '../../../kernel/assembly/memory'
import {
  add,
  all,
  choose,
  clamp,
  equals,
  lerp,
  mul,
  oneMinus,
  scale,
  sub,
  toInteger,
} from '../../../kernel/assembly/vector'

const ARENA_BYTES = 1 << 22
const ARENA: usize = memory.data(ARENA_BYTES, 16)

const PLACE_BITS = 12
const PLACE_COUNT = 1 << PLACE_BITS
/** Beyond this the search for an id grows long. */
const MAX_RECORDS = PLACE_COUNT / 2
/** An id, then the address of its record. */
const PLACES: usize = memory.data(PLACE_COUNT * sizeof<i64>(), 16)

let usedBytes = 0
let recordCount = 0

/** The place that has the id, or the empty one that it would get. */
function placeOf(layer: i32): usize {
  let index = (layer * GOLDEN_STEP) >>> (32 - PLACE_BITS)
  while (read<i32>(PLACES, 2 * index) && read<i32>(PLACES, 2 * index) !== layer)
    index = (index + 1) & (PLACE_COUNT - 1)
  return cell<i64>(PLACES, index)
}

export function clearRecords(): void {
  memory.fill(PLACES, 0, PLACE_COUNT * sizeof<i64>())
  usedBytes = recordCount = 0
}

export function reserveRecord(layer: i32, length: i32): usize {
  if (recordCount === MAX_RECORDS || length > (ARENA_BYTES - usedBytes) / sizeof<f32>()) return 0
  const record = ARENA + usedBytes
  store<i64>(placeOf(layer), ((<i64>record) << 32) | (<u32>layer))
  usedBytes += length * sizeof<f32>()
  recordCount++
  return record
}

/** 0 for an unknown layer. */
export function recordOf(layer: i32): usize {
  return read<usize>(placeOf(layer), 1)
}

export function field(record: usize, place: i32): f32 {
  return read<f32>(record, place)
}

/** Tests the bits, which takes fewer instructions than testing the float. */
export function isSet(record: usize, place: i32): bool {
  return read<i32>(record, place) !== 0
}

export function alphaOf(color: v128): v128 {
  return v128.shuffle<f32>(color, color, 3, 3, 3, 3)
}

export function blendOf(record: usize): i32 {
  return i32x4.extract_lane(toInteger(v128.load32_splat(cell<f32>(record, LayerField.Blend))), 0)
}

/** The factor or the turn that changes nothing. */
export function neutralOf(blend: i32): v128 {
  return floats(NEUTRAL, 4 * (blend === Blend.Turn ? Group.Turn : Group.Factor))
}

/** A factor or a turn at some weight. It is exact at 0 and 1. */
export function weakened(neutral: v128, color: v128, weight: v128): v128 {
  return add(mul(color, weight), mul(neutral, oneMinus(weight)))
}

/** The sum of a blend that has just this layer. */
export function sumOfOne(blend: i32, color: v128, weight: v128): v128 {
  if (blend === Blend.Multiply || blend === Blend.Turn) return weakened(neutralOf(blend), color, weight)
  const isLight = blend === Blend.Add || blend === Blend.Rim
  return mul(mul(weight, alphaOf(color)), f32x4.replace_lane(color, 3, isLight ? 0 : 1))
}

/** Strengths or durations from their columns, with the record's at `place` for `FROM_LAYER`. */
export function orFromLayer(values: v128, record: usize, place: i32): v128 {
  // Without a sign bit, none is `FROM_LAYER`.
  if (!i32x4.bitmask(values)) return values
  return choose(equals(values, FROM_LAYER), v128.load32_splat(cell<f32>(record, place)), values)
}

/** The address of the node before each of four shares of a pass, which are from 0 to 1. */
export function nodesAt(record: usize, shares: v128): v128 {
  const cells = toInteger(f32x4.floor(scale(shares, <f32>GRID_CELLS)))
  return i32x4.add(i32x4.splat(<i32>cell<f32>(record, LayerField.Grid)), i32x4.shl(cells, ctz(<i32>VECTOR)))
}

/** How far each is from that node to the next. */
export function sharesOfCells(shares: v128): v128 {
  return sub(scale(shares, <f32>GRID_CELLS), f32x4.floor(scale(shares, <f32>GRID_CELLS)))
}

export function betweenNodes(node: usize, share: v128): v128 {
  return lerp(v128.load(node), v128.load(node, VECTOR), share)
}

function isGap(color: v128): bool {
  return isNaN(f32x4.extract_lane(color, 0))
}

function converted(color: v128, from: i32, to: i32): v128 {
  borrowLanes(4)
  v128.store(AMOUNT, color)
  for (let i = 0; i < 3; i++) {
    put(channel(C0, i), 0, v128.load32_splat(cell<f32>(AMOUNT, i)))
    setRow(i, channel(C0, i))
  }
  convert(from, to)
  return f32x4(load<f32>(peek(0)), load<f32>(peek(1)), load<f32>(peek(2)), f32x4.extract_lane(color, 3))
}

function tableAt(record: usize, share: f32): v128 {
  const table = cell<f32>(record, TABLE_START)
  let piece = cell<f32>(table, TableHead.Size)
  for (let count = pieceCount(table), half = count >> 1; half; count -= half, half = count >> 1)
    if (field(piece, half * Piece.Size + Piece.Start) <= share) piece = cell<f32>(piece, half * Piece.Size)
  const within = clamp(all((share - field(piece, Piece.Start)) * field(piece, Piece.Rate)), 0, 1)
  const color = lerp(floats(piece, Piece.From), floats(piece, Piece.To), within)
  const from = <i32>field(table, TableHead.Space)
  const to = blendOf(record) === Blend.Mix ? Space.Oklaba : Space.LinearRgba
  return from === to ? color : converted(color, from, to)
}

/** The four channels of a gradient's color at a share of a pass, which is from 0 to 1. */
export function gradientAt(record: usize, share: f32): v128 {
  const color = betweenNodes(i32x4.extract_lane(nodesAt(record, all(share)), 0), sharesOfCells(all(share)))
  return isGap(color) ? tableAt(record, share) : color
}

/** How far along its gradient a layer is. */
function shareOf(record: usize, passes: f64, hasEnded: bool): f32 {
  if (!isSet(record, LayerField.Repeat)) return hasEnded ? 1 : <f32>passes
  const repeat = <f64>field(record, LayerField.Repeat)
  const begun = floor(passes + PASS_SLACK)
  const pass = hasEnded || begun > repeat ? repeat : begun
  const share: f32 = hasEnded ? 1 : <f32>(passes - pass)
  return isSet(record, LayerField.Yoyo) && floor(pass / 2) !== pass / 2 ? 1 - share : share
}

/** A gradient's color after so many passes. */
export function colorAt(record: usize, passes: f64, hasEnded: bool): v128 {
  return gradientAt(record, f32x4.extract_lane(clamp(all(shareOf(record, passes, hasEnded)), 0, 1), 0))
}
