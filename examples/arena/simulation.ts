import { addComponent, addEntity, hasComponent, Not, query, removeComponent, removeEntity } from 'bitecs'
import {
  dressFighter,
  showCondition,
  showDeath,
  showHit,
  showNova,
  showRespawn,
  showSelection,
  VANISH,
  wearTeamColor,
} from './looks.ts'
import {
  type Arena,
  ARENA_RADIUS,
  BLUE,
  Body,
  Bolt,
  Dying,
  Fighter,
  Nova,
  PUDDLE_RADIUS,
  RED,
} from './world.ts'

export const FROST_RANGE = 4
const FROST_SECONDS = 4
const POISON_SECONDS = 3
/** Health a second. */
const POISON_DAMAGE = 0.06
const FIRING_RANGE = 6
const HIT_RANGE = 0.6
const DAMAGE = 0.17
/** Units a second. */
const SPEED = { player: 4.5, robot: 1.6, bolt: 9 }
/** Seconds between shots. */
const RELOAD = { player: 0.45, robot: 1.3 }

/** What the player wants: a direction no longer than 1, and whether to cast frost. */
export interface Intent {
  x: number
  z: number
  frost: boolean
}

const distance = (a: number, b: number) => Math.hypot(Body.x[b] - Body.x[a], Body.z[b] - Body.z[a])
const bearing = (a: number, b: number) => Math.atan2(Body.x[b] - Body.x[a], Body.z[b] - Body.z[a])
const living = ({ world }: Arena) => Array.from(query(world, [Fighter, Not(Dying)]))
const foesOf = (arena: Arena, eid: number) =>
  living(arena).filter((other) => Body.team[other] !== Body.team[eid])

function move(eid: number, heading: number, length: number): void {
  Body.x[eid] += Math.sin(heading) * length
  Body.z[eid] += Math.cos(heading) * length
}

function spawn({ world }: Arena, team: number, x: number, z: number, heading: number): number {
  const eid = addEntity(world)
  addComponent(world, eid, Body)
  Body.team[eid] = team
  Body.x[eid] = x
  Body.z[eid] = z
  Body.heading[eid] = heading
  return eid
}

const spawnAt = (arena: Arena, eid: number) =>
  spawn(arena, Body.team[eid], Body.x[eid], Body.z[eid], Body.heading[eid])

/** Puts a fighter near the edge, facing the middle, in full health. */
function enter(eid: number, side: number): void {
  Body.x[eid] = Body.z[eid] = 0
  Body.heading[eid] = side + Math.PI
  move(eid, side, ARENA_RADIUS - 2.5)
  Fighter.health[eid] = 1
  Fighter.frost[eid] = Fighter.poison[eid] = 0
  Fighter.reload[eid] = Math.random()
}

function spawnFighter(arena: Arena, team: number, side: number): number {
  const eid = spawn(arena, team, 0, 0, 0)
  enter(eid, side)
  Fighter.bar[eid] = addEntity(arena.world)
  dressFighter(arena, eid)
  addComponent(arena.world, eid, Fighter)
  return eid
}

export function spawnTeams(arena: Arena): void {
  arena.player = spawnFighter(arena, BLUE, -0.5)
  for (const side of [-1.3, 0.3]) spawnFighter(arena, BLUE, side)
  for (const side of [1.5, 2.1, 2.7, 3.3, 3.9]) spawnFighter(arena, RED, side)
}

export function select(arena: Arena, eid: number): void {
  arena.selected = eid
  showSelection(arena)
}

export function selectNext(arena: Arena): void {
  const fighters = query(arena.world, [Fighter])
  select(arena, fighters[(fighters.indexOf(arena.selected) + 1) % fighters.length])
}

function hurt(arena: Arena, eid: number, damage: number): void {
  Fighter.health[eid] = Math.max(0, Fighter.health[eid] - damage)
  if (Fighter.health[eid] > 0) return
  arena.score[Body.team[eid] === BLUE ? RED : BLUE]++
  addComponent(arena.world, eid, Dying)
  showDeath(arena, eid)
}

/** The robots are a pool: one that has vanished comes back as the same entity. */
function respawn(arena: Arena, eid: number): void {
  removeComponent(arena.world, eid, Dying)
  enter(eid, Math.random() * 2 * Math.PI)
  showRespawn(arena, eid)
  if (eid === arena.selected) showSelection(arena)
  showCondition(arena, eid)
}

/** Call it after every `update`, even while the fight waits: `finished` tells of the last one alone. */
export function recycle(arena: Arena): void {
  for (const eid of arena.colors.finished(VANISH)) {
    if (hasComponent(arena.world, eid, Dying)) respawn(arena, eid)
    else if (hasComponent(arena.world, eid, Nova)) removeEntity(arena.world, eid)
  }
}

function hit(arena: Arena, eid: number): void {
  showHit(arena, eid)
  hurt(arena, eid, DAMAGE)
}

function sufferPoison(arena: Arena, eid: number, dt: number): void {
  const isInPuddle = Math.hypot(Body.x[eid], Body.z[eid]) < PUDDLE_RADIUS
  Fighter.poison[eid] = isInPuddle ? 1 : Math.max(0, Fighter.poison[eid] - dt / POISON_SECONDS)
  if (Fighter.poison[eid] > 0 && Fighter.health[eid] > 0) hurt(arena, eid, POISON_DAMAGE * dt)
}

function castFrost(arena: Arena): void {
  arena.charge = 0
  for (const foe of foesOf(arena, arena.player))
    if (distance(arena.player, foe) < FROST_RANGE) Fighter.frost[foe] = 1
  const nova = spawnAt(arena, arena.player)
  showNova(arena, nova)
  addComponent(arena.world, nova, Nova)
}

function fight(arena: Arena, eid: number, dt: number): void {
  const foe = foesOf(arena, eid).sort((a, b) => distance(eid, a) - distance(eid, b))[0]
  if (foe === undefined) return
  const role = eid === arena.player ? 'player' : 'robot'
  Body.heading[eid] = bearing(eid, foe)
  // A robot closes in, then circles its foe.
  const swerve = distance(eid, foe) > FIRING_RANGE - 2 ? 0 : eid % 2 ? 1.7 : -1.7
  if (role === 'robot') move(eid, Body.heading[eid] + swerve, SPEED.robot * dt)

  if ((Fighter.reload[eid] -= dt) > 0 || distance(eid, foe) > FIRING_RANGE) return
  Fighter.reload[eid] = RELOAD[role]
  const bolt = spawnAt(arena, eid)
  wearTeamColor(arena, bolt)
  addComponent(arena.world, bolt, Bolt)
}

function keepApart(eid: number, others: number[]): void {
  for (const other of others)
    if (other !== eid && distance(eid, other) < 1.2)
      move(eid, bearing(other, eid), (1.2 - distance(eid, other)) / 2)
  const beyond = Math.hypot(Body.x[eid], Body.z[eid]) - (ARENA_RADIUS - 1)
  if (beyond > 0) move(eid, Math.atan2(Body.x[eid], Body.z[eid]), -beyond)
}

export function step(arena: Arena, intent: Intent, dt: number): void {
  const { world, player } = arena
  const fighters = living(arena)
  arena.charge = Math.min(1, arena.charge + dt / FROST_SECONDS)
  if (fighters.includes(player)) {
    Body.x[player] += intent.x * SPEED.player * dt
    Body.z[player] += intent.z * SPEED.player * dt
    if (intent.frost && arena.charge === 1) castFrost(arena)
  }

  for (const bolt of Array.from(query(world, [Bolt]))) {
    move(bolt, Body.heading[bolt], SPEED.bolt * dt)
    const victim = foesOf(arena, bolt).find((foe) => distance(bolt, foe) < HIT_RANGE)
    if (victim !== undefined) hit(arena, victim)
    if (victim !== undefined || Math.hypot(Body.x[bolt], Body.z[bolt]) > ARENA_RADIUS)
      removeEntity(world, bolt)
  }

  for (const eid of fighters) {
    Fighter.frost[eid] = Math.max(0, Fighter.frost[eid] - dt / FROST_SECONDS)
    // Frost slows a fighter's time.
    fight(arena, eid, dt * (1 - Fighter.frost[eid]) ** 2)
    keepApart(eid, fighters)
    sufferPoison(arena, eid, dt)
    showCondition(arena, eid)
  }
}
