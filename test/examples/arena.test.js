import { entityExists, getAllEntities, hasComponent, query } from 'bitecs'
import { beforeEach, expect, it, vi } from 'vitest'
import { createDaylight } from '../../examples/arena/looks.ts'
import { spawnTeams, step } from '../../examples/arena/simulation.ts'
import { Body, Bolt, createArena, Dying, Fighter, Nova, RED } from '../../examples/arena/world.ts'
import { seededRandom } from '../support/worlds.js'

const DT = 1 / 30
let arena, red

function play(frames, frost = false) {
  for (let frame = 0; frame < frames; frame++) {
    step(arena, { x: 0, z: 0, frost }, DT)
    arena.colors.update(DT)
  }
}

function playUntil(isDone) {
  for (let frame = 0; frame < 3000 && !isDone(); frame++) play(1)
  expect(isDone()).toBe(true)
}

const hexOf = (eid) => arena.colors.shown(eid).toHex()

beforeEach(() => {
  vi.spyOn(Math, 'random').mockImplementation(seededRandom(1))
  arena = createArena()
  spawnTeams(arena)
  red = query(arena.world, [Fighter]).find((eid) => Body.team[eid] === RED)
})

it('turns a red in range to ice, and leaves the others', () => {
  const far = query(arena.world, [Fighter]).at(-1)
  Body.x[red] = Body.x[arena.player] + 2
  Body.z[red] = Body.z[arena.player]
  play(1, true)
  expect([red, far, arena.player].map(hexOf)).toEqual(['#c9fbff', '#ff4d5e', '#3d9eff'])
})

it('flashes on a hit, reddens the health bar, fades out and respawns', () => {
  const { player, world, colors } = arena
  playUntil(() => Fighter.health[player] < 1)
  expect(colors.shown(player).red).toBeGreaterThan(0.8)
  playUntil(() => hasComponent(world, player, Dying))
  play(10)
  expect(hexOf(Fighter.bar[player])).toBe('#ff3b4e')
  expect(colors.shown(player).alpha).toBeLessThan(0.5)
  playUntil(() => arena.player !== player)
  expect(entityExists(world, player)).toBe(false)
})

it('shows poison beside frost, and blinks a robot in when it respawns', () => {
  const { player, colors } = arena
  Body.x[red] = Body.z[red] = 0
  Fighter.frost[red] = 1
  play(10)
  const { red: r, green, blue } = colors.shown(red)
  expect(green).toBeGreaterThan(Math.max(r, blue) + 0.2)
  expect(blue).toBeGreaterThan(0.3)
  expect(Fighter.health[red]).toBeLessThan(1)

  playUntil(() => arena.player !== player)
  const alphas = Array.from({ length: 45 }, () => (play(1), colors.shown(arena.player).alpha))
  expect(alphas.join('')).toMatch(/^(0+1+){4}$/)
})

it('leaves no entity behind in a long fight', () => {
  play(1800, true)
  const count = (component) => query(arena.world, [component]).length
  expect(Math.min(...arena.score)).toBeGreaterThan(0)
  expect(count(Fighter)).toBe(8)
  expect(getAllEntities(arena.world)).toHaveLength(2 * 8 + count(Bolt) + count(Nova))
})

it('goes from evening to night, and around again', () => {
  const { fog } = createDaylight(arena)
  const fogAfter = (seconds) => (arena.colors.update(seconds), hexOf(fog))
  expect([0, 10, 30].map(fogAfter)).toEqual(['#3d2460', '#0d0d26', '#3d2460'])
})
