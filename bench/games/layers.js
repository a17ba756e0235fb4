// The games again, written with layers.
import { addEntity, createWorld } from 'bitecs'
import { ColorLayer, createColorPlugin } from 'bitecs-color'
import { colorOf, speedOf } from '../inputs.js'
import { DT } from '../measure.js'
import { COUNT } from './bursts.js'
import { EMBERS, FLASH_SECONDS, HITS_A_FRAME, lifeOf, POPULATION, victimOf } from './inputs.js'
import { createGame } from './ours.js'

export function particles() {
  const { colors, uploader, contender, populate } = createGame()
  const life = new ColorLayer({ blend: 'multiply', color: EMBERS, duration: 1, hold: true })
  const indexOf = new Uint32Array(POPULATION + 1)
  const use = { duration: 1 }
  let frames = 0
  function ignite(eid) {
    use.duration = lifeOf(indexOf[eid], frames)
    colors.playLayer(eid, life, use)
  }
  populate(
    (eid, index) => {
      indexOf[eid] = index
      colors.set(eid, colorOf(index))
      ignite(eid)
    },
    { alpha: true },
  )
  function frame() {
    frames++
    colors.update(DT)
    uploader.upload()
    const ended = colors.finished(life)
    for (let i = 0; i < ended.length; i++) ignite(ended[i])
  }
  return { ...contender, frame }
}

export function hits() {
  const { colors, contender, populate } = createGame()
  const hit = ColorLayer.flash('white', { duration: FLASH_SECONDS })
  const ids = populate((eid, index) => colors.set(eid, colorOf(index)))
  let event = 0
  // In steady state every unit has been hit before.
  colors.playLayer(ids, hit, { elapsed: 1 })
  function frame() {
    for (const end = event + HITS_A_FRAME; event < end; event++) colors.playLayer(ids[victimOf(event)], hit)
    contender.frame()
  }
  return { ...contender, frame }
}

const STILL_LAYERS = [
  new ColorLayer({ blend: 'mix', color: 'limegreen', strength: 0.4 }),
  new ColorLayer({ blend: 'multiply', color: 'orange' }),
  new ColorLayer({ blend: 'add', color: 'navy' }),
]

/** Prepares an entity of an idle scene. With `ended`, its layers are gone again after the first frame. */
export const withStillLayers =
  ({ ended }) =>
  (colors, eid, i) => {
    colors.set(eid, colorOf(i))
    for (const layer of STILL_LAYERS) colors.playLayer(eid, layer)
    if (ended) for (const layer of STILL_LAYERS) colors.stopLayer(eid, layer)
  }

const RAINBOW = new ColorLayer({ blend: 'hue', amount: [0, 360], duration: 1, repeat: Infinity })

/** Prepares an entity whose hue goes round at its own pace, as in the hue cycles. */
export const withRainbow = (space) => (colors, eid, i) => {
  colors.set(eid, colorOf(i).to(space))
  colors.playLayer(eid, RAINBOW, { duration: 360 / speedOf(i) })
}

export function playOnList() {
  const world = createWorld()
  const colors = createColorPlugin(world)
  const ids = Array.from({ length: COUNT }, () => addEntity(world))
  const hit = ColorLayer.flash()
  // The first of these adds the component. The engine compiles each world's calls anew, which the others see to.
  for (let earlier = 0; earlier < 10; earlier++) {
    colors.playLayer(ids, ColorLayer.flash('red'))
    colors.update(1)
  }
  return {
    ids,
    startAll: () => colors.playLayer(ids, hit),
    has: (eid) => colors.hasLayer(eid, hit),
    dispose: () => colors.dispose(),
  }
}
