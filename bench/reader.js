// The rows of `createColorReader`. A read needs changes, so its time is that of a frame less the update's.
import { addEntity, createWorld } from 'bitecs'
import { createColorPlugin, createColorReader, packRgb } from 'bitecs-color'
import { COUNT, noise } from './inputs.js'
import { DT, timeSideBySide } from './measure.js'
import { hueCycle, still } from './scenes.js'

const cycle = hueCycle('Oklcha')

export function fadingCycle(colors, eid, i) {
  cycle(colors, eid, i)
  colors.set(eid, colors.get(eid).withAlpha(noise(i, 14)))
}

/** Entities whose colors go into two arrays, which stand for a renderer's sprites. */
export function createReadScene(prepare) {
  const world = createWorld()
  const colors = createColorPlugin(world)
  const reader = createColorReader(colors)
  const ids = Uint32Array.from({ length: COUNT }, () => addEntity(world))
  const tints = new Int32Array(COUNT + 1)
  const alphas = new Float32Array(COUNT + 1)
  ids.forEach((eid, i) => prepare(colors, eid, i))

  function paint(eid, rgb, alpha) {
    tints[eid] = rgb
    alphas[eid] = alpha
  }

  const update = () => colors.update(DT)
  const read = () => reader.read(paint)
  function frame() {
    update()
    return read()
  }

  /** Throws unless a frame reports `count` entities, and leaves all with the colors that they show. */
  function verify(count) {
    frame()
    const reported = frame()
    if (Math.abs(reported - count) > count / 100)
      throw new Error(`${reported} entities were read, not ${count}`)
    const wrong = ids.find((eid) => tints[eid] !== packRgb(colors.shown(eid)))
    if (wrong) throw new Error(`Entity ${wrong} was read as ${tints[wrong].toString(16)}`)
  }

  return { update, read, frame, verify, dispose: () => colors.dispose() }
}

function resultOf(name, readNs, updateNs, { must, aim }) {
  const [ns, peerNs] = [readNs / COUNT, updateNs / COUNT]
  const ratio = peerNs / ns
  return { name, ns, peer: 'our Oklcha update', peerNs, others: [], ratio, must, aim, holds: ratio >= must }
}

export const READER_ROWS = {
  async 'Read, all changed'(name) {
    const scene = createReadScene(cycle)
    scene.verify(COUNT)
    const [frameNs, updateNs] = await timeSideBySide([scene.frame, scene.update])
    return resultOf(name, frameNs - updateNs, updateNs, { must: 1 / 4, aim: 1 / 2 })
  },

  async 'Read, none changed'(name) {
    const [idle, moving] = [still, cycle].map(createReadScene)
    idle.verify(0)
    const [readNs, updateNs] = await timeSideBySide([idle.read, moving.update])
    return resultOf(name, readNs, updateNs, { must: 15, aim: 50 })
  },
}
