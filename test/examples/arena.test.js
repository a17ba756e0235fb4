import { getAllEntities, hasComponent, query } from 'bitecs'
import { beforeEach, expect, it, vi } from 'vitest'
import { defineLooks } from '../../examples/arena/looks-file.ts'
import saved from '../../examples/arena/looks.json'
import {
  createDaylight,
  createScreen,
  showPlayerOnScreen,
  wearTeamColor,
} from '../../examples/arena/looks.ts'
import { recycle, select, selectNext, spawnTeams, step } from '../../examples/arena/simulation.ts'
import { Body, Bolt, createArena, Dying, Fighter, Nova, RED } from '../../examples/arena/world.ts'
import { seededRandom } from '../support/worlds.js'

const DT = 1 / 30
let arena, red

function play(frames, frost = false) {
  for (let frame = 0; frame < frames; frame++) {
    step(arena, { x: 0, z: 0, frost }, DT)
    arena.colors.update(DT)
    recycle(arena)
  }
}

function playUntil(isDone) {
  for (let frame = 0; frame < 3000 && !isDone(); frame++) play(1)
  expect(isDone()).toBe(true)
}

const hexOf = (eid) => arena.colors.shown(eid).toHex()
const alphaOf = (eid) => arena.colors.shown(eid).alpha
const isDying = (eid) => hasComponent(arena.world, eid, Dying)
const edit = (changes) => defineLooks(arena.colors, JSON.stringify({ ...saved, ...changes }))

function poisonToDeath(eid) {
  Body.x[eid] = Body.z[eid] = 0
  play(10)
  Fighter.health[eid] = 1e-6
  play(1)
  expect(isDying(eid)).toBe(true)
}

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
  expect(hexOf(Fighter.bar[player]).slice(0, 7)).toBe('#ff3b4e')
  expect(colors.shown(player).alpha).toBeLessThan(0.5)
  playUntil(() => !isDying(player))
  expect(Fighter.health[player]).toBe(1)
})

it('reddens the screen when the player is hit, and grays it until he is back', () => {
  const { colors, looks, player } = arena
  const screen = createScreen(arena)
  // A white picture would not show the gray.
  colors.set(screen, '#4080c0')
  function watch(seconds) {
    showPlayerOnScreen(arena, screen)
    colors.update(seconds)
    recycle(arena)
    return colors.shown(screen)
  }
  colors.playLayer(red, looks.hit)
  expect(watch(0.1).toHex()).toBe('#4080c0')
  colors.playLayer(player, looks.hit)
  expect(watch(0.3).red).toBeGreaterThan(0.1)
  expect(watch(1).toHex()).toBe('#4080c0')

  poisonToDeath(player)
  expect(watch(0.5).toHex()).toMatch(/^#(..)\1\1$/)
  watch(0.5)
  expect([isDying(player), watch(1).toHex()]).toEqual([false, '#4080c0'])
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

  playUntil(() => isDying(player))
  playUntil(() => !isDying(player))
  const alphas = Array.from({ length: 45 }, () => (play(1), colors.shown(arena.player).alpha))
  expect(alphas.join('')).toMatch(/^(0+1+){4}$/)
})

it('takes a robot and its health bar to alpha 0 together, even if it is recolored on the way', () => {
  poisonToDeath(red)
  for (let frame = 2; frame < 27; frame++) {
    wearTeamColor(arena, red)
    play(1)
    for (const eid of [red, Fighter.bar[red]]) expect(alphaOf(eid)).toBeCloseTo((1 - frame / 27) ** 2, 2)
  }
  play(2)
  expect(isDying(red)).toBe(false)
})

it('respawns a robot once, with nothing of its last life, while the fight waits', () => {
  Fighter.frost[red] = 1
  poisonToDeath(red)
  const wait = (seconds) => (arena.colors.update(seconds), recycle(arena))
  wait(1)
  const { x } = Body
  const entrance = x[red]
  wait(0.2)
  expect([red, Fighter.bar[red]].map(hexOf)).toEqual(['#ff4d5e', '#3dffa0'])
  expect([isDying(red), x[red]]).toEqual([false, entrance])
})

it('keeps the rim on the selected robot alone, also through its death', () => {
  const fighters = Array.from(query(arena.world, [Fighter]))
  const rimmed = () => fighters.filter((eid) => arena.colors.hasLayer(eid, arena.looks.selected))
  select(arena, arena.player)
  expect(rimmed()).toEqual([arena.player])
  const visited = fighters.map(() => (selectNext(arena), arena.colors.update(0.5), rimmed()))
  expect(visited).toEqual([...fighters.slice(1), arena.player].map((eid) => [eid]))

  select(arena, red)
  poisonToDeath(red)
  playUntil(() => !isDying(red))
  expect(rimmed()).toEqual([red])
})

it('removes the ring of a frost when it has vanished', () => {
  play(1, true)
  play(12)
  expect(Array.from(query(arena.world, [Nova]), alphaOf)).toEqual([expect.closeTo(0.27, 1)])
  play(15)
  expect(query(arena.world, [Nova])).toHaveLength(0)
})

it('shows an edited look on a robot that has it, and still takes it off', () => {
  const { colors, looks } = arena
  colors.playLayer(red, looks.poison)
  colors.update(1)
  edit({ poison: { blend: 'mix', color: '#ff00ff' } })
  colors.update(0)
  expect(hexOf(red)).toBe('#ff00ff')
  play(1)
  expect(hexOf(red)).toBe('#ff4d5e')
})

it.each([
  ['a bad option', { spawn: { blend: 'glow' } }, /"spawn".*blend/],
  ['a missing look', { spawn: undefined }, /"spawn"/],
])('keeps all the old looks after an edit with %s', (_, changes, message) => {
  expect(() => edit({ frost: { blend: 'mix', color: 'black' }, ...changes })).toThrow(message)
  arena.colors.playLayer(red, arena.looks.frost)
  arena.colors.update(0)
  expect(hexOf(red)).toBe('#c9fbff')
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
