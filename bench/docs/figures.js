// The benchmark's results in the manual's units.
import { SHAPE_ROWS } from '../frames.js'
import { POPULATION } from '../games/inputs.js'
import { GAME_ROWS, LAYER_GAME_ROWS } from '../games/rows.js'
import { COUNT } from '../inputs.js'

export const OURS = 'bitecs-color'
export const BY_HAND = 'by hand, no bitECS'

/** Two significant digits, and all of those before the point. */
export function round(value) {
  if (value >= 9.95) return Math.round(value).toLocaleString('en-US')
  return value.toPrecision(2)
}

/** Each label with its row. */
export const pick = (rows, labels) =>
  Object.entries(labels).map(([name, label]) => {
    const row = rows.find((each) => each.name === name)
    if (!row) throw new Error(`The saved results lack "${name}": run the benchmark with --write`)
    return [label, row]
  })

/** A row's times by contender, ours first. */
export function nanosecondsOf({ ns, peer, peerNs, others }) {
  const peers = peer ? [{ peer, peerNs }, ...others] : []
  return { [OURS]: ns, ...Object.fromEntries(peers.map((each) => [each.peer, each.peerNs])) }
}

/** The same for a whole frame: a row holds each time divided by a count of entities. */
export function millisecondsOf(row) {
  const usual = row.name in { ...GAME_ROWS, ...LAYER_GAME_ROWS } ? POPULATION : COUNT
  const { count = usual, peerCount = usual } = SHAPE_ROWS.find(({ name }) => name === row.name) ?? {}
  const times = Object.entries(nanosecondsOf(row))
  return Object.fromEntries(times.map(([who, ns]) => [who, (ns * (who === OURS ? count : peerCount)) / 1e6]))
}
