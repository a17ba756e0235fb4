// A grid is a gradient sampled at even steps, in the space that is asked for, so that a frame needs no search and no
// conversion. Where a straight line between two nodes would miss the gradient, the first is NaN and the table answers.
import { batchEnd, borrowLanes, get, LANE_BYTES, put, restoreLanes } from './batch'
import { ALPHA, C0, channel, OTHER, take } from './color'
import { convert, hueOf, parentOf } from './convert'
import { BATCH_SIZE, GOLDEN_STEP, NO_CHANNEL, Space } from './generated/contract'
import { lookUpTable, pieceCount, putTransposed, startOfPiece } from './gradient-table'
import { cell, read, VECTOR } from './memory'
import { all, clamp, lerp, mul, sub, toInteger } from './vector'

const NODE_COUNT = 4 * BATCH_SIZE
/** A multiple of 2 to 6, so that evenly spread stops mostly fall on nodes. */
const CELL_COUNT = NODE_COUNT - 4
/** How far a cell may stray from the table in linear RGB. */
const TOLERANCE: f32 = 5e-5

/** In widths of the gradient. Farther from 0, float32 cannot place nodes and probes finely enough. */
const MAX_DISTANCE: f32 = 64

const GRID_BITS = 8
const GRID_COUNT = 1 << GRID_BITS
const GRID_BYTES = NODE_COUNT * <i32>VECTOR
/** How many places are tried before a gradient goes without a grid. */
const MAX_TRIES = 32
const GRIDS: usize = memory.data(GRID_COUNT * GRID_BYTES, 64)
/** The gradient and space of each grid, or 0. */
const KEYS: usize = memory.data(GRID_COUNT * sizeof<i64>(), 16)

/** For each lane, the address of the node before it, and how far it is from there to the next. */
const NODES: usize = memory.data(LANE_BYTES, 64)
const SHARES: usize = memory.data(LANE_BYTES, 64)
/** Positions at which the table is asked. */
const PROBES: usize = memory.data(LANE_BYTES, 64)

/** For when a gradient's id may come to mean another gradient. */
export function forgetGrids(): void {
  memory.fill(KEYS, 0, GRID_COUNT * sizeof<i64>())
}

function endOf(table: usize): f32 {
  return startOfPiece(table, pieceCount(table) - 1)
}

function colorAt(at: usize): v128 {
  const node = load<usize>(NODES + at)
  return lerp(v128.load(node), v128.load(node, VECTOR), v128.load32_splat(SHARES + at))
}

/** Returns whether all lanes got a color. */
function lookUpGrid(grid: usize, table: usize, positions: usize): bool {
  // Stored and loaded, or V8 would divide again in each round of the loop.
  store<f32>(SHARES, <f32>CELL_COUNT / (endOf(table) - startOfPiece(table, 0)))
  const rate = v128.load32_splat(SHARES)
  const start = all(startOfPiece(table, 0))
  const firstNode = i32x4.splat(<i32>grid)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const place = clamp(mul(sub(get(positions, at), start), rate), 0, <f32>CELL_COUNT)
    const index = f32x4.floor(place)
    put(SHARES, at, sub(place, index))
    put(NODES, at, i32x4.add(firstNode, i32x4.shl(toInteger(index), ctz(<i32>VECTOR))))
  }
  for (let i = 0; i < 4; i++) take(i)
  let hasGap = all(0)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    putTransposed(C0, at, colorAt(at), colorAt(at + 4), colorAt(at + 8), colorAt(at + 12))
    hasGap = v128.or(hasGap, f32x4.ne(get(ALPHA, at), get(ALPHA, at)))
  }
  return !v128.any_true(hasGap)
}

function setAside(): void {
  memory.copy(OTHER, C0, 4 * LANE_BYTES)
}

function valueOf(color: usize, index: i32, lane: i32): f32 {
  return read<f32>(channel(color, index), lane)
}

/** The position `place` cells into the gradient. Both ends are exact. */
function positionAt(table: usize, place: f32): f32 {
  const share = min<f32>(place / <f32>CELL_COUNT, 1)
  return startOfPiece(table, 0) * (1 - share) + endOf(table) * share
}

/** Two probes in each cell find bends. Jumps and spikes can only lie where one piece ends and the next starts. */
function probeAt(table: usize, index: i32): f32 {
  if (index < 2 * CELL_COUNT) return positionAt(table, <f32>index / 2 + 0.25)
  const start = startOfPiece(table, min((index >> 1) - CELL_COUNT, pieceCount(table) - 1))
  return index & 1 ? start : start - abs(start) * f32.EPSILON - f32.MIN_VALUE
}

function fillGrid(grid: usize, table: usize, space: i32): void {
  borrowLanes(BATCH_SIZE)
  for (let first = 0; first < NODE_COUNT; first += BATCH_SIZE) {
    for (let lane = 0; lane < BATCH_SIZE; lane++)
      store<f32>(cell<f32>(PROBES, lane), positionAt(table, <f32>(first + lane)))
    lookUpTable(table, PROBES, space)
    for (let i = 0; i < 4 * BATCH_SIZE; i++)
      store<f32>(cell<f32>(grid, 4 * first + i), valueOf(C0, i & 3, i >> 2))
  }
  for (let first = 0; first < 2 * (CELL_COUNT + pieceCount(table)); first += BATCH_SIZE) {
    for (let lane = 0; lane < BATCH_SIZE; lane++)
      store<f32>(cell<f32>(PROBES, lane), probeAt(table, first + lane))
    lookUpTable(table, PROBES, Space.LinearRgba)
    setAside()
    lookUpGrid(grid, table, PROBES)
    convert(space, Space.LinearRgba)
    for (let i = 0; i < 4 * BATCH_SIZE; i++) {
      const wanted = read<f32>(OTHER, i)
      const lane = i % BATCH_SIZE
      if (abs(read<f32>(C0, i) - wanted) <= TOLERANCE * max<f32>(abs(wanted), 1) || isGap(lane)) continue
      v128.store(read<usize>(NODES, lane), all(NaN))
    }
  }
  restoreLanes()
}

function isGap(lane: i32): bool {
  return isNaN(read<f32>(ALPHA, lane))
}

/** Asks the table for the lanes that the grid left without a color. */
function fillGaps(table: usize, positions: usize, space: i32): void {
  const lanes = NODES
  let count = 0
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    for (let gaps = i32x4.bitmask(f32x4.ne(get(ALPHA, at), get(ALPHA, at))); gaps; gaps &= gaps - 1) {
      const lane = cell<f32>(at, ctz(gaps))
      store<usize>(cell<usize>(lanes, count), lane)
      store<f32>(cell<f32>(PROBES, count++), load<f32>(positions + lane))
    }
  }
  setAside()
  borrowLanes(count)
  lookUpTable(table, PROBES, space)
  restoreLanes()
  for (let i = 0; i < 4 * count; i++)
    store<f32>(channel(OTHER, i & 3) + read<usize>(lanes, i >> 2), valueOf(C0, i & 3, i >> 2))
  memory.copy(C0, OTHER, 4 * LANE_BYTES)
}

/** Returns 0 if the gradient cannot have a grid, or there is no room for another. */
function gridOf(gradient: i32, table: usize, space: i32): usize {
  const start = startOfPiece(table, 0)
  if (abs(start) >= (endOf(table) - start) * MAX_DISTANCE) return 0
  const key = ((<i64>gradient) << 32) | space
  for (let i = 0; i < MAX_TRIES; i++) {
    const place = ((((gradient + space) * GOLDEN_STEP) >>> (32 - GRID_BITS)) + i) % GRID_COUNT
    const grid = GRIDS + place * GRID_BYTES
    if (!read<i64>(KEYS, place)) {
      store<i64>(cell<i64>(KEYS, place), key)
      fillGrid(grid, table, space)
    }
    if (read<i64>(KEYS, place) === key) return grid
  }
  return 0
}

/** Makes a gradient's colors at a row of positions the batch's color, in `space`. Overwrites `OTHER`. */
export function lookUpGradient(gradient: i32, table: usize, positions: usize, space: i32): void {
  // Without a hue, nothing has to wrap.
  const flatSpace = hueOf(space) === NO_CHANNEL ? space : parentOf(space)
  const grid = gridOf(gradient, table, flatSpace)
  if (!grid) lookUpTable(table, positions, flatSpace)
  else if (!lookUpGrid(grid, table, positions)) fillGaps(table, positions, flatSpace)
  convert(flatSpace, space)
}
