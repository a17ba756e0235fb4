import { addEntity, createWorld } from 'bitecs'
import { createColorPlugin, Gradient } from 'bitecs-color'

const PLATES = 120
/** Seconds for the gradient to go around once. */
const LAP = 10

const SUNSET = new Gradient(['#ffe3a3', '#ff8a5c', '#f0428f', '#7a4df5', '#3aa8ff', '#7df2d5', '#ffe3a3'], {
  interpolation: 'smooth',
})

export type Simulation = ReturnType<typeof createSimulation>

export function createSimulation() {
  const world = createWorld()
  const colors = createColorPlugin(world)

  const plates = Array.from({ length: PLATES }, (_, i) => {
    const eid = addEntity(world)
    colors.playGradient(eid, SUNSET, { duration: LAP, delay: (LAP * i) / PLATES, repeat: Infinity })
    return eid
  })

  const halo = addEntity(world)
  colors.set(halo, '#33195c')
  colors.tween(halo, '#0f2f5c', { duration: LAP / 2, ease: 'sineInOut', yoyo: true, repeat: Infinity })

  // Skip the delays, so that the first frame has the whole gradient.
  colors.update(LAP)
  return { colors, plates, halo }
}
