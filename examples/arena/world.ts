import { createWorld } from 'bitecs'
import { createColorPlugin } from 'bitecs-color'
import { defineLooks } from './looks-file.ts'

export const ARENA_RADIUS = 8
/** The puddle of poison in the middle. */
export const PUDDLE_RADIUS = 2.1
export const TEAMS = ['blue', 'red'] as const
export const [BLUE, RED] = [0, 1]

const column = (): number[] => []

/** `heading` is in radians, from +z toward +x. */
export const Body = { x: column(), z: column(), heading: column(), team: column() }
/** `health`, `frost` and `poison` run from 0 to 1. `bar` is the entity of the health bar. */
export const Fighter = {
  health: column(),
  frost: column(),
  poison: column(),
  reload: column(),
  bar: column(),
}
export const Bolt = {}
export const Dying = {}
/** The ring that a cast of frost leaves on the floor. */
export const Nova = {}

export type Arena = ReturnType<typeof createArena>

export function createArena() {
  const world = createWorld()
  const colors = createColorPlugin(world)
  // `charge` is 1 when frost can be cast.
  return { world, colors, looks: defineLooks(colors), player: 0, selected: 0, charge: 1, score: [0, 0] }
}
