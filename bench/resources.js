// Garbage, memory and pauses. These need Node's --expose-gc.
import { $internal, addEntity, createWorld, resetWorld } from 'bitecs'
import { Color, ColorLayer, createColorPlugin, defineLayers, Gradient } from 'bitecs-color'
import { EMBERS } from './games/inputs.js'
import { createPeople } from './games/recolor.js'
import { DT, median } from './measure.js'
import { createReadScene, fadingCycle } from './reader.js'
import * as scenes from './scenes.js'

const atMost = (name, value, unit, limit) => ({ name, value, unit, limit, holds: value <= limit })

async function collect() {
  for (let round = 0; round < 4; round++) {
    globalThis.gc()
    await new Promise((resolve) => setTimeout(resolve, 30))
  }
}

function everyEffect(colors, eid, i, ids) {
  const playback = { duration: 3600, ease: 'sineInOut', repeat: 3, repeatDelay: 1, yoyo: true }
  scenes.stacked(colors, eid, i)
  colors.shiftLuminance(eid, 0.1)
  colors.tint(eid, 'pink')
  colors.flash(eid, 'white', { duration: 3600 })
  colors.setSpeed(eid, 0.9)
  if (i > 0) colors.inherit(eid, ids[i >> 4])
  if (i % 2 === 0) colors.tween(eid, 'teal', playback)
  else scenes.gradient(colors, eid, i)
  colors.tweenTint(eid, 'gold', playback)
  colors.tweenMix(eid, 0.5, playback)
  colors.tweenLuminance(eid, 0.2, playback)
  colors.tweenHue(eid, 90, playback)
  colors.cycleHue(ids[0], 10)
}

const LAYERS = [
  ColorLayer.flash(),
  ColorLayer.flicker(),
  new ColorLayer({ blend: 'mix', color: EMBERS, duration: 0.05, fadeIn: 0.1 }),
]
const HALF = { strength: 0.5 }
let layerFrames = 0

/** One entity in sixteen gets a layer in each frame, so that many start and end. */
function playLayers(colors, ids) {
  const layer = LAYERS[layerFrames % LAYERS.length]
  for (let i = layerFrames++ % 16; i < ids.length; i += 16) colors.playLayer(ids[i], layer, HALF)
}

const LOOKS = {
  rainbow: { blend: 'hue', amount: [0, 360], duration: 1, repeat: 'forever' },
  throb: { blend: 'luminance', amount: [0, 0.2], duration: 0.5, repeat: 'forever', yoyo: true },
  selected: { blend: 'rim', color: 'gold', fadeIn: 3600 },
  vanish: ColorLayer.vanish({ duration: 3600 }),
}
const looksOf = new WeakMap()

/** Half of the entities wait, and a third ignore `timeScale`. */
function playLooks(colors, eid, i) {
  if (!looksOf.has(colors)) looksOf.set(colors, Object.values(defineLayers(colors, LOOKS)))
  scenes.still(colors, eid, i)
  for (const layer of looksOf.get(colors).slice(i % 4))
    colors.playLayer(eid, layer, { delay: 3600 * (i % 2) })
  colors.ignoreTimeScale(eid, i % 3 === 0)
}

const SLOW_SWAP = createPeople(0, { fadeIn: 60 })

function fadeSwap(colors, eid, i) {
  scenes.still(colors, eid, i)
  colors.playLayer(eid, SLOW_SWAP)
}

async function garbage(name, prepare, options, create = scenes.createScene) {
  const { frame, dispose } = create(prepare, options)
  for (const end = performance.now() + 1000; performance.now() < end;) frame()
  await collect()
  const FRAMES = 5
  const growths = Array.from({ length: 9 }, () => {
    const before = process.memoryUsage().heapUsed
    for (let i = 0; i < FRAMES; i++) frame()
    // If there was so much that a collection ran, the difference is large too, with either sign.
    return Math.abs(process.memoryUsage().heapUsed - before) / FRAMES
  })
  dispose()
  return atMost(name, median(growths), 'bytes a frame', 1000)
}

/** What leaves the process when the plugin is disposed while its world lives on. */
async function resident(name, prepare, limit, { holdsColumns = false } = {}) {
  const capacity = 250_000
  const world = createWorld()
  const colors = createColorPlugin(world, { capacity })
  const ids = Uint32Array.from({ length: capacity - 1 }, () => addEntity(world))
  ids.forEach((eid, i) => prepare(colors, eid, i, ids))
  if (holdsColumns) for (const component of Object.values(colors.components)) Object.values(component)
  for (let i = 0; i < 3; i++) colors.update(DT)
  const memory = new WeakRef(colors.components.LinearColor.r.buffer)
  const measure = async () => {
    await collect()
    const { rss, heapTotal, heapUsed } = process.memoryUsage()
    return rss - heapTotal + heapUsed
  }
  // `dispose` also empties bitECS's own list of each entity's components, which is not ours to count.
  const { entityComponents } = world[$internal]
  world[$internal].entityComponents = new Map()
  const before = await measure()
  colors.dispose()
  world[$internal].entityComponents = entityComponents
  const freed = before - (await measure())
  if (memory.deref()) throw new Error(`${name}: dispose did not let go of the memory`)
  // Keeps the world alive to here, so that it is not counted.
  addEntity(world)
  return atMost(name, freed / capacity, 'bytes an id', limit)
}

async function manyWorlds(name) {
  await collect()
  const before = process.memoryUsage().rss
  const kept = []
  for (let i = 0; i < 1000; i++) {
    const world = createWorld()
    const colors = createColorPlugin(world, { backend: 'simd' })
    scenes.stacked(colors, addEntity(world), i)
    colors.update(DT)
    kept.push(new WeakRef(colors.components.LinearColor.r.buffer))
    colors.dispose()
    if (i % 50 === 0) await new Promise((resolve) => setTimeout(resolve))
  }
  await collect()
  const left = kept.filter((memory) => memory.deref()).length
  return {
    ...atMost(name, left, 'memories left', 0),
    note: `${((process.memoryUsage().rss - before) / 1e6).toFixed(0)} MB`,
  }
}

/** The longest `set` among those that made the stores grow, for each entity there was. */
function growthPause(count) {
  const world = createWorld()
  const colors = createColorPlugin(world)
  const { LinearColor } = colors.components
  let longest = 0
  for (let i = 0; i < count; i++) {
    const eid = addEntity(world)
    const grows = eid >= LinearColor.r.length
    const start = grows ? performance.now() : 0
    colors.set(eid, 0xff8000)
    if (grows) longest = Math.max(longest, performance.now() - start)
  }
  colors.dispose()
  return longest
}

function pauses(name) {
  // Reading a column's length takes it, and each growth would say so.
  console.warn = () => {}
  const [small, large] = [2 ** 16, 2 ** 19].map((count) => Math.min(growthPause(count), growthPause(count)))
  return {
    ...atMost(name, large / small, '× as long', 8 * 1.5),
    note: `${small.toFixed(1)} and ${large.toFixed(1)} ms`,
  }
}

function resetOfOne(name) {
  const world = createWorld()
  const colors = createColorPlugin(world, { capacity: 1_000_000 })
  scenes.stacked(colors, addEntity(world), 0)
  colors.update(DT)
  const [before, start] = [process.memoryUsage().rss, performance.now()]
  resetWorld(world)
  colors.update(0)
  const note = `${(performance.now() - start).toFixed(1)} ms`
  return { ...atMost(name, (process.memoryUsage().rss - before) / 1e6, 'MB more', 16), note }
}

function firstUse(length) {
  const stops = Array.from({ length }, (_, i) => Color.hsl(i * 137.508, 0.8, 0.5))
  const gradient = new Gradient(stops)
  const colors = createColorPlugin(createWorld())
  const start = performance.now()
  colors.addGradient(gradient)
  return performance.now() - start
}

function longGradient(name) {
  const [small, large] = [2 ** 14, 2 ** 20].map(firstUse)
  return {
    ...atMost(name, large / small, '× as long', 64 * 1.5),
    note: `${small.toFixed(0)} and ${large.toFixed(0)} ms`,
  }
}

function longLayer(name) {
  const [, small, large] = [1000, 1000, 16_000].map((length) => {
    const color = new Gradient(Array.from({ length }, (_, i) => Color.hsl(i * 137.508, 0.8, 0.5)))
    const start = performance.now()
    createColorPlugin(createWorld()).addLayer(new ColorLayer({ blend: 'fill', color, duration: 1 }))
    return performance.now() - start
  })
  return {
    ...atMost(name, large / small, '× as long', 16 * 1.5),
    note: `${small.toFixed(0)} and ${large.toFixed(0)} ms`,
  }
}

const cycle = scenes.hueCycle()

export const RESOURCE_ROWS = {
  'Garbage, hue cycles': (name) => garbage(name, cycle),
  'Garbage, every effect': (name) => garbage(name, everyEffect, { count: 20_000, holdsColumns: true }),
  'Garbage, layers that start and end': (name) =>
    garbage(name, scenes.still, { eachFrame: (colors, ids) => () => playLayers(colors, ids) }),
  'Garbage, turns, rims and delays': (name) => garbage(name, playLooks, { count: 20_000, surface: true }),
  'Garbage, surfaces, every effect': (name) => garbage(name, everyEffect, { count: 20_000, surface: true }),
  'Garbage, swaps that fade': (name) => garbage(name, fadeSwap, { count: 5000, surface: true }),
  'Garbage, scalar, hue cycles': (name) => garbage(name, cycle, { count: 20_000, backend: 'scalar' }),
  'Garbage, scalar, every effect': (name) =>
    garbage(name, everyEffect, { count: 5000, backend: 'scalar', holdsColumns: true }),
  'Garbage, update and read': (name) => garbage(name, fadingCycle, {}, createReadScene),
  'Memory, colors only': (name) => resident(name, scenes.still, 64),
  'Memory, colors only, all columns held': (name) => resident(name, scenes.still, 64, { holdsColumns: true }),
  'Memory, every effect': (name) => resident(name, everyEffect, 512),
  'Memory, every effect, all columns held': (name) =>
    resident(name, everyEffect, 512, { holdsColumns: true }),
  '1,000 worlds made and disposed': manyWorlds,
  'Longest growth pause, at 8× the entities': pauses,
  'resetWorld, one entity in a capacity of 1,000,000': resetOfOne,
  'First use of a gradient, at 64× the stops': longGradient,
  'Making a layer, at 16× the stops': longLayer,
}
