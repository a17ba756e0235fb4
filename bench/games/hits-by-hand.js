// Flashes and mixes by hand: a mix is worked out once a hit, and a frame visits only those that flash.
import { addComponent, addEntity, createWorld, removeComponent } from 'bitecs'
import { Color } from 'bitecs-color'
import { colorOf, createMesh, triples } from '../inputs.js'
import { DT } from '../measure.js'
import { FLASH_SECONDS, FROST, frostOf, HITS_A_FRAME, POPULATION, readRgba, victimOf } from './inputs.js'
import { createObserved } from './observed.js'

const TARGET = Float64Array.from(Color.from(FROST).to('Oklaba').toArray())

/** Blends in Oklab and converts to linear RGB, by Björn Ottosson's matrices. */
function mix(bases, at, factor, mixed) {
  const lightness = bases[at] + (TARGET[0] - bases[at]) * factor
  const a = bases[at + 1] + (TARGET[1] - bases[at + 1]) * factor
  const b = bases[at + 2] + (TARGET[2] - bases[at + 2]) * factor
  let long = lightness + 0.3963377774 * a + 0.2158037573 * b
  let medium = lightness - 0.1055613458 * a - 0.0638541728 * b
  let short = lightness - 0.0894841775 * a - 1.291485548 * b
  long *= long * long
  medium *= medium * medium
  short *= short * short
  mixed[at] = 4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short
  mixed[at + 1] = -1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short
  mixed[at + 2] = -0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short
}

function paint(mixed, at, strength, rgb) {
  for (let k = at; k < at + 3; k++) rgb[k] = Math.max(mixed[k] + (1 - mixed[k]) * strength, 0)
}

function createEntities() {
  const world = createWorld()
  const [Base, Mix, Flash] = Array.from({ length: 3 }, () => createObserved(world))
  const Linear = {}
  const ids = Uint32Array.from({ length: POPULATION }, () => addEntity(world, Base, Linear, Mix))
  return {
    start: (index) => addComponent(world, ids[index], Flash),
    end: (index) => removeComponent(world, ids[index], Flash),
  }
}

export function hitsByHand({ usesBitecs, mixes = true }) {
  const mesh = createMesh(POPULATION)
  const bases = triples(POPULATION, colorOf, 'Oklaba')
  const mixed = triples(POPULATION, colorOf, 'LinearRgba')
  const rgb = mesh.instanceColor.array
  const strengths = new Float32Array(POPULATION)
  const flashing = new Uint32Array(POPULATION)
  const entities = usesBitecs ? createEntities() : undefined
  let [event, flashingCount] = [0, 0]
  rgb.set(mixed)
  function frame() {
    for (const end = event + HITS_A_FRAME; event < end; event++) {
      const index = victimOf(event)
      if (strengths[index] === 0) flashing[flashingCount++] = index
      strengths[index] = 1
      if (mixes) mix(bases, index * 3, frostOf(event), mixed)
      entities?.start(index)
    }
    for (let i = flashingCount - 1; i >= 0; i--) {
      const index = flashing[i]
      strengths[index] = Math.max(strengths[index] - DT / FLASH_SECONDS, 0)
      paint(mixed, index * 3, strengths[index], rgb)
      if (strengths[index] > 0) continue
      flashing[i] = flashing[--flashingCount]
      entities?.end(index)
    }
    mesh.instanceColor.needsUpdate = true
  }
  return { frame, read: () => readRgba(mesh) }
}
