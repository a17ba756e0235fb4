import { batchEnd, get, idAt, idList, LANE_BYTES, ZEROS } from '../../kernel/assembly/batch'
import { idsWithOwnTime } from '../../kernel/assembly/clock'
import { channel, OTHER, putColor, take } from '../../kernel/assembly/color'
import {
  BATCH_SIZE,
  BLOCK_SHIFT,
  BLOCK_SIZE,
  ColorLayers,
  Effect,
  LayerField,
  Space,
  WHOLE_BLOCK,
} from '../../kernel/assembly/generated/contract'
import { putTransposed } from '../../kernel/assembly/gradient-table'
import { COVER, multiplyRows, paintCover } from '../../kernel/assembly/linear'
import {
  addressOf,
  blockAt,
  blockCount,
  cell,
  clearIds,
  has,
  lowestId,
  read,
  VECTOR,
  wordOf,
} from '../../kernel/assembly/memory'
import { appendIds } from '../../kernel/assembly/moved'
import { resumableRecipe } from '../../kernel/assembly/resume'
import { liftAgainBy, scaleLastChroma, turnBy } from '../../kernel/assembly/surface-parts'
import { add, lifted, mul, oneMinus, sub } from '../../kernel/assembly/vector'
import { sumLoneLayers } from './kernel/lone-layers.as'
import { clearRecords, isSet, recordOf, reserveRecord } from './kernel/records.as'
import { keepLinear, keepOklab, MIN_BLOCK_IDS, noteLifts, showSums } from './kernel/show.as'
import { ENDS, noteEnds, takeEnds } from './kernel/slots.as'
import { clearSums, sumEntity } from './kernel/sum-layers.as'
import { clearTracks, runTracks } from './kernel/tracks.as'

const DUE_IDS: usize = memory.data(LANE_BYTES + <i32>VECTOR, 64)

/** Where in the list of blocks the next batch starts. */
let next = 0

// What `beginLayers` was given.
let dt: f64 = 0
let unscaledDt: f64 = 0
let advances = false
let mayTrack = false

/** The caller empties `ColorLayers.tracked`. */
export function forgetLayers(): void {
  clearRecords()
  clearTracks()
}

/** The address to copy a record of that many floats to, or 0 if there is no room. */
export function placeLayer(layer: i32, length: i32, lifts: bool): usize {
  if (lifts) noteLifts()
  return reserveRecord(layer, length)
}

/** The address of the pairs of an id and a layer that `sumLayers` counts. */
export function endedLayers(): usize {
  return ENDS
}

/** Returns those of `due` that are left to the general code. */
function sumAsBlock(block: i32, due: i32): i32 {
  const layer = read<i32>(addressOf(ColorLayers.layer0), lowestId(block, due))
  const record = recordOf(layer)
  if (!record) return due
  const seconds = isSet(record, LayerField.IgnoresTimeScale) ? unscaledDt : dt
  return due ^ sumLoneLayers(block, due & ~idsWithOwnTime(block), layer, record, seconds, advances)
}

function sumOne(id: i32): void {
  // Its time has moved on already, and its old tracks are listed until the next frame drops them.
  const hasArrived = has(ColorLayers.arrived, id)
  if (hasArrived) {
    clearIds(ColorLayers.arrived, id >> BLOCK_SHIFT, 1 << id)
    clearIds(ColorLayers.tracked, id >> BLOCK_SHIFT, 1 << id)
  }
  sumEntity(id, hasArrived ? 0 : dt, hasArrived ? 0 : unscaledDt, advances, mayTrack && !hasArrived)
}

/** Without `movesOn`, the sums only follow the latest edits: no time passes, and nothing ends. */
export function beginLayers(seconds: f64, unscaledSeconds: f64, movesOn: bool, keepsTracks: bool): void {
  advances = movesOn
  dt = advances ? seconds : 0
  unscaledDt = advances ? unscaledSeconds : 0
  mayTrack = advances && keepsTracks
  next = 0
  clearSums()
  if (advances) runTracks(dt, unscaledDt)
}

/** Sums up the layers of the next batch of entities, and returns how many layers ended on them. Call it until that is negative. */
export function sumLayers(): i32 {
  const count = blockCount(ColorLayers.table)
  let i = next
  if (i === count) return -1
  let end = DUE_IDS
  for (; i < count && end <= cell<i32>(DUE_IDS, BATCH_SIZE - BLOCK_SIZE); i++) {
    const block = blockAt(ColorLayers.table, i)
    const moving = wordOf(ColorLayers.moving, block)
    if (!(moving | wordOf(ColorLayers.ended, block))) continue
    let due = moving & ~wordOf(ColorLayers.tracked, block)
    if (popcnt(moving) >= MIN_BLOCK_IDS && due) due = sumAsBlock(block, due)
    const ended = advances ? wordOf(ColorLayers.ended, block) : 0
    end = appendIds(end, block, due | ended | wordOf(ColorLayers.arrived, block))
  }
  next = i
  let endedEnd = DUE_IDS
  for (let at = DUE_IDS; at < end; at += sizeof<i32>()) {
    const id = load<i32>(at)
    if (has(ColorLayers.moving, id)) sumOne(id)
    store<i32>(endedEnd, id)
    endedEnd += <usize>(advances && has(ColorLayers.ended, id)) * sizeof<i32>()
  }
  for (let at = DUE_IDS; at < endedEnd; at += sizeof<i32>()) noteEnds(load<i32>(at))
  return takeEnds()
}

export function showLayers(gamut: i32): void {
  showSums(gamut)
}

function listed(vectors: usize, ids: usize, index: i32): v128 {
  return v128.load(cell<v128>(vectors, read<i32>(ids, index)))
}

/** Brings the batch's vectors of an array into four rows. */
function loadVectors(region: i32, rows: usize): void {
  const vectors = addressOf(region)
  const list = idList()
  const run = cell<v128>(vectors, idAt(0))
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    if (list) {
      putTransposed(
        rows,
        at,
        listed(vectors, list + at, 0),
        listed(vectors, list + at, 1),
        listed(vectors, list + at, 2),
        listed(vectors, list + at, 3),
      )
    } else {
      const first = run + 4 * at
      putTransposed(
        rows,
        at,
        v128.load(first),
        v128.load(first, VECTOR),
        v128.load(first, 2 * VECTOR),
        v128.load(first, 3 * VECTOR),
      )
    }
  }
}

export function spaceFor(_space: i32, _recipe: i32): i32 {
  return Space.Oklaba
}

/** False for a run of blocks without a mix layer. */
function mayPull(): bool {
  let ids = i32(idList() !== 0)
  for (let at: usize = 0; !ids && at < batchEnd; at += BLOCK_SIZE * sizeof<f32>())
    ids = wordOf(ColorLayers.pulled, idAt(at) >> BLOCK_SHIFT)
  return ids !== 0
}

function pulled(value: v128, pulls: usize, rowBytes: usize, index: usize): v128 {
  return add(mul(value, oneMinus(get(pulls, 3 * rowBytes))), get(pulls, index * rowBytes))
}

export function recolor(space: i32, _recipe: i32): i32 {
  // Blocks in which all layers move come through here in every frame, and would not use what is kept.
  if (idList() || wordOf(ColorLayers.moving, idAt(0) >> BLOCK_SHIFT) !== WHOLE_BLOCK) keepOklab()
  loadVectors(ColorLayers.turns, OTHER)
  // No cover is painted yet, so its rows are free.
  const pulls = mayPull() ? COVER : ZEROS
  const rowBytes = pulls === COVER ? <usize>LANE_BYTES : <usize>0
  if (rowBytes) loadVectors(ColorLayers.pulls, COVER)
  const lightnesses = take(0)
  const aRow = take(1)
  const bRow = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const real = get(channel(OTHER, 0), at)
    const imaginary = get(channel(OTHER, 1), at)
    const chroma = get(channel(OTHER, 3), at)
    const a = get(aRow, at)
    const b = get(bRow, at)
    putColor(
      at,
      pulled(lifted(get(lightnesses, at), get(channel(OTHER, 2), at)), pulls + at, rowBytes, 0),
      mul(pulled(sub(mul(a, real), mul(b, imaginary)), pulls + at, rowBytes, 1), chroma),
      mul(pulled(add(mul(b, real), mul(a, imaginary)), pulls + at, rowBytes, 2), chroma),
    )
  }
  return space
}

export function multiply(): void {
  keepLinear()
  loadVectors(ColorLayers.factors, OTHER)
  multiplyRows(channel(OTHER, 0), channel(OTHER, 1), channel(OTHER, 2), channel(OTHER, 3))
}

export function cover(): void {
  if (!(resumableRecipe & Effect.layers_multiply)) keepLinear()
  loadVectors(ColorLayers.covers, OTHER)
  paintCover(OTHER)
}

export function turn(): void {
  loadVectors(ColorLayers.turns, OTHER)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    turnBy(at, get(channel(OTHER, 0), at), get(channel(OTHER, 1), at))
  scaleLastChroma(channel(OTHER, 3))
}

export function secondLift(): void {
  loadVectors(ColorLayers.turns, OTHER)
  liftAgainBy(channel(OTHER, 2))
}

export function secondPull(): void {
  loadVectors(ColorLayers.pulls, OTHER)
  paintCover(OTHER)
}

export function rim(): void {
  loadVectors(ColorLayers.rims, OTHER)
  paintCover(OTHER)
}
