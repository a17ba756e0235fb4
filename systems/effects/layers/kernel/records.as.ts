// The records of the layers that a world knows, by id.
import {
  Blend,
  ColorClock,
  GOLDEN_STEP,
  GRID_CELLS,
  LayerField,
  PASS_SLACK,
  Piece,
  TABLE_START,
  TableHead,
} from '../../../kernel/assembly/generated/contract'
import { pieceCount } from '../../../kernel/assembly/gradient-table'
import { addressOf, cell, floats, read, VECTOR } from '../../../kernel/assembly/memory'
import { add, all, clamp, lerp, mul, oneMinus, scale, sub, toInteger } from '../../../kernel/assembly/vector'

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

/** The sum of a phase that has just this layer, which is not gray. A factor is white at weight 0, and exact at 1. */
export function sumOfOne(blend: i32, color: v128, weight: v128): v128 {
  if (blend === Blend.Multiply) return add(mul(color, weight), oneMinus(weight))
  return mul(mul(weight, alphaOf(color)), f32x4.replace_lane(color, 3, blend === Blend.Add ? 0 : 1))
}

export function paceOfOne(id: i32): f64 {
  const speed = read<f32>(addressOf(ColorClock.speed), id)
  return speed > 0 && !read<u8>(addressOf(ColorClock.paused), id) ? speed : 0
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

function tableAt(table: usize, share: f32): v128 {
  let piece = cell<f32>(table, TableHead.Size)
  for (let count = pieceCount(table), half = count >> 1; half; count -= half, half = count >> 1)
    if (field(piece, half * Piece.Size + Piece.Start) <= share) piece = cell<f32>(piece, half * Piece.Size)
  const within = clamp(all((share - field(piece, Piece.Start)) * field(piece, Piece.Rate)), 0, 1)
  return lerp(floats(piece, Piece.From), floats(piece, Piece.To), within)
}

/** The four channels of a gradient's color at a share of a pass, which is from 0 to 1. */
export function gradientAt(record: usize, share: f32): v128 {
  const color = betweenNodes(i32x4.extract_lane(nodesAt(record, all(share)), 0), sharesOfCells(all(share)))
  return isGap(color) ? tableAt(cell<f32>(record, TABLE_START), share) : color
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
