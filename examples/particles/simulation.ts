import { addEntity, createWorld } from 'bitecs'
import { Color, ColorLayer, createColorPlugin, Gradient } from 'bitecs-color'
import { createShow, type Point } from './show.ts'

const POOL_SIZE = 30_000
/** Units a second. */
const SINKING = 0.1

/** What a spark's own color is multiplied by as it ages. `hold` keeps a dead one transparent. */
const LIFE = new ColorLayer({
  name: 'life',
  blend: 'multiply',
  color: new Gradient([Color.linearRgb(7, 7, 7), '#ffffffb0', '#ffc0a070', '#ff704038', '#a0204000']),
  ease: 'quadOut',
  duration: 1,
  hold: true,
})

export type Simulation = ReturnType<typeof createSimulation>

export function createSimulation() {
  const world = createWorld()
  const colors = createColorPlugin(world, { capacity: POOL_SIZE + 1 })
  const sparks = Array.from({ length: POOL_SIZE }, () => addEntity(world))
  for (const eid of sparks) colors.set(eid, 'transparent')
  const idle = [...sparks]
  /** x, y and z for each id. */
  const positions = new Float32Array(3 * (POOL_SIZE + 1))
  const velocities = new Float32Array(positions.length)

  function emit(place: Point, color: Color, lifetime: number, age: number): void {
    const eid = idle.pop()
    if (eid === undefined) return
    positions.set(place, 3 * eid)
    for (let axis = 0; axis < 3; axis++) velocities[3 * eid + axis] = (Math.random() - 0.5) * 0.07
    velocities[3 * eid + 1] -= SINKING
    colors.set(eid, color)
    colors.playLayer(eid, LIFE, { duration: lifetime * (0.6 + 0.8 * Math.random()), elapsed: age })
  }

  const advanceShow = createShow(emit)

  function step(dt: number): void {
    for (let i = 0; i < positions.length; i++) positions[i] += velocities[i] * dt
    colors.update(dt)
    for (const eid of colors.finished(LIFE)) idle.push(eid)
    advanceShow(dt)
    // The new sparks have their ages already, and only need their colors.
    colors.systems.resolve()
  }

  return { colors, sparks, idle, positions, step }
}
