import { addComponent, addEntity, createWorld, hasComponent } from 'bitecs'
import { createColorPlugin } from 'bitecs-color'
import { colorOf } from '../inputs.js'
import { median, settings } from '../measure.js'
import { hexOf, TWEEN_SECONDS } from './inputs.js'

export const COUNT = 64_000
const BASES = Array.from({ length: 1000 }, (_, i) => colorOf(i))

export function startTweens() {
  const world = createWorld()
  const colors = createColorPlugin(world)
  const ids = Uint32Array.from({ length: COUNT }, () => addEntity(world))
  ids.forEach((eid, i) => colors.set(eid, BASES[i % BASES.length]))
  colors.update(0)
  const startAll = () => {
    for (let i = 0; i < COUNT; i++) colors.tween(ids[i], hexOf(ids[i]), { duration: TWEEN_SECONDS })
  }
  const has = (eid) => hasComponent(world, eid, colors.components.ColorTween)
  return { ids, startAll, has, dispose: () => colors.dispose() }
}

function bare() {
  const world = createWorld()
  const [Base, Linear, Tween] = [{}, {}, {}]
  const ids = Uint32Array.from({ length: COUNT }, () => addEntity(world, Base, Linear))
  const startAll = () => {
    for (let i = 0; i < COUNT; i++) addComponent(world, ids[i], Tween)
  }
  return { ids, startAll, has: (eid) => hasComponent(world, eid, Tween) }
}

/** Nanoseconds a start, in a fresh world whose making is not timed. */
function timeBurst(create) {
  const { ids, startAll, has, dispose } = create()
  globalThis.gc?.()
  const began = performance.now()
  startAll()
  const ms = performance.now() - began
  if (!ids.every(has)) throw new Error('An effect did not start')
  dispose?.()
  return (ms * 1e6) / COUNT
}

/**
 * Our time and bare bitECS's, by turns. The worlds that warm up stay alive: with the last object of a shape, the engine
 * drops the code that it compiled for it, and each round would time the compiler.
 */
export function timeBursts(ours) {
  const warm = [ours, bare].map((create) => create())
  for (const { startAll } of warm) startAll()
  const rounds = Array.from({ length: settings.rounds + 1 }, () => [ours, bare].map(timeBurst)).slice(1)
  for (const { dispose } of warm) dispose?.()
  return [0, 1].map((side) => median(rounds.map((times) => times[side])))
}
