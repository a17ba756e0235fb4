import { expect, it } from 'vitest'
import { select, spawnTeams, step } from '../../examples/arena/simulation.ts'
import { createArena } from '../../examples/arena/world.ts'
import * as army from '../../examples/army/simulation.ts'
import * as particles from '../../examples/particles/simulation.ts'
import * as recolor from '../../examples/recolor/simulation.ts'
import { OVERLAYS } from '../../systems/debug/generated/overlays.ts'
import { partsOf } from '../../systems/internals.ts'

/** Each page that has layers, with some of them playing. */
const PAGES = {
  arena() {
    const arena = createArena()
    spawnTeams(arena)
    select(arena, arena.player)
    step(arena, { x: 0, z: 0, frost: true }, 0.1)
    return arena
  },
  army() {
    const simulation = army.createSimulation()
    simulation.fight(1)
    return simulation
  },
  particles() {
    const simulation = particles.createSimulation()
    simulation.step(0.1)
    return simulation
  },
  recolor() {
    const simulation = recolor.createSimulation()
    simulation.fight(2, 1)
    return simulation
  },
}

it.each(Object.keys(PAGES))('names the layers of %s for the overlay', (page) => {
  const parts = partsOf(PAGES[page]().colors)
  const names = OVERLAYS.flatMap(({ listFilters }) => listFilters?.(parts) ?? []).map(({ name }) => name)
  expect(names).not.toEqual([])
  expect(names.filter((name) => name.includes('Unnamed'))).toEqual([])
})
