// The slots of `ColorLayers`, and the list of the layers that have ended.
import {
  BATCH_SIZE,
  ColorLayers,
  LayerField,
  LayerState,
  MAX_LAYERS,
} from '../../../kernel/assembly/generated/contract'
import { addressOf, cell } from '../../../kernel/assembly/memory'
import { clamp } from '../../../kernel/assembly/vector'
import { orFromLayer, recordOf } from './records.as'

/** A slot goes by the number of regions before it. */
export const SLOT_SIZE = ColorLayers.layer1 - ColorLayers.layer0
export const SLOTS_END = MAX_LAYERS * SLOT_SIZE

/** Pairs of an id and a layer, with room for those of a batch. */
export const ENDS: usize = memory.data(BATCH_SIZE * MAX_LAYERS * sizeof<i64>(), 16)

let endCount = 0

/** Returns how many pairs there are, and starts the list anew. */
export function takeEnds(): i32 {
  const count = endCount
  endCount = 0
  return count
}

/** One entity's cell in a column of a slot. */
export function cellOf<T>(column: i32, slot: i32, id: i32): usize {
  return cell<T>(addressOf(column + slot), id)
}

export function strengthOf(slot: i32, id: i32, record: usize): v128 {
  const strength = v128.load32_splat(cellOf<f32>(ColorLayers.strength0, slot, id))
  return clamp(orFromLayer(strength, record, LayerField.Strength), 0, 1)
}

export function durationOf(slot: i32, id: i32, record: usize): f64 {
  const duration = v128.load32_splat(cellOf<f32>(ColorLayers.duration0, slot, id))
  return f32x4.extract_lane(orFromLayer(duration, record, LayerField.Duration), 0)
}

function layerAt(slot: i32, id: i32): i32 {
  return slot < SLOTS_END ? load<i32>(cellOf<i32>(ColorLayers.layer0, slot, id)) : 0
}

function move<T>(column: i32, from: i32, to: i32, id: i32): void {
  store<T>(cellOf<T>(column, to, id), load<T>(cellOf<T>(column, from, id)))
}

/** Fills the gap with the last layer. */
function free(slot: i32, id: i32): void {
  let last = slot
  while (layerAt(last + SLOT_SIZE, id)) last += SLOT_SIZE
  if (last !== slot) {
    move<i32>(ColorLayers.layer0, last, slot, id)
    move<f64>(ColorLayers.elapsed0, last, slot, id)
    move<f32>(ColorLayers.duration0, last, slot, id)
    move<f32>(ColorLayers.strength0, last, slot, id)
    move<f32>(ColorLayers.fade0, last, slot, id)
    move<u8>(ColorLayers.state0, last, slot, id)
  }
  store<i32>(cellOf<i32>(ColorLayers.layer0, last, id), 0)
  store<u8>(cellOf<u8>(ColorLayers.state0, last, id), 0)
}

/** Lists the entity's layers that have just ended, and frees the slots of those that are gone. */
export function noteEnds(id: i32): void {
  for (let slot = 0, layer = 0; (layer = layerAt(slot, id)); slot += SLOT_SIZE) {
    const stateCell = cellOf<u8>(ColorLayers.state0, slot, id)
    if (<i32>load<u8>(stateCell) < LayerState.JustHeld || !recordOf(layer)) continue
    store<i32>(cell<i64>(ENDS, endCount), id)
    store<i32>(cell<i64>(ENDS, endCount++), layer, sizeof<i32>())
    if (<i32>load<u8>(stateCell) === LayerState.JustHeld) {
      store<u8>(stateCell, LayerState.Held)
    } else {
      free(slot, id)
      slot -= SLOT_SIZE
    }
  }
}
