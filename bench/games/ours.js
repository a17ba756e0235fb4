// Our side of each game: the built package, through its public API, with default options.
import { addEntity, createWorld, removeEntity } from 'bitecs'
import { createColorPlugin } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { colorOf, createMesh, noise, speedOf } from '../inputs.js'
import { DT } from '../measure.js'
import {
  EMBERS,
  FLASH_SECONDS,
  FROST,
  frostOf,
  hexOf,
  HITS_A_FRAME,
  lifeOf,
  POPULATION,
  readRgba,
  TWEEN_SECONDS,
  TWEENS_A_FRAME,
  victimOf,
} from './inputs.js'

export function createGame() {
  const world = createWorld()
  const colors = createColorPlugin(world)
  const uploader = createUploader(colors)
  const mesh = createMesh(POPULATION)
  const contender = {
    frame: () => {
      colors.update(DT)
      uploader.upload()
    },
    read: () => readRgba(mesh),
    dispose() {
      uploader.dispose()
      colors.dispose()
    },
  }
  /** Fills the mesh, in order unless there are `seats`, and returns the entities. */
  function populate(prepare, options, seats) {
    return Uint32Array.from({ length: POPULATION }, (_, index) => {
      const eid = addEntity(world)
      prepare(eid, index)
      uploader.bindInstance(eid, mesh, seats?.[index] ?? index, options)
      return eid
    })
  }
  return { world, colors, uploader, mesh, contender, populate }
}

export function particles({ isPooled }) {
  const { world, colors, uploader, mesh, contender, populate } = createGame()
  const indexOf = new Uint32Array(POPULATION + 1)
  let frames = 0
  function ignite(eid, index) {
    indexOf[eid] = index
    colors.playGradient(eid, EMBERS, { duration: lifeOf(index, frames) })
  }
  function replace(old) {
    const index = indexOf[old]
    removeEntity(world, old)
    const eid = addEntity(world)
    ignite(eid, index)
    uploader.bindInstance(eid, mesh, index, { alpha: true })
  }
  populate(ignite, { alpha: true })
  function frame() {
    frames++
    colors.update(DT)
    for (const eid of colors.finished()) {
      if (isPooled) ignite(eid, indexOf[eid])
      else replace(eid)
    }
    uploader.upload()
  }
  return { ...contender, frame }
}

export function hits() {
  const { colors, contender, populate } = createGame()
  const { ColorMix } = colors.components
  const ids = populate((eid, index) => {
    colors.set(eid, colorOf(index))
    colors.mix(eid, FROST, 0)
  })
  let event = 0
  function frame() {
    for (const end = event + HITS_A_FRAME; event < end; event++) {
      const eid = ids[victimOf(event)]
      colors.flash(eid, 'white', { duration: FLASH_SECONDS })
      ColorMix.factor[eid] = frostOf(event)
    }
    contender.frame()
  }
  return { ...contender, frame }
}

export function tweens() {
  const { colors, contender, populate } = createGame()
  const ids = populate((eid, index) => colors.set(eid, colorOf(index)))
  let event = 0
  function frame() {
    for (const end = event + TWEENS_A_FRAME; event < end; event++)
      colors.tween(ids[victimOf(event)], hexOf(event), { duration: TWEEN_SECONDS })
    contender.frame()
  }
  return { ...contender, frame, coast: contender.frame }
}

/** `swapRemoves` times beforehand, an entity dies, the last instance fills its gap, and its like is spawned at the end. */
export function hueCycle({ alpha, swapRemoves = 0 } = {}) {
  const { world, colors, uploader, mesh, contender, populate } = createGame()
  function dress(eid, look) {
    colors.set(eid, colorOf(look).to('Oklcha').withAlpha(0.5))
    colors.cycleHue(eid, speedOf(look))
  }
  const ids = populate(dress, { alpha })
  const looks = ids.map((_, index) => index)
  const last = POPULATION - 1
  for (let event = 0; event < swapRemoves; event++) {
    const gap = Math.floor(noise(event, 17) * last)
    removeEntity(world, ids[gap])
    uploader.bindInstance((ids[gap] = ids[last]), mesh, gap, { alpha })
    ;[looks[gap], looks[last]] = [looks[last], looks[gap]]
    dress((ids[last] = addEntity(world)), looks[last])
    uploader.bindInstance(ids[last], mesh, last, { alpha })
  }
  /** In the first order and without alpha, which is all that the plain frame has to compare. */
  function read() {
    const shown = readRgba(mesh)
    const sorted = new Float32Array(shown.length)
    looks.forEach((look, index) => sorted.set(shown.subarray(index * 4, index * 4 + 3), look * 4))
    return sorted
  }
  return { ...contender, read }
}
