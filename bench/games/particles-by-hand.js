// Particles as a tight loop over typed arrays, with the gradient in a table.
import { addComponent, addEntity, createWorld, removeComponent, removeEntity } from 'bitecs'
import { InstancedBufferAttribute } from 'three'
import { colorOf, floats, triples } from '../inputs.js'
import { DT } from '../measure.js'
import { EMBERS, lifeOf, POPULATION } from './inputs.js'
import { createObserved } from './observed.js'

const STEPS = 256
const TABLE = EMBERS.bakeLinear(STEPS)

/** Half a step of the table, where the gradient is steepest. */
export const TABLE_TOLERANCE = 0.015

/** Lists the particles that die in `ended`, and returns how many those are. */
function advance(shares, rates, rgba, ended) {
  let endedCount = 0
  for (let i = 0; i < shares.length; i++) {
    let share = (shares[i] += rates[i])
    if (share >= 1) {
      share = 1
      ended[endedCount++] = i
    }
    const from = ((share * (STEPS - 1) + 0.5) | 0) * 4
    rgba[i * 4] = TABLE[from]
    rgba[i * 4 + 1] = TABLE[from + 1]
    rgba[i * 4 + 2] = TABLE[from + 2]
    rgba[i * 4 + 3] = TABLE[from + 3]
  }
  return endedCount
}

/** The same, where each particle's own color multiplies the gradient's. */
function advanceTinted(shares, rates, rgba, ended, starts) {
  let endedCount = 0
  for (let i = 0; i < shares.length; i++) {
    let share = (shares[i] += rates[i])
    if (share >= 1) {
      share = 1
      ended[endedCount++] = i
    }
    const from = ((share * (STEPS - 1) + 0.5) | 0) * 4
    rgba[i * 4] = TABLE[from] * starts[i * 3]
    rgba[i * 4 + 1] = TABLE[from + 1] * starts[i * 3 + 1]
    rgba[i * 4 + 2] = TABLE[from + 2] * starts[i * 3 + 2]
    rgba[i * 4 + 3] = TABLE[from + 3]
  }
  return endedCount
}

/** Returns the function that tells bitECS of one particle's end and the next one's start, as the plugin must. */
function createEntities(isPooled) {
  const world = createWorld()
  const [Base, Gradient, Tween] = Array.from({ length: 3 }, () => createObserved(world))
  // The plugin does not observe the adding or removal of LinearColor.
  const Linear = {}
  function ignite(eid) {
    addComponent(world, eid, Gradient)
    addComponent(world, eid, Tween)
  }
  function spawn() {
    const eid = addEntity(world)
    addComponent(world, eid, Base)
    addComponent(world, eid, Linear)
    ignite(eid)
    return eid
  }
  const ids = Uint32Array.from({ length: POPULATION }, spawn)
  return (index) => {
    removeComponent(world, ids[index], Gradient)
    removeComponent(world, ids[index], Tween)
    if (isPooled) return ignite(ids[index])
    removeEntity(world, ids[index])
    ids[index] = spawn()
  }
}

export function particlesByHand({ isPooled, usesBitecs, isTinted }) {
  const attribute = new InstancedBufferAttribute(new Float32Array(POPULATION * 4), 4)
  const shares = new Float32Array(POPULATION)
  const rates = floats(POPULATION, (index) => DT / lifeOf(index, 0))
  const ended = new Uint32Array(POPULATION)
  const renew = usesBitecs ? createEntities(isPooled) : undefined
  const starts = isTinted ? triples(POPULATION, colorOf, 'LinearRgba') : undefined
  const move = isTinted ? advanceTinted : advance
  const isRespawned = isPooled === false
  let frames = 0
  function frame() {
    frames++
    const endedCount = move(shares, rates, attribute.array, ended, starts)
    for (let i = 0; i < endedCount; i++) {
      shares[ended[i]] = 0
      rates[ended[i]] = DT / lifeOf(ended[i], frames)
      renew?.(ended[i])
      // A new entity has its first color in the frame in which it is spawned.
      if (isRespawned) for (let k = 0; k < 4; k++) attribute.array[ended[i] * 4 + k] = TABLE[k]
    }
    attribute.needsUpdate = true
  }
  return { frame, read: () => attribute.array }
}
