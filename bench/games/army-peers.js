// The army without this library: a flash and a status number for each unit, which a shader of the game's own would read.
import { gsap } from 'gsap'
import { InstancedBufferAttribute } from 'three'
import { DT } from '../measure.js'
import { createClock } from './gsap-clock.js'
import {
  CHANGES_A_FRAME,
  FLASH_SECONDS,
  HITS_A_FRAME,
  patientOf,
  POPULATION,
  STATUS,
  victimOf,
} from './inputs.js'

function createNumbers() {
  const attribute = new InstancedBufferAttribute(new Float32Array(POPULATION * 2), 2)
  const { array } = attribute
  const read = () =>
    Float32Array.from({ length: POPULATION * 4 }, (_, i) => (i % 4 < 2 ? array[2 * (i >> 2) + (i % 4)] : 0))
  return { attribute, array, read, countBytes: () => array.byteLength }
}

/** A frame visits only the units that move. */
export function armyByHand() {
  const { attribute, array, ...contender } = createNumbers()
  const [flashing, fading] = [new Uint32Array(POPULATION), new Uint32Array(POPULATION)]
  const [hasStatus, isFading] = [new Uint8Array(POPULATION), new Uint8Array(POPULATION)]
  let [hit, change, flashingCount, fadingCount] = [0, 0, 0, 0]
  function frame() {
    for (const end = hit + HITS_A_FRAME; hit < end; hit++) {
      const unit = victimOf(hit)
      if (array[2 * unit] === 0) flashing[flashingCount++] = unit
      array[2 * unit] = 1
    }
    for (const end = change + CHANGES_A_FRAME; change < end; change++) {
      const unit = patientOf(change)
      hasStatus[unit] ^= 1
      if (!isFading[unit]) fading[fadingCount++] = unit
      isFading[unit] = 1
    }
    for (let i = flashingCount - 1; i >= 0; i--) {
      const at = 2 * flashing[i]
      array[at] = Math.max(array[at] - DT / FLASH_SECONDS, 0)
      if (array[at] === 0) flashing[i] = flashing[--flashingCount]
    }
    for (let i = fadingCount - 1; i >= 0; i--) {
      const unit = fading[i]
      const status = array[2 * unit + 1] + (hasStatus[unit] ? DT / STATUS.fadeIn : -DT / STATUS.fadeOut)
      array[2 * unit + 1] = Math.min(Math.max(status, 0), 1)
      if (status > 0 && status < 1) continue
      isFading[unit] = 0
      fading[i] = fading[--fadingCount]
    }
    attribute.needsUpdate = true
  }
  return { ...contender, frame }
}

export function armyByGsap() {
  const { attribute, array, ...contender } = createNumbers()
  const units = Array.from({ length: POPULATION }, () => ({ flash: 0, status: 0 }))
  const [flashes, fades] = [units.map(() => undefined), units.map(() => undefined)]
  const hasStatus = new Uint8Array(POPULATION)
  let [hit, change] = [0, 0]
  const { advance, dispose } = createClock()

  function frame() {
    for (const end = hit + HITS_A_FRAME; hit < end; hit++) {
      const unit = victimOf(hit)
      // Far quicker than `overwrite`, which searches all tweens.
      flashes[unit]?.kill()
      units[unit].flash = 1
      flashes[unit] = gsap.to(units[unit], { flash: 0, duration: FLASH_SECONDS, ease: 'none', lazy: false })
    }
    for (const end = change + CHANGES_A_FRAME; change < end; change++) {
      const unit = patientOf(change)
      const status = (hasStatus[unit] ^= 1)
      const duration = Math.abs(status - units[unit].status) * (status ? STATUS.fadeIn : STATUS.fadeOut)
      fades[unit]?.kill()
      fades[unit] = gsap.to(units[unit], { status, duration, ease: 'none', lazy: false })
    }
    advance()
    for (let unit = 0; unit < POPULATION; unit++) {
      array[2 * unit] = units[unit].flash
      array[2 * unit + 1] = units[unit].status
    }
    attribute.needsUpdate = true
  }
  return { ...contender, frame, dispose }
}
