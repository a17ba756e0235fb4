// The rows that time single calls: `Color` one at a time, and spawning.
import { addComponent, addEntity, createWorld, removeEntity } from 'bitecs'
import { Color, createColorPlugin } from 'bitecs-color'
import { converter, interpolate, parse } from 'culori'
import { colorOf, COUNT, targetOf } from './inputs.js'
import { timeSideBySide } from './measure.js'

const SAMPLE = 1000

export async function compare(name, peer, must, count, ours, theirs) {
  const [ns, peerNs] = (await timeSideBySide([ours, theirs])).map((total) => total / count)
  return { name, ns, peer, peerNs, others: [], ratio: peerNs / ns, must, holds: peerNs / ns >= must }
}

/** Each result is kept, so that no engine can skip the work, and then compared with culori's. */
async function compareWithCulori(name, ours, theirs, channels) {
  const results = [[], []]
  const row = await compare(
    name,
    'culori',
    1,
    SAMPLE,
    () => ours(results[0]),
    () => theirs(results[1]),
  )
  results[0].forEach((color, i) => {
    const differs = channels.some(
      (channel, k) => !(Math.abs(color.toArray()[k] - results[1][i][channel]) < 1e-4),
    )
    if (differs) throw new Error(`${name}: result ${i} differs from culori's`)
  })
  return row
}

const sample = (valueOf) => Array.from({ length: SAMPLE }, (_, i) => valueOf(i))
const hexes = sample((i) => colorOf(i).toHex())
const ownColors = hexes.map((hex) => Color.from(hex))
const ownTargets = sample((i) => Color.from(targetOf(i).toHex()))
const culoriColors = hexes.map((hex) => parse(hex))
const culoriTargets = ownTargets.map((color) => parse(color.toHex()))
const toOklch = converter('oklch')

function churn(world, ids, dress) {
  for (let i = 0; i < ids.length; i++) dress((ids[i] = addEntity(world)), i)
  for (let i = 0; i < ids.length; i++) removeEntity(world, ids[i])
}

function spawning() {
  const ids = new Uint32Array(COUNT / 10)
  const [world, bareWorld] = [createWorld(), createWorld()]
  const colors = createColorPlugin(world)
  // A colored entity has two components: BaseColor and LinearColor.
  const [First, Second] = [{}, {}]
  const dressBare = (eid) => {
    addComponent(bareWorld, eid, First)
    addComponent(bareWorld, eid, Second)
  }
  const dress = (eid, i) => colors.set(eid, ownColors[i % SAMPLE])
  return compare(
    'Spawn and remove',
    'bare bitECS',
    1 / 3,
    ids.length,
    () => churn(world, ids, dress),
    () => churn(bareWorld, ids, dressBare),
  )
}

export const CALL_ROWS = {
  'Color.from a hex string': (name) =>
    compareWithCulori(
      name,
      (out) => hexes.forEach((hex, i) => (out[i] = Color.from(hex))),
      (out) => hexes.forEach((hex, i) => (out[i] = parse(hex))),
      ['r', 'g', 'b'],
    ),
  'Color.to Oklcha': (name) =>
    compareWithCulori(
      name,
      (out) => ownColors.forEach((color, i) => (out[i] = color.to('Oklcha'))),
      (out) => culoriColors.forEach((color, i) => (out[i] = toOklch(color))),
      ['l', 'c'],
    ),
  'Color.mix': (name) =>
    compareWithCulori(
      name,
      (out) => ownColors.forEach((color, i) => (out[i] = color.mix(ownTargets[i], 0.3))),
      (out) => culoriColors.forEach((color, i) => (out[i] = interpolate([color, culoriTargets[i]])(0.3))),
      ['r', 'g', 'b'],
    ),
  'Spawn and remove': spawning,
}
