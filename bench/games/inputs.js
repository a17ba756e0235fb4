// What both sides of a game share, so that they play the very same events.
import { Gradient } from 'bitecs-color'
import { noise, targetOf } from '../inputs.js'
import { DT } from '../measure.js'

export const POPULATION = 30_000

export const EMBERS = new Gradient(['lightyellow', 'gold', 'orangered', '#8b0000c0', '#69696900'])

/** 0.5 to 1.5 s. Each life ends midway between two frames, so rounding cannot end it a frame apart on the two sides. */
export const lifeOf = (index, frame) => (30.5 + Math.floor(60 * noise(index, frame))) * DT

export const HITS_A_FRAME = POPULATION / 100
export const FLASH_SECONDS = 0.15
export const FROST = 'lightblue'

export const CHANGES_A_FRAME = POPULATION / 500
export const STATUS = { strength: 0.4, fadeIn: 0.2, fadeOut: 0.5 }

export const TWEENS_A_FRAME = POPULATION / 50
export const TWEEN_SECONDS = 0.5
export const PALETTE = Array.from({ length: 64 }, (_, i) => targetOf(i).toHex())

/** The instance that the game's nth event befalls, and the factor or color that it brings. */
export const victimOf = (event) => Math.floor(noise(event, 14) * POPULATION)
export const patientOf = (event) => Math.floor(noise(event, 18) * POPULATION)
export const frostOf = (event) => noise(event, 15)
export const hexOf = (event) => PALETTE[Math.floor(noise(event, 16) * PALETTE.length)]

/** Each instance's RGBA as a shader finds it: the product of the two attributes that may hold a color. */
export function readRgba(mesh) {
  const rgba = mesh.geometry.attributes.color?.array.slice() ?? new Float32Array(mesh.count * 4).fill(1)
  mesh.instanceColor.array.forEach((value, at) => (rgba[at + Math.floor(at / 3)] *= value))
  return rgba
}
