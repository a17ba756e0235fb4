// Our side of each row: the built package, through its public API, with default options.
import { addEntity, createWorld } from 'bitecs'
import { ColorSpace, createColorPlugin, Gradient } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import {
  amountOf,
  colorOf,
  COUNT,
  createTargets,
  factorOf,
  floats,
  noise,
  periodOf,
  speedOf,
  targetOf,
  TWEEN_SECONDS,
} from './inputs.js'
import { DT } from './measure.js'
import { readSurfaces } from './surfaces.js'

const SPACES = Object.keys(ColorSpace)

/** Each surface's turn of the hue, and its lift of the lightness. */
const readShifts = (mesh, count) => readSurfaces(mesh).turn.filter((_, i) => i < count * 4 && i % 4 < 3)

/**
 * `count` bound entities, each set up by `prepare(colors, eid, i)`. The world has `idsEach` ids for
 * each; the colored ones are the last, or with `scattered` lie at random among the rest.
 * `holdsColumns` takes every column as a game's own systems might, which turns on the search for direct writes.
 */
export function createScene(
  prepare,
  {
    count = COUNT,
    layout,
    idsEach = 1,
    scattered = false,
    holdsColumns = false,
    backend,
    eachFrame,
    surface,
  } = {},
) {
  const world = createWorld()
  const colors = createColorPlugin(world, { backend })
  const uploader = createUploader(colors)
  const targets = createTargets(count, layout)
  const ids = new Uint32Array(count)
  const all = Uint32Array.from({ length: count * idsEach }, () => addEntity(world))
  for (let i = 0; i < count; i++) {
    ids[i] = scattered ? all[Math.floor((i + noise(i, 11)) * idsEach)] : all.at(i - count)
    prepare(colors, ids[i], i, ids)
    if (targets.materials) uploader.bind(ids[i], targets.materials[i])
    else
      uploader.bindInstance(ids[i], targets.meshes[targets.mesh[i]], targets.index[i], surface && { surface })
  }
  if (holdsColumns) for (const component of Object.values(colors.components)) Object.values(component)
  const before = eachFrame?.(colors, ids)
  return {
    frame: () => {
      before?.()
      colors.update(DT)
      uploader.upload()
    },
    read: surface ? () => readShifts(targets.meshes[0], count) : targets.read,
    dispose: () => {
      uploader.dispose()
      colors.dispose()
    },
  }
}

export const still = (colors, eid, i) => colors.set(eid, colorOf(i).to('Oklcha'))

export const hueCycle = (space) => (colors, eid, i) => {
  colors.set(eid, colorOf(i).to(space ?? SPACES[i % SPACES.length]))
  colors.cycleHue(eid, speedOf(i))
}

export function whiteHueCycle(colors, eid, i) {
  colors.set(eid, 'white')
  colors.cycleHue(eid, speedOf(i))
}

export function oneInHundredCycles(colors, eid, i) {
  still(colors, eid, i)
  if (noise(i, 12) < 0.01) colors.cycleHue(eid, speedOf(i))
}

export const tween = (ease) => (colors, eid, i) => {
  colors.set(eid, colorOf(i))
  colors.tween(eid, targetOf(i), { duration: TWEEN_SECONDS * (1 + noise(i, 13)), ease })
}

export function pulse(colors, eid, i) {
  colors.set(eid, colorOf(i))
  colors.pulse(eid, { amount: amountOf(i), period: periodOf(i) })
}

export function stacked(colors, eid, i) {
  pulse(colors, eid, i)
  colors.mix(eid, targetOf(i), factorOf(i))
  colors.cycleHue(eid, speedOf(i))
}

export function linearMix(colors, eid, i) {
  colors.set(eid, colorOf(i).toLinear())
  colors.mix(eid, targetOf(i), 0, { space: 'LinearRgba' })
}

function writeFactors(factor, ids, reach, swing) {
  for (let i = 0; i < ids.length; i++) factor[ids[i]] = reach[i] * swing
}

/** The game's own system for `linearMix`. The peer does the same arithmetic. */
export function driveFactors(colors, ids) {
  const reach = floats(ids.length, factorOf)
  let time = 0
  return () => writeFactors(colors.components.ColorMix.factor, ids, reach, Math.abs(Math.sin((time += DT))))
}

export function flash(colors, eid, i) {
  colors.set(eid, colorOf(i))
  colors.flash(eid, 'white', { duration: TWEEN_SECONDS })
}

export const FIRE = ['lightyellow', 'gold', 'orangered', 'darkred', 'dimgray']
const fire = new Gradient(FIRE)

export function gradient(colors, eid, i) {
  colors.set(eid, colorOf(i))
  colors.playGradient(eid, fire, { duration: periodOf(i), repeat: Infinity })
}

export const GROUP_SIZE = 100

/** Groups of a hundred, whose first member is the parent of the rest. */
export function inheritedTint(colors, eid, i, ids) {
  colors.set(eid, colorOf(i))
  if (i % GROUP_SIZE > 0) colors.inherit(eid, ids[i - (i % GROUP_SIZE)])
  else colors.tweenTint(eid, targetOf(i), { duration: TWEEN_SECONDS, space: 'LinearRgba' })
}
