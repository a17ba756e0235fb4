// Where and when the fireworks drop sparks. A rocket and each star of its burst leave a trail of them.
import { Color } from 'bitecs-color'

export type Point = [x: number, y: number, z: number]

/** `lifetime` and `age` are seconds. */
type Emit = (place: Point, color: Color, lifetime: number, age: number) => void

interface Star {
  readonly from: Point
  /** How far it would get, were it not to burn out. */
  readonly reach: Point
  readonly color: Color
  readonly start: number
  readonly end: number
  /** The lifetime of its sparks. */
  readonly trail: number
  /** When it drops the next. */
  due: number
}

/** Seconds. */
const BETWEEN_ROCKETS = 0.55
const CLIMB = 0.9
const BURN = 1.5
/** The distance between the sparks of a trail, until the star has slowed down. */
const SPACING = 0.022
const DRAG = 2
const GRAVITY = 0.36

/** The colors of a burst's shell and of its heart. */
const SHELLS = [
  ['#ffb347', '#ff4f9a'],
  ['#3fb6ff', '#ffe2a8'],
  ['#ff3d8b', '#ffc46b'],
  ['#3dffc0', '#5a8cff'],
  ['#a06bff', '#5fe6ff'],
].map((pair) => pair.map((color) => Color.from(color)))
const ROCKET = Color.from('#c9803a')

/** The x, y and radius of the bursts, in an order that keeps neighbors apart. */
const PLACES = [
  [0.2, 4.3, 2.1],
  [-2.1, 2.9, 1.4],
  [2.3, 3.1, 1.6],
  [-1.2, 4.7, 1.6],
  [0.4, 2.4, 1.2],
  [1.9, 4.7, 1.5],
]

const around = (middle: number, spread: number) => middle + (Math.random() - 0.5) * spread

/** Returns the function that moves the show on by some seconds. */
export function createShow(emit: Emit): (dt: number) => void {
  let stars: Star[] = []
  let now = 0
  let launched = 0

  function burst(from: Point, radius: number, count: number, color: Color, start: number): void {
    const turn = Math.random() * 2 * Math.PI
    for (let i = 0; i < count; i++) {
      // The golden angle spreads them evenly over a sphere.
      const [angle, z] = [turn + i * 2.39996, (2 * i + 1) / count - 1]
      const ring = Math.sqrt(1 - z * z) * around(radius, radius / 6)
      const reach: Point = [ring * Math.cos(angle), ring * Math.sin(angle), z * radius]
      stars.push({ from, reach, color, start, end: start + around(BURN, 0.5), trail: 1.9, due: start })
    }
  }

  function launch(start: number): void {
    const [x, y, radius] = PLACES[launched % PLACES.length]
    const [shell, heart] = SHELLS[launched++ % SHELLS.length]
    const end = start + CLIMB
    const reach: Point = [around(x, 0.6) * 0.7, around(y, 0.4) * 1.25, 0]
    const rocket: Star = { from: [x / 2, 0, 0], reach, color: ROCKET, start, end, trail: 1, due: start }
    const top = placeOf(rocket, CLIMB)
    stars.push(rocket)
    burst(top, radius, Math.round(60 * radius), shell, end)
    burst(top, radius * 0.42, 40, heart, end)
  }

  return (dt) => {
    now += dt
    while (launched * BETWEEN_ROCKETS <= now) launch(launched * BETWEEN_ROCKETS)
    for (const star of stars) {
      while (star.due < Math.min(now, star.end)) {
        const flown = star.due - star.start
        // Young stars drop short-lived sparks, or the middle of a burst would stay white.
        emit(placeOf(star, flown), star.color, star.trail * Math.min(0.3 + 1.8 * flown, 1), now - star.due)
        star.due += SPACING / Math.max(Math.hypot(...star.reach) * DRAG * Math.exp(-DRAG * flown), 0.6)
      }
    }
    stars = stars.filter(({ end }) => end > now)
  }
}

function placeOf({ from, reach }: Star, seconds: number): Point {
  const share = 1 - Math.exp(-DRAG * seconds)
  const fall = (GRAVITY * seconds ** 2) / 2
  return [from[0] + reach[0] * share, from[1] + reach[1] * share - fall, from[2] + reach[2] * share]
}
