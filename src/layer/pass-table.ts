// A layer's channels by share of a pass, with the easing worked in.
import { createColor, loadChannels } from '../color-value.ts'
import type { Color } from '../color.ts'
import { type Easing, easing } from '../easing/easing.ts'
import type { Gradient } from '../gradient/gradient.ts'
import { buildTable, justBelow, Piece, sampleTable, TableHead } from '../gradient/table.ts'
import { createOperand, type Operand } from '../math.ts'
import { convert, linearRgb } from '../spaces/index.ts'
import { ALPHA, type Channels, createChannels, type Space } from '../spaces/space.ts'
import { GRID_CELLS, LayerField, TABLE_START } from './record.ts'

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

/** Without a `space` the table is in the gradient's own, where one piece often reaches from stop to stop. */
export function tabulateGradient(gradient: Gradient, ease: Easing, space: Space | undefined): Float32Array {
  const [start, end] = gradient.domain
  const stops = gradient.breakpoints()
  const curve = easing(ease)
  const place = (share: number): number => start * (1 - curve(share)) + end * curve(share)
  const at = (position: number): Color =>
    space ? gradient.at(position).to(space.name) : gradient.at(position)
  if (ease !== 'linear' || start === end)
    return buildTable((share) => at(place(share)), findCrossings(place, stops))
  // Working a stop out again from its share could round it to the wrong side of a jump.
  const stopsByShare = new Map(stops.map((stop) => [(stop - start) / (end - start), stop]))
  const colorAt = (share: number): Color => at(stopsByShare.get(share) ?? place(share))
  const readLine = (share: Operand, out: Channels): unknown => loadChannels(colorAt(share.value), out)
  return buildTable(colorAt, [...stopsByShare.keys()], !space && gradient.isStraight() ? readLine : undefined)
}

/** `turnOf` gives the channels for an amount. They pass for linear RGB, which no one converts. */
export function tabulateAmounts(
  [from, to]: readonly number[],
  ease: Easing,
  turnOf: (amount: number) => number[],
): Float32Array {
  const curve = easing(ease)
  function colorAt(share: number): Color {
    const [real, imaginary, lift] = turnOf(from * (1 - curve(share)) + to * curve(share))
    return createColor(linearRgb, real, imaginary, lift, 1)
  }
  // An odd number of parts, so that whole turns cannot look like none.
  return buildTable(
    colorAt,
    Array.from({ length: SEARCHED_PARTS }, (_, part) => part / (SEARCHED_PARTS - 1)),
  )
}

/** A record with its grid, which is in `space`, and its table. */
export function appendTable(head: Float32Array, table: Float32Array, space: Space): Float32Array {
  const record = new Float32Array(TABLE_START + table.length)
  const nodeAt = (cell: number): number => LayerField.Grid + 4 * cell
  const color = createChannels()
  const share = createOperand()
  const missed = new Set<number>()

  function sample(value: number): Channels {
    share.value = value
    convert(color, sampleTable(table, share, color), space)
    return color
  }

  function check(value: number): void {
    const cell = Math.floor(value * GRID_CELLS)
    if (missed.has(cell)) return
    sample(value)
    for (let i = 0; i <= ALPHA; i++) {
      const from = record[nodeAt(cell) + i]
      const straight = from + (record[nodeAt(cell + 1) + i] - from) * (value * GRID_CELLS - cell)
      if (!(Math.abs(straight - color[i]) <= TOLERANCE * Math.max(1, Math.abs(color[i])))) missed.add(cell)
    }
  }

  record.set(head)
  record.set(table, TABLE_START)
  for (let node = 0; node <= GRID_CELLS + 1; node++) record.set(sample(node / GRID_CELLS), nodeAt(node))
  // The two part where a piece ends and the next starts, and in its middle if a conversion bends it.
  let before = 0
  for (let piece: number = TableHead.Size; piece < table.length; piece += Piece.Size) {
    const start = table[piece + Piece.Start]
    for (const value of [start, Math.max(justBelow(start), 0), (before + start) / 2]) check(value)
    before = start
  }
  for (let cell = 0; cell < GRID_CELLS; cell++) check((cell + 0.5) / GRID_CELLS)
  for (const cell of missed) record.fill(NaN, nodeAt(cell), nodeAt(cell + 1))
  return record
}
