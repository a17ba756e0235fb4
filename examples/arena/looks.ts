// When the arena shows which look. The looks themselves are in looks.json, which you can edit while it runs.
import { addEntity, hasComponent, query } from 'bitecs'
import { ColorLayer, createTimeline, Gradient } from 'bitecs-color'
import { type Arena, Body, Dying, Fighter } from './world.ts'

const TEAM_COLORS = ['#3d9eff', '#ff4d5e']
const ICE = '#c9fbff'
const HEALTH = new Gradient(['#ff3b4e', '#ffc53d', '#3dffa0'], { space: 'Oklcha' })

/** Not in the file, since a respawn waits for its end. Unlike a `fade`, it goes on when the entity is recolored. */
export const VANISH = ColorLayer.vanish({ duration: 0.9, ease: 'quadOut' })

/** A layer does not reach children by itself. */
const withChildren = (eid: number) => [eid, Fighter.bar[eid]]

/** The team's color is the base, and not a `tint`: a tint comes after the mix layers, and would stain the ice. */
export function wearTeamColor({ colors }: Arena, eid: number): void {
  colors.set(eid, TEAM_COLORS[Body.team[eid]])
}

export function dressFighter(arena: Arena, eid: number): void {
  wearTeamColor(arena, eid)
  arena.colors.followGradient(Fighter.bar[eid], HEALTH, 1)
}

/** A layer without a duration does not restart, so each frame can say what holds now. */
export function showCondition({ colors, looks }: Arena, eid: number): void {
  // The ice thaws during the second half of the frost.
  if (Fighter.frost[eid] > 0.5) colors.playLayer(eid, looks.frost)
  else colors.stopLayer(eid, looks.frost)
  if (Fighter.poison[eid] > 0) colors.playLayer(eid, looks.poison)
  else colors.stopLayer(eid, looks.poison)
  // Columns can be written directly: the next update shows it.
  colors.components.ColorGradient.position[Fighter.bar[eid]] = Fighter.health[eid]
}

export function showHit({ colors, looks }: Arena, eid: number): void {
  colors.playLayer(eid, looks.hit)
}

export function showSelection({ world, colors, looks, selected }: Arena): void {
  colors.stopLayer(query(world, [Fighter]), looks.selected)
  colors.playLayer(selected, looks.selected)
}

export function showDeath({ colors }: Arena, eid: number): void {
  colors.playLayer(withChildren(eid), VANISH)
}

export function showRespawn({ colors, looks }: Arena, eid: number): void {
  // `vanish` holds alpha at 0 until it is stopped. The last life's frost and poison go with it.
  for (const part of withChildren(eid)) colors.stop(part, colors.components.ColorLayers)
  colors.playLayer(withChildren(eid), looks.spawn)
}

export function showNova({ colors }: Arena, eid: number): void {
  colors.set(eid, ICE)
  colors.playLayer(eid, VANISH)
}

/** The entity whose layers lie over the whole picture. Its base multiplies the picture, so it is white. */
export function createScreen({ world, colors }: Arena): number {
  const eid = addEntity(world)
  colors.set(eid, 'white')
  return eid
}

export function showPlayerOnScreen({ world, colors, looks, player }: Arena, screen: number): void {
  if (colors.hasLayer(player, looks.hit)) colors.playLayer(screen, looks.hurt)
  else colors.stopLayer(screen, looks.hurt)
  if (hasComponent(world, player, Dying)) colors.playLayer(screen, looks.dead)
  else colors.stopLayer(screen, looks.dead)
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
