import { addEntity, createWorld } from 'bitecs'
import { Color, type ColorSpaceName, createColorPlugin } from 'bitecs-color'

const TURN = 2 * Math.PI
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
const SWING = { ease: 'sineInOut', yoyo: true, repeat: Infinity } as const
/** Seconds that a wave of the mix takes to pass. */
const WAVE_PERIOD = 9

/** The inner and outer radius of each ring. The planet's radius is 1. */
const RINGS = [
  [1.35, 1.6],
  [1.66, 2.5],
  [2.64, 3.3],
  [3.36, 3.62],
  [3.74, 3.82],
]
const areaOf = ([inner, outer]: number[]): number => Math.PI * (outer ** 2 - inner ** 2)
const RING_AREA = RINGS.reduce((sum, ring) => sum + areaOf(ring), 0)

const noise = (amount: number): number => (Math.random() * 2 - 1) * amount

/** The radius within which the rings have this much area. */
function radiusAt(area: number): number {
  for (const ring of RINGS) {
    if (area <= areaOf(ring)) return Math.sqrt(ring[0] ** 2 + area / Math.PI)
    area -= areaOf(ring)
  }
  return RINGS.at(-1)![1]
}

export type Simulation = ReturnType<typeof createSimulation>

/** A planet, three moons and `count` tiles. Once they are set up, `colors.update` does all the rest. */
export function createSimulation(count: number) {
  const world = createWorld()
  const colors = createColorPlugin(world, { capacity: count + 8 })

  const baseColors = new Map<number, Color>()

  function spawn(color: Color): number {
    const eid = addEntity(world)
    baseColors.set(eid, color)
    colors.set(eid, color)
    // A swing, where `cycleHue` would go all around, keeps the rings out of the muddy dark yellows.
    colors.shiftHue(eid, -65)
    colors.tweenHue(eid, 40, { duration: 7, ...SWING })
    return eid
  }

  /** The space that a color is stored in decides how its hue and luminance move. The effects carry on. */
  function storeIn(space: ColorSpaceName): void {
    for (const [eid, color] of baseColors) colors.set(eid, color.to(space))
  }

  const spacing = Math.sqrt(RING_AREA / count)
  const tiles = Array.from({ length: count }, (_, i) => {
    // Like a sunflower's seeds, the tiles cover the rings evenly at any count. Some noise prevents moiré.
    const radius = radiusAt((RING_AREA * i) / count) + noise(spacing / 4)
    const angle = (i * GOLDEN_ANGLE + noise(spacing / 4) / radius + TURN) % TURN
    const hue = 130 - radius * 62 + 22 * Math.sin(angle) + noise(9)
    const eid = spawn(Color.oklch(0.87 - radius * 0.06 + noise(0.075), 0.17, hue))

    // Timing that depends on the place makes spirals.
    const delay = (((angle / TURN) * 2 + radius * 0.6) % 1) * WAVE_PERIOD
    colors.mix(eid, Color.oklch(0.5, 0.2, hue - 30), 0)
    colors.tweenMix(eid, 0.8, { duration: WAVE_PERIOD / 2, delay, ...SWING })
    colors.pulse(eid, { amount: 0.13, period: 4, phase: (angle / TURN) * 3 - radius * 2.2 + noise(0.12) })
    return { eid, radius, angle }
  })

  const planet = spawn(Color.oklch(0.9, 0.085, 62))
  const moons = [70, 340, 260].map((hue) => spawn(Color.oklch(0.8, 0.12, hue)))
  for (const moon of moons) colors.pulse(moon, { amount: 0.1, period: 3 })

  // Skip the delays, so that the first frame has its waves.
  colors.systems.tween(WAVE_PERIOD)
  return { colors, tiles, spacing, planet, moons, storeIn }
}
