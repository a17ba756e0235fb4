// The easing families of Robert Penner (2002). Each is one rising curve; "out" and "in-out" mirror it.
import type { Operand } from '../math.ts'

/** Columns store an easing as a number made from these places, so the order never changes. */
export const FAMILIES = [
  'quad',
  'cubic',
  'quart',
  'quint',
  'sine',
  'expo',
  'circ',
  'back',
  'elastic',
  'bounce',
] as const
export const DIRECTIONS = ['In', 'Out', 'InOut'] as const

export const enum Family {
  Quad = 0,
  Cubic = 1,
  Quart = 2,
  Quint = 3,
  Sine = 4,
  Expo = 5,
  Circ = 6,
  Back = 7,
  Elastic = 8,
  Bounce = 9,
}
export const enum Direction {
  In = 0,
  Out = 1,
  InOut = 2,
}

/** Overshoots by 10%. In-out halves the curve's height, so it takes a stronger one. */
export const BACK_OVERSHOOT = 1.70158
export const BACK_IN_OUT_OVERSHOOT = BACK_OVERSHOOT * 1.525
export const ELASTIC_PERIOD = 0.3
export const ELASTIC_IN_OUT_PERIOD = 0.45
/** The bounces are parabolas over 1, 1, 0.5 and 0.25 of this span. */
export const BOUNCE_SPAN = 2.75

/** Eases a progress in 0..1, in place. */
export function easeFamily(progress: Operand, family: number, direction: number): void {
  const inOut = direction === Direction.InOut
  const mirrored = inOut ? progress.value > 0.5 : direction === Direction.Out
  const scale = inOut ? 2 : 1
  progress.value = (mirrored ? 1 - progress.value : progress.value) * scale
  rise(progress, family, inOut)
  progress.value = mirrored ? 1 - progress.value / scale : progress.value / scale
}

function rise(progress: Operand, family: number, inOut: boolean): void {
  const t = progress.value
  if (family <= Family.Quint) {
    for (let power = 0; power <= family; power++) progress.value *= t
  } else if (family === Family.Sine) {
    progress.value = 1 - Math.cos((t * Math.PI) / 2)
  } else if (family === Family.Expo) {
    progress.value = 2 ** (10 * t - 10)
  } else if (family === Family.Circ) {
    progress.value = 1 - Math.sqrt(1 - t * t)
  } else if (family === Family.Back) {
    progress.value = t * t * (t + (inOut ? BACK_IN_OUT_OVERSHOOT : BACK_OVERSHOOT) * (t - 1))
  } else if (family === Family.Elastic) {
    const period = inOut ? ELASTIC_IN_OUT_PERIOD : ELASTIC_PERIOD
    progress.value = 2 ** (10 * t - 10) * Math.cos((2 * Math.PI * (t - 1)) / period)
  } else {
    const x = (1 - t) * BOUNCE_SPAN
    progress.value = Math.max(
      1 - x * x,
      (x - 1) * (2 - x),
      (x - 2) * (2.5 - x),
      (x - 2.5) * (BOUNCE_SPAN - x),
    )
  }
}
