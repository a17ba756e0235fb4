// The army: textured instances that are hit, and that gain and lose a status.
import { ColorLayer } from 'bitecs-color'
import { colorOf, noise, shuffled, targetOf } from '../inputs.js'
import { readSurfaces, textureOf } from '../surfaces.js'
import {
  CHANGES_A_FRAME,
  FLASH_SECONDS,
  HITS_A_FRAME,
  patientOf,
  POPULATION,
  STATUS,
  victimOf,
} from './inputs.js'
import { createGame } from './ours.js'
import { createPeople, PAINT } from './recolor.js'

const flash = (color) => ColorLayer.flash(color, { duration: FLASH_SECONDS })
const poison = new ColorLayer({ blend: 'mix', color: 'limegreen', ...STATUS })

/** `dress` prepares a unit beyond its color, and `seatOf` gives its instance. */
function createArmy({ hits, statuses, dress, seatOf, options = { surface: true } }) {
  const { colors, mesh, contender, populate } = createGame()
  const prepare = (eid, unit) => {
    colors.set(eid, colorOf(unit))
    dress?.(colors, eid, unit)
  }
  const ids = populate(prepare, options, seatOf)
  const hasStatus = new Uint8Array(POPULATION)
  let [hit, change] = [0, 0]
  function frame() {
    for (const end = hit + HITS_A_FRAME; hit < end; hit++)
      colors.playLayer(ids[victimOf(hit)], hits[hit % hits.length])
    for (const end = change + CHANGES_A_FRAME; change < end; change++) {
      const unit = patientOf(change)
      const status = statuses[unit % statuses.length]
      if ((hasStatus[unit] ^= 1)) colors.playLayer(ids[unit], status)
      else colors.stopLayer(ids[unit], status)
    }
    contender.frame()
  }

  /** Each unit's flash and status, from the texture that its shader reads. */
  function read() {
    const { cover, secondPull, turn, factor } = readSurfaces(mesh)
    const shown = new Float32Array(POPULATION * 4)
    for (let unit = 0; unit < POPULATION; unit++) {
      const at = 4 * (seatOf?.[unit] ?? unit)
      const weights = [secondPull[at + 3], 1 - turn[at + 3], 1 - factor[at + 2]]
      shown[4 * unit] = cover[at + 3]
      shown[4 * unit + 1] = weights[unit % statuses.length] / STATUS.strength
    }
    return shown
  }

  /** What three.js would send after one more frame. */
  function countBytes() {
    const texture = textureOf(mesh)
    const { version } = mesh.instanceColor
    texture.onUpdate(texture)
    texture.clearLayerUpdates()
    frame()
    const { data, depth } = texture.image
    const colorBytes = mesh.instanceColor.version === version ? 0 : mesh.instanceColor.array.byteLength
    return ((texture.layerUpdates.size || depth) * data.byteLength) / depth + colorBytes
  }

  return { ...contender, frame, read, countBytes, mesh }
}

export const army = () => createArmy({ hits: [flash('white')], statuses: [poison] })

export function swappedArmy() {
  const peoples = Array.from({ length: 32 }, (_, i) => createPeople(i))
  const army = createArmy({
    hits: [flash('white')],
    statuses: [poison],
    dress: (colors, eid, unit) =>
      colors.playLayer(eid, peoples[Math.floor(noise(unit, 22) * peoples.length)]),
    options: PAINT,
  })
  function read() {
    const { firstList } = readSurfaces(army.mesh)
    for (let unit = 0; unit < POPULATION; unit++)
      if (firstList[4 * unit + 3] !== 1) throw new Error('A soldier lacks its swap')
    return army.read()
  }
  return { ...army, read }
}

/** Hits of several kinds stack, so only the statuses can be compared with the peer's. */
export const mixedArmy = () =>
  createArmy({
    hits: ['white', 'red', 'gold'].map(flash),
    statuses: [
      poison,
      new ColorLayer({ blend: 'gray', ...STATUS }),
      new ColorLayer({ blend: 'multiply', color: 'yellow', ...STATUS }),
    ],
    dress(colors, eid, unit) {
      if (noise(unit, 19) < 2 / 3) colors.shiftHue(eid, 360 * noise(unit, 20))
      // With full blue, in which the last status is read.
      if (noise(unit, 21) < 1 / 5) colors.tint(eid, `${targetOf(unit).toHex().slice(0, 5)}ff`)
    },
    seatOf: shuffled(POPULATION),
  })
