import { query } from 'bitecs'
import { Color, createColorTracker } from 'bitecs-color'
import type { Board, Point } from './protocol.ts'

const RIPPLE_REACH = 9
/** Tiles a second. */
const RIPPLE_SPEED = 7
const RIPPLE_INTERVAL = 0.9
const HUES = [350, 270, 40, 305, 235, 10]

/** Ripples that paint a board of hexagons. It has no DOM and no three.js, so a server could run it too. */
export function createSimulation({ world, colors, Tile }: Board) {
  const tracker = createColorTracker(colors)
  const ripples = new Set<Point & { radius: number; hue: number }>()
  let started = 0
  let untilNext = 0

  for (const eid of query(world, [Tile])) colors.set(eid, Color.oklch(0.42, 0.14, 285 + 2 * Tile.x[eid]))

  function startRipple({ x, z }: Point): void {
    ripples.add({ x, z, radius: 0, hue: HUES[started++ % HUES.length] })
  }

  function paint(eid: number, hue: number, share: number): void {
    const color = Color.oklch(0.9 - 0.42 * share, 0.1 + 0.09 * share, hue + 25 - 50 * share)
    colors.tween(eid, color, { duration: 0.7, ease: 'cubicOut' })
    colors.flash(eid, '#d9cfee', { duration: 0.25 })
  }

  /** Advances the world, and returns the entities that the page must hear of. */
  function step(dt: number): number[] {
    colors.update(dt)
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

    // With the tweens that have ended, a page that has fallen behind gets their final colors at once.
    return [...tracker.take(), ...colors.finished()]
  }

  return { step, startRipple }
}
