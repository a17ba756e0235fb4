// The two cases in which every soldier's swaps need JavaScript in every frame.
import { ColorLayer } from 'bitecs-color'
import { colorOf, targetOf } from '../inputs.js'
import { readSurfaces } from '../surfaces.js'
import { POPULATION } from './inputs.js'
import { createGame } from './ours.js'

const ART = Array.from({ length: 16 }, (_, i) => targetOf(i))
const TEAMS = 8

export const PAINT = { paint: '#ca9337' }

/** It replaces all 16 colors of the art. Between them, those reach most bases too. */
export function createPeople(index, options) {
  const to = ART.map((_, i) => colorOf(index * ART.length + i))
  return new ColorLayer({ blend: 'swap', from: ART, to, ...options })
}

function createCrowd(prepare, group) {
  const { colors, mesh, contender, populate } = createGame()
  const ids = populate((eid, unit) => prepare(colors, eid, unit), PAINT)
  return { ...contender, colors, ids, read: () => readSurfaces(mesh)[group].subarray(0, 4 * POPULATION) }
}

/** All fade from one layer to another, and back once a second. */
function changeSides(sides, group) {
  const crowd = createCrowd((colors, eid, unit) => colors.set(eid, colorOf(unit % TEAMS)), group)
  let frames = 0
  function frame() {
    if (frames++ % 60 === 0) {
      crowd.colors.stopLayer(crowd.ids, sides[0])
      crowd.colors.playLayer(crowd.ids, sides.reverse()[0])
    }
    crowd.frame()
  }
  // The share comes fourth, where the check for change does not look.
  return { ...crowd, frame, read: () => crowd.read().map((_, i, all) => all[i | 3] + all[i]) }
}

const FADES = { fadeIn: 1.5, fadeOut: 1.5 }

export const fadingSwaps = () =>
  changeSides(
    [0, 1].map((side) => createPeople(side, FADES)),
    'firstList',
  )

export const fadingMixes = () =>
  changeSides(
    ['red', 'blue'].map((color) => new ColorLayer({ blend: 'mix', color, ...FADES })),
    'secondPull',
  )

export const tweenedBases = (people) => () =>
  createCrowd((colors, eid, unit) => {
    colors.set(eid, colorOf(unit))
    colors.tween(eid, targetOf(unit), { duration: 3, repeat: Infinity, yoyo: true })
    if (people) colors.playLayer(eid, people)
  }, 'base')
