import { addEntity, createWorld } from 'bitecs'
import { ColorLayer, createColorPlugin } from 'bitecs-color'
import type { Fit } from './fit-palette.ts'
import { createOutfit, FADE_SECONDS, type Look } from './outfit.ts'
import { createVariants } from './variants.ts'

const HERO_COUNT = 48
const HIT = ColorLayer.flash('#fff6e0', { duration: 0.3 })
const SECONDS_BETWEEN_HITS = 1.2

export type Simulation = ReturnType<typeof createSimulation>

export function createSimulation() {
  const world = createWorld()
  const colors = createColorPlugin(world)

  const heroes = createVariants(HERO_COUNT).map((variant) => {
    const eid = addEntity(world)
    const { base, swap } = createOutfit(variant, {})
    colors.set(eid, base)
    colors.playLayer(eid, swap)
    return { eid, variant, swap }
  })
  // The first frame already has its variants.
  colors.update(FADE_SECONDS)

  let look: Look = {}
  let worn = look
  let fadeLeft = 0
  let hitsDue = 0

  /** An entity holds four swaps at most, fading ones too, so a new look waits until the last cross-fade is over. */
  function dress(dt: number): void {
    fadeLeft -= dt
    if (look === worn || fadeLeft > 0) return
    for (const hero of heroes) {
      const { base, swap } = createOutfit(hero.variant, look)
      colors.tween(hero.eid, base, { duration: FADE_SECONDS })
      colors.stopLayer(hero.eid, hero.swap)
      colors.playLayer(hero.eid, swap)
      hero.swap = swap
    }
    worn = look
    fadeLeft = FADE_SECONDS
  }

  /** Hits land on the first `count` heroes, who are those in view. */
  function fight(dt: number, count: number): void {
    for (hitsDue += dt / SECONDS_BETWEEN_HITS; hitsDue >= 1; hitsDue--)
      colors.playLayer(heroes[Math.floor(Math.random() * count)].eid, HIT)
  }

  function setTeam(team: string): void {
    look = { ...look, team, fitsCloth: false }
  }

  function setPalette(fit: Fit): void {
    look = { ...look, fit, fitsCloth: true }
  }

  function reset(): void {
    look = {}
  }

  return { colors, heroes, dress, fight, setTeam, setPalette, reset }
}
