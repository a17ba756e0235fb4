import { addEntity, createWorld } from 'bitecs'
import { Color, createColorPlugin, Gradient } from 'bitecs-color'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import { expect } from 'vitest'

export const BACKENDS = ['simd', 'scalar']

/** A fresh world with the plugin. `spawn(color)` adds an entity, with that color if one is given. */
export function setUp(backend, options = {}) {
  const world = createWorld()
  const colors = createColorPlugin(world, { backend, ...options })
  function spawn(color) {
    const eid = addEntity(world)
    if (color !== undefined) colors.set(eid, color)
    return eid
  }
  return { world, colors, spawn, ...colors.components }
}

/** A fresh world, with other ids, that has loaded a snapshot of `game`. `copyOf(eid)` gives an entity's new id. */
export function reload(game, { childOf, entities } = {}) {
  const next = setUp(game.colors.backend, { childOf })
  const listed = ({ colors }) => [...colors.saved(1), ...(childOf ? [childOf] : [])]
  for (let i = 0; i < 3; i++) next.spawn()
  for (const json of JSON.parse(JSON.stringify(game.colors.gradients({ inUse: true }))))
    next.colors.addGradient(Gradient.fromJSON(json))
  const bytes = createSnapshotSerializer(game.world, listed(game), new ArrayBuffer(2 ** 18))(entities)
  const idMap = createSnapshotDeserializer(next.world, listed(next))(bytes)
  return { ...next, copyOf: (eid) => idMap.get(eid) }
}

/** The frame's promise: linear channels and alpha within this, times the largest channel where that is above 1. */
export const FRAME_TOLERANCE = 2e-4

/** The largest difference between two colors in linear RGBA, on the scale of `FRAME_TOLERANCE`. */
export function linearError(actual, expected) {
  const got = Color.from(actual).toLinear().toArray()
  const wanted = Color.from(expected).toLinear().toArray()
  const scale = Math.max(1, ...wanted.slice(0, 3).map(Math.abs))
  return Math.max(...wanted.map((value, i) => Math.abs(got[i] - value) / (i < 3 ? scale : 1)))
}

export function expectColor(actual, expected, tolerance = FRAME_TOLERANCE) {
  const error = linearError(actual, expected)
  // `expect` and its message take far longer than the comparison, and this runs millions of times.
  if (error <= tolerance) return
  const show = (color) => Color.from(color).toLinear().toArray().join(', ')
  expect(error, `linear ${show(actual)} should be ${show(expected)}`).toBeLessThanOrEqual(tolerance)
}

/** A color as `LinearColor` shows it. */
export const withoutNegatives = (color) =>
  Color.linearRgba(
    ...color
      .toLinear()
      .toArray()
      .map((value) => Math.max(value, 0)),
  )

/** A color as float32 columns hold it. */
export const asStored = (color) => Color.fromArray(color.space, color.toArray().map(Math.fround))

/** Seeded numbers in 0..1 (mulberry32), for tests that need more cases than fast-check makes quickly. */
export function seededRandom(seed = Number(process.env.SEED ?? 2026)) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
}
