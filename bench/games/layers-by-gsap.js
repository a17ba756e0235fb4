// The games of layers.js with GSAP. Each event starts a new tween of one number, which is quicker than restarting one.
import { gsap } from 'gsap'
import { InstancedBufferAttribute } from 'three'
import { colorOf, createMesh, triples } from '../inputs.js'
import { createClock } from './gsap-clock.js'
import { EMBERS, FLASH_SECONDS, HITS_A_FRAME, lifeOf, POPULATION, readRgba, victimOf } from './inputs.js'

const STEPS = 256
const TABLE = EMBERS.bakeLinear(STEPS)

/** Only the units that flash are painted. */
export function hitsByGsap() {
  const { advance, dispose } = createClock()
  const mesh = createMesh(POPULATION)
  const bases = triples(POPULATION, colorOf, 'LinearRgba')
  const rgb = mesh.instanceColor.array
  rgb.set(bases)
  function paint({ at, strength }) {
    for (let k = at; k < at + 3; k++) rgb[k] = bases[k] + (1 - bases[k]) * strength
  }
  const units = Array.from({ length: POPULATION }, (_, index) => ({ at: index * 3, strength: 0 }))
  const flashes = units.map(() => undefined)
  let event = 0
  function frame() {
    for (const end = event + HITS_A_FRAME; event < end; event++) {
      const index = victimOf(event)
      const unit = units[index]
      // Far quicker than `overwrite`, which searches all tweens.
      flashes[index]?.kill()
      unit.strength = 1
      flashes[index] = gsap.to(unit, {
        strength: 0,
        duration: FLASH_SECONDS,
        ease: 'none',
        lazy: false,
        onUpdate: paint,
        onUpdateParams: [unit],
      })
    }
    advance()
    mesh.instanceColor.needsUpdate = true
  }
  return { frame, read: () => readRgba(mesh), dispose }
}

/** GSAP moves each particle's age, and a loop looks the gradient up in a table. */
export function particlesByGsap() {
  const { advance, dispose } = createClock()
  const attribute = new InstancedBufferAttribute(new Float32Array(POPULATION * 4), 4)
  const rgba = attribute.array
  const starts = triples(POPULATION, colorOf, 'LinearRgba')
  const particles = Array.from({ length: POPULATION }, () => ({ share: 0 }))
  let frames = 0
  function ignite(particle, index) {
    particle.share = 0
    gsap.to(particle, { share: 1, duration: lifeOf(index, frames), ease: 'none', lazy: false })
  }
  particles.forEach(ignite)
  function frame() {
    frames++
    advance()
    for (let i = 0; i < POPULATION; i++) {
      const { share } = particles[i]
      const from = ((share * (STEPS - 1) + 0.5) | 0) * 4
      rgba[i * 4] = TABLE[from] * starts[i * 3]
      rgba[i * 4 + 1] = TABLE[from + 1] * starts[i * 3 + 1]
      rgba[i * 4 + 2] = TABLE[from + 2] * starts[i * 3 + 2]
      rgba[i * 4 + 3] = TABLE[from + 3]
      if (share === 1) ignite(particles[i], i)
    }
    attribute.needsUpdate = true
  }
  return { frame, read: () => rgba, dispose }
}
