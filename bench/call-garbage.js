// The garbage of starting an effect and removing it, beside what bitECS's own calls make of the same component.
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { addComponent, addEntity, createWorld, query, removeComponent } from 'bitecs'
import { createColorPlugin } from 'bitecs-color'
import { median } from './measure.js'

const ENTITIES = 1000
/** An entity's `Set` of components is rebuilt every few removals, and a sample must span many such cycles. */
const PASSES = 60

/** What `call` allocates on average: the heap's growth, plus all that collections freed meanwhile. */
function bytesPerCall(call) {
  const samples = Array.from({ length: 9 }, () => {
    const profiler = new GCProfiler()
    profiler.start()
    let bytes = -getHeapStatistics().used_heap_size
    for (let i = 0; i < PASSES * ENTITIES; i++) call(i % ENTITIES)
    bytes += getHeapStatistics().used_heap_size
    for (const { beforeGC, afterGC } of profiler.stop().statistics)
      bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
    return bytes / (PASSES * ENTITIES)
  })
  return Math.round(median(samples))
}

function bytesOf(componentName, start) {
  const world = createWorld()
  const colors = createColorPlugin(world)
  const component = colors.components[componentName]
  // Without a query of the game's, a call does not go through bitECS's and makes less.
  query(world, [component])
  const ids = Array.from({ length: ENTITIES }, () => addEntity(world))
  for (const eid of ids) colors.set(eid, 'teal')
  return bytesPerCall((i) => {
    start(colors, ids[i], world, component)
    removeComponent(world, ids[i], component)
  })
}

function callGarbage(name, componentName, start, createPayload) {
  const value = bytesOf(componentName, start)
  const bitecs = bytesOf(componentName, (_, eid, world, component) => addComponent(world, eid, component))
  const kept = []
  const payload = bytesPerCall((i) => (kept[i] = createPayload()))
  const limit = bitecs + payload
  const note = `bitECS ${bitecs}, payload ${payload}`
  return { name, value, unit: 'bytes a call', note, limit, holds: value <= limit }
}

const OPTIONS = { duration: 0.5 }

export const CALL_GARBAGE_ROWS = {
  'Garbage, a flash call': (name) =>
    callGarbage(
      name,
      'Flash',
      (colors, eid) => colors.flash(eid, 'white', OPTIONS),
      () => ({ color: 'white', ...OPTIONS }),
    ),
  'Garbage, a tween call': (name) =>
    callGarbage(
      name,
      'ColorTween',
      (colors, eid) => colors.tween(eid, '#ff8000', OPTIONS),
      () => ({ target: '#ff8000', ...OPTIONS }),
    ),
}
