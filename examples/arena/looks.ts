// Everything that the arena asks of bitecs-color, apart from the uploader.
import { addEntity } from 'bitecs'
import { ColorLayer, createTimeline, Gradient } from 'bitecs-color'
import { type Arena, Body, Fighter, VENOM } from './world.ts'

const TEAM_COLORS = ['#3d9eff', '#ff4d5e']
const ICE = '#c9fbff'
const HEALTH = new Gradient(['#ff3b4e', '#ffc53d', '#3dffa0'], { space: 'Oklcha' })

const HIT = ColorLayer.flash('white', { name: 'hit', duration: 0.2 })
const FROST = new ColorLayer({ name: 'frost', blend: 'mix', color: ICE })
const POISON = new ColorLayer({
  name: 'poison',
  blend: 'mix',
  color: VENOM,
  strength: 0.7,
  fadeIn: 0.3,
  fadeOut: 0.8,
})
const SPAWN = ColorLayer.blink({ name: 'spawn', times: 4, duration: 0.35 })

/** The team's color is the base, and not a `tint`: a tint comes after the mix layers, and would stain the ice. */
export function wearTeamColor({ colors }: Arena, eid: number): void {
  colors.set(eid, TEAM_COLORS[Body.team[eid]])
}

export function dressFighter(arena: Arena, eid: number): void {
  wearTeamColor(arena, eid)
  arena.colors.followGradient(Fighter.bar[eid], HEALTH, 1)
}

/** A layer without a duration does not restart, so each frame can say what holds now. */
export function showCondition({ colors }: Arena, eid: number): void {
  if (Fighter.frost[eid] > 0) colors.playLayer(eid, FROST, { strength: Math.min(1, Fighter.frost[eid] * 2) })
  else colors.stopLayer(eid, FROST)
  if (Fighter.poison[eid] > 0) colors.playLayer(eid, POISON)
  else colors.stopLayer(eid, POISON)
  // Columns can be written directly: the next update shows it.
  colors.components.ColorGradient.position[Fighter.bar[eid]] = Fighter.health[eid]
}

export function showHit({ colors }: Arena, eid: number): void {
  colors.playLayer(eid, HIT)
}

export function showRespawn({ colors }: Arena, eid: number): void {
  colors.playLayer(eid, SPAWN)
}

export function fadeOut({ colors }: Arena, eid: number, onComplete: () => void): void {
  colors.fade(eid, 0, { duration: 0.9, ease: 'quadOut', onComplete })
}

export function dressNova({ colors }: Arena, eid: number): void {
  colors.set(eid, ICE)
}

/** Evening, night, dawn and noon. */
const DAY = {
  sun: ['#ffc896', '#6f86e8', '#ffb3c0', '#fff4e0'],
  ambient: ['#b0a4ec', '#5a5aae', '#a8a4e8', '#cfe4ff'],
  fog: ['#3d2460', '#0d0d26', '#413a7d', '#1d5a94'],
  lamps: ['#ffb45e', '#ffe2a0', '#b8743c', '#2b2430'],
}

/** One timeline takes four entities through the day, for ever. */
export function createDaylight({ world, colors }: Arena): Record<keyof typeof DAY, number> {
  const timeline = createTimeline(colors, { repeat: Infinity })
  function add([first, ...rest]: string[]): number {
    const eid = addEntity(world)
    colors.set(eid, first)
    for (const [i, color] of [...rest, first].entries())
      timeline.to(eid, color, { at: i * 10, duration: 10, ease: 'sineInOut' })
    return eid
  }
  const daylight = { sun: add(DAY.sun), ambient: add(DAY.ambient), fog: add(DAY.fog), lamps: add(DAY.lamps) }
  timeline.play()
  return daylight
}
