import { loadChannels } from '../color-value.ts'
import type { Color } from '../color.ts'
import { easing } from '../easing/easing.ts'
import { hash } from '../gradient/baked.ts'
import { Gradient } from '../gradient/gradient.ts'
import { buildTable, justBelow, Piece, sampleTable, TableHead } from '../gradient/table.ts'
import { clamp, createOperand } from '../math.ts'
import { linearRgb, oklab } from '../spaces/index.ts'
import { ALPHA, createChannels, type Space } from '../spaces/space.ts'
import { type Settings, settingsToJson } from './read-layer.ts'
import { AT_ONCE, type BakedLayer, BLENDS, GRID_CELLS, LayerField, TABLE_START } from './record.ts'
import { bakePairs } from './swap.ts'

/** How far the grid may stray from the table. */
const TOLERANCE = 2.5e-5

/** An easing may turn around, so it is searched for the gradient's stops in this many parts. */
const SEARCHED_PARTS = 256
const HALVINGS = 40

/** The shares of a pass at which `place` crosses one of the ascending `stops`. No narrow band is then overlooked. */
function findCrossings(place: (share: number) => number, stops: readonly number[]): number[] {
  const crossings = [0]
  for (let part = 0; part < SEARCHED_PARTS; part++) {
    const [first, last] = [part / SEARCHED_PARTS, (part + 1) / SEARCHED_PARTS]
    const [from, to] = [place(first), place(last)]
    for (const stop of stops) {
      if (from < stop === to < stop) continue
      let [low, high] = [first, last]
      for (let i = 0; i < HALVINGS; i++) {
        const middle = (low + high) / 2
        if (place(middle) < stop === from < stop) low = middle
        else high = middle
      }
      crossings.push(high)
    }
    crossings.push(last)
  }
  return [...new Set(crossings)].sort((a, b) => a - b)
}

/** The gradient by share of a pass, with the easing worked in. */
function tabulate(gradient: Gradient, { ease }: Settings, space: Space): Float32Array {
  const [start, end] = gradient.domain
  const stops = gradient.breakpoints()
  const curve = easing(ease)
  const place = (share: number): number => start * (1 - curve(share)) + end * curve(share)
  if (ease !== 'linear' || start === end)
    return buildTable((share) => gradient.at(place(share)).to(space.name), findCrossings(place, stops))
  // Working a stop out again from its share could round it to the wrong side of a jump.
  const stopsByShare = new Map(stops.map((stop) => [(stop - start) / (end - start), stop]))
  const colorAt = (share: number): Color =>
    gradient.at(stopsByShare.get(share) ?? place(share)).to(space.name)
  return buildTable(colorAt, [...stopsByShare.keys()])
}

/** A record with its grid and table. */
function appendTable(head: Float32Array, table: Float32Array): Float32Array {
  const record = new Float32Array(TABLE_START + table.length)
  const nodeAt = (cell: number): number => LayerField.Grid + 4 * cell
  const color = createChannels()
  const share = createOperand()
  record.set(head)
  record.set(table, TABLE_START)
  for (let node = 0; node <= GRID_CELLS + 1; node++) {
    share.value = node / GRID_CELLS
    sampleTable(table, share, color)
    record.set(color, nodeAt(node))
  }
  // Both are straight in between, so they can only part where one piece ends and the next starts.
  const missed = new Set<number>()
  for (let piece: number = TableHead.Size; piece < table.length; piece += Piece.Size) {
    const start = table[piece + Piece.Start]
    for (const value of [start, Math.max(justBelow(start), 0)]) {
      const cell = Math.floor(value * GRID_CELLS)
      share.value = value
      sampleTable(table, share, color)
      color.forEach((wanted, i) => {
        const [from, to] = [record[nodeAt(cell) + i], record[nodeAt(cell + 1) + i]]
        const straight = from + (to - from) * (value * GRID_CELLS - cell)
        if (!(Math.abs(straight - wanted) <= TOLERANCE * Math.max(1, Math.abs(wanted)))) missed.add(cell)
      })
    }
  }
  for (const cell of missed) record.fill(NaN, nodeAt(cell), nodeAt(cell + 1))
  return record
}

/** A layer that holds code has no JSON; its numbers stand in. */
function describe(settings: Settings, head: Float32Array, rest: Float32Array | undefined): string {
  try {
    return JSON.stringify(settingsToJson(settings))
  } catch {
    const numbers = Array.from([...head, ...(rest ?? [])], (value) => value.toPrecision(5))
    return [settings.name, settings.strength, settings.duration, ...numbers].join()
  }
}

export function bakeLayer(settings: Settings): BakedLayer {
  const { blend, color, from, to, tolerance, strength, duration = Infinity } = settings
  const space = blend === 'mix' ? oklab : linearRgb
  const table = color instanceof Gradient ? tabulate(color, settings, space) : undefined
  const pairs = from && bakePairs(from, to!, tolerance)
  const channels = createChannels().fill(1)
  if (color && !(color instanceof Gradient)) loadChannels(color, channels, space)
  channels[ALPHA] = clamp(channels[ALPHA], 0, 1)

  const head = new Float32Array(LayerField.Grid)
  head[LayerField.Blend] = BLENDS.indexOf(blend)
  head[LayerField.Holds] = Number(settings.hold)
  head[LayerField.IgnoresTimeScale] = Number(settings.ignoreTimeScale)
  head[LayerField.Yoyo] = Number(settings.yoyo)
  head[LayerField.Repeat] = settings.repeat
  head[LayerField.Rise] = Math.min(1 / Math.abs(settings.fadeIn), AT_ONCE)
  head[LayerField.Fall] = Math.min(1 / Math.abs(settings.fadeOut), AT_ONCE)
  head[LayerField.HasGradient] = Number(table !== undefined)
  head.set(channels, LayerField.Color)

  const content = describe(settings, head, table ?? pairs)
  return {
    hash: hash(content),
    check: hash(content, content.length),
    strength,
    duration,
    record: table ? appendTable(head, table) : head,
    pairs,
    sample(share, out) {
      if (table) sampleTable(table, share, out)
      else for (let i = 0; i <= ALPHA; i++) out[i] = channels[i]
    },
  }
}
