import { batchEnd, floatsOf, get, idAt, idList, put } from '../../kernel/assembly/batch'
import { AMOUNT, C1, C2, channel, OTHER } from '../../kernel/assembly/color'
import {
  BLOCK_SHIFT,
  ColorClock,
  ColorLayers,
  LayerField,
  Space,
} from '../../kernel/assembly/generated/contract'
import { putTransposed } from '../../kernel/assembly/gradient-table'
import { layOver, multiplyRows, paintCover } from '../../kernel/assembly/linear'
import { addressOf, blockAt, blockCount, cell, read, VECTOR, wordOf } from '../../kernel/assembly/memory'
import { mul } from '../../kernel/assembly/vector'
import { ending, sumLoneLayers } from './lone-layers.as'
import { clearRecords, isSet, recordOf, reserveRecord } from './records.as'
import { clearSums, sumBlock } from './sum-layers.as'

export function forgetLayers(): void {
  clearRecords()
}

/** The address to copy a record of that many floats to, or 0 if there is no room. */
export function placeLayer(layer: i32, length: i32): usize {
  return reserveRecord(layer, length)
}

/** Returns whether any layer ended; `ColorLayers.ended` tells where. */
export function advanceLayers(dt: f64, unscaledDt: f64, notesEnds: bool): bool {
  let ended = 0
  let known = 0
  let record: usize = 0
  clearSums()
  for (let i = 0, count = blockCount(ColorLayers.table); i < count; i++) {
    const block = blockAt(ColorLayers.table, i)
    let due = wordOf(ColorLayers.moving, block)
    if (!due) continue
    const layer = read<i32>(addressOf(ColorLayers.layer0), (block << BLOCK_SHIFT) + ctz(due))
    if (layer !== known) record = recordOf((known = layer))
    if (record) {
      const seconds = isSet(record, LayerField.IgnoresTimeScale) ? unscaledDt : dt
      due ^= sumLoneLayers(block, due & ~wordOf(ColorClock.table, block), layer, record, seconds)
      if (ending) ended |= sumBlock(block, ending, 0, 0, notesEnds)
    }
    if (due) ended |= sumBlock(block, due, dt, unscaledDt, notesEnds)
  }
  return ended !== 0
}

function listed(vectors: usize, ids: usize, index: i32): v128 {
  return v128.load(cell<v128>(vectors, read<i32>(ids, index)))
}

/** Brings the batch's vectors of an array into the rows of `OTHER`. */
function loadVectors(slot: i32): void {
  const vectors = addressOf(slot)
  const list = idList()
  const run = cell<v128>(vectors, idAt(0))
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    if (list) {
      putTransposed(
        OTHER,
        at,
        listed(vectors, list + at, 0),
        listed(vectors, list + at, 1),
        listed(vectors, list + at, 2),
        listed(vectors, list + at, 3),
      )
    } else {
      const first = run + 4 * at
      putTransposed(
        OTHER,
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

export function recolor(space: i32, _recipe: i32): i32 {
  loadVectors(ColorLayers.recolors)
  layOver(OTHER)
  const chromas = floatsOf(ColorLayers.chroma, AMOUNT)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    put(C1, at, mul(get(C1, at), get(chromas, at)))
    put(C2, at, mul(get(C2, at), get(chromas, at)))
  }
  return space
}

export function multiply(_recipe: i32): void {
  loadVectors(ColorLayers.factors)
  multiplyRows(channel(OTHER, 0), channel(OTHER, 1), channel(OTHER, 2), channel(OTHER, 3))
}

export function cover(_recipe: i32): void {
  loadVectors(ColorLayers.covers)
  paintCover(OTHER)
}
