import { addComponents, addEntity, query } from 'bitecs'
import { Color } from 'bitecs-color'
import type { Board, Point } from './protocol.ts'

/** In tiles, from the center to a corner. */
const BOARD_RADIUS = 14
const RIPPLE_REACH = 9
/** Tiles a second. */
const RIPPLE_SPEED = 7
const RIPPLE_INTERVAL = 0.9
const HUES = [350, 270, 40, 305, 235, 10]

/** Ripples that paint a board of hexagons. It has no DOM and no three.js, so a server could run it too. */
export function createSimulation({ world, colors, Tile, Networked }: Board) {
  const changed = new Set<number>()
  const ripples = new Set<Point & { radius: number; hue: number }>()
  let started = 0
  let untilNext = 0

  for (let row = -BOARD_RADIUS; row <= BOARD_RADIUS; row++) {
    for (let column = -BOARD_RADIUS; column <= BOARD_RADIUS; column++) {
      if (Math.abs(row + column) > BOARD_RADIUS) continue
      const eid = addEntity(world)
      addComponents(world, eid, Networked, Tile)
      Tile.x[eid] = column + row / 2
      Tile.z[eid] = (row * Math.sqrt(3)) / 2
      colors.set(eid, Color.oklch(0.42, 0.14, 285 + 2 * Tile.x[eid]))
      changed.add(eid)
    }
  }

  function startRipple({ x, z }: Point): void {
    ripples.add({ x, z, radius: 0, hue: HUES[started++ % HUES.length] })
  }

  function paint(eid: number, hue: number, share: number): void {
    const color = Color.oklch(0.9 - 0.42 * share, 0.1 + 0.09 * share, hue + 25 - 50 * share)
    // The page may have finished the last tween already. Removing it here makes the new one an event.
    colors.stop(eid)
    colors.tween(eid, color, { duration: 0.7, ease: 'cubicOut' })
    colors.flash(eid, '#d9cfee', { duration: 0.25 })
    changed.add(eid)
  }

  /** Advances the world, and returns the entities that the page must hear of. */
  function step(dt: number): number[] {
    colors.update(dt)
    // A page that has fallen behind still gets the final color.
    for (const eid of colors.finished()) changed.add(eid)

    if ((untilNext -= dt) <= 0) {
      untilNext = RIPPLE_INTERVAL
      startRipple({ x: 7.5 * Math.cos(started * 2.4), z: 7.5 * Math.sin(started * 2.4) })
    }
    for (const ripple of ripples) {
      const reached = ripple.radius
      ripple.radius = Math.min(reached + RIPPLE_SPEED * dt, RIPPLE_REACH)
      for (const eid of query(world, [Tile])) {
        const distance = Math.hypot(Tile.x[eid] - ripple.x, Tile.z[eid] - ripple.z)
        if (distance >= reached && distance < ripple.radius) paint(eid, ripple.hue, distance / RIPPLE_REACH)
      }
      if (ripple.radius === RIPPLE_REACH) ripples.delete(ripple)
    }

    const entities = [...changed]
    changed.clear()
    return entities
  }

  return { step, startRipple }
}
