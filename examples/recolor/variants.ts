// What the art's ramps become for each hero.
import { Gradient } from 'bitecs-color'
import { RAMPS, type Ramps } from './ramps.ts'

const HAIR = {
  auburn: RAMPS.hair,
  blond: ['#fff0a8', '#ecc25c', '#b07f3a'],
  ginger: ['#ffab52', '#e8622c', '#9c3226'],
  raven: ['#6c6890', '#433e61', '#2b2540'],
  silver: ['#ffffff', '#cdd0e6', '#8c8cb3'],
  rose: ['#ffb3cf', '#ed6a9f', '#a13a78'],
  moss: ['#8fd9a8', '#3f9e80', '#25605c'],
  ice: ['#d6fbff', '#74cdf2', '#3d7fc7'],
  violet: ['#c79bff', '#8a57d9', '#52339c'],
}

const GROUND = {
  grass: RAMPS.ground,
  sand: ['#e3c078', '#bd8f52', '#80583d'],
  snow: ['#e8f4ff', '#a9c6e8', '#6b84b8'],
  swamp: ['#94994a', '#666e3b', '#3f4730'],
  grave: ['#807a99', '#595473', '#3a3550'],
  lava: ['#f27a2e', '#a8372a', '#5c2029'],
  heather: ['#a078cf', '#704f9e', '#47336e'],
}

const { auburn, blond, ginger, raven, silver, rose, moss, ice, violet } = HAIR
const { grass, sand, snow, swamp, grave, lava, heather } = GROUND

// prettier-ignore
const PEOPLES = {
  lowlander: { skin: RAMPS.skin, eyes: RAMPS.eyes, ground: grass, hairs: [auburn, blond, ginger, rose] },
  orc: { skin: ['#a5d162', '#6fa349', '#44703d'], eyes: ['#fff3b8', '#b3261e'], ground: swamp, hairs: [raven, ginger, auburn] },
  islander: { skin: ['#b5784f', '#8f5538', '#633629'], eyes: ['#ffffff', '#3d2219'], ground: sand, hairs: [raven, silver, violet] },
  frostborn: { skin: ['#c9ecff', '#8fc2f0', '#5f87cf'], eyes: ['#ffffff', '#1f56d6'], ground: snow, hairs: [silver, ice] },
  demon: { skin: ['#f76b5c', '#cf3d45', '#8f2340'], eyes: ['#fff59e', '#ffb014'], ground: lava, hairs: [raven, silver, blond] },
  nomad: { skin: ['#e8b07d', '#c78554', '#94553b'], eyes: ['#ffffff', '#5e3a1c'], ground: grass, hairs: [raven, auburn, moss] },
  undead: { skin: ['#dde3cc', '#a8b5a0', '#6f7d78'], eyes: ['#23303a', '#3dffc2'], ground: grave, hairs: [moss, raven, violet] },
  duskling: { skin: ['#bfa1ed', '#9272cc', '#634a9e'], eyes: ['#ffffff', '#e62e8a'], ground: heather, hairs: [silver, rose, ice] },
  highlander: { skin: ['#ffe6d4', '#f5bba6', '#cf8580'], eyes: ['#ffffff', '#2f7fd1'], ground: sand, hairs: [ginger, blond] },
}

const ARMORS = {
  steel: { metal: RAMPS.metal, trim: RAMPS.trim },
  iron: { metal: ['#a9adc7', '#6f7391', '#4b4d69', '#323248'], trim: ['#ffc496', '#e0804a', '#964630'] },
  gold: { metal: ['#fff6c2', '#f5cb53', '#c48a2f', '#825227'], trim: ['#ffffff', '#d5d9e8', '#8d92b0'] },
  mithril: { metal: ['#f0ffff', '#a3e5e8', '#5ba6bd', '#3a6489'], trim: ['#ffffff', '#c4d4f0', '#7f8fc2'] },
  bronze: { metal: ['#ffd7ab', '#d9925a', '#a15c3b', '#69382e'], trim: RAMPS.trim },
}

const TEAMS = new Gradient(
  ['#e02f44', '#f57a1f', '#f0b81f', '#3fb34f', '#12b0b0', '#3b6fe0', '#8a4be8', '#e0409c'],
  { space: 'Oklcha' },
)

/** An irrational step spreads the teams evenly, however few of the heroes are shown. */
const RANK_STEP = Math.SQRT2 - 1

export interface Variant {
  /** All but the cloth, which is painted in the team's color. */
  ramps: Omit<Ramps, 'cloth'>
  team: string
  /** Where the team's color is in the rainbow, from 0 to 1. */
  rank: number
}

export function createVariants(count: number): Variant[] {
  const [peoples, armors] = [Object.values(PEOPLES), Object.values(ARMORS)]
  return Array.from({ length: count }, (_, i) => {
    const { hairs, ...people } = peoples[i % peoples.length]
    const hair = hairs[Math.floor(i / peoples.length) % hairs.length]
    const { leather, outline } = RAMPS
    const rank = (i * RANK_STEP) % 1
    return {
      ramps: { ...people, ...armors[i % armors.length], hair, leather, outline },
      team: TEAMS.at(rank).toHex(),
      rank,
    }
  })
}
