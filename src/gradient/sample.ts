import { checkFinite } from '../checks.ts'
import { applyEasing } from '../easing/easing.ts'
import { clamp, createOperand, type Operand } from '../math.ts'
import { interpolate } from '../operations/mix.ts'
import { ALPHA, type Channels } from '../spaces/space.ts'
import { createSample, type Ramp } from './ramp.ts'
import { lengthOf, loadSpan, loadStop } from './span.ts'
import { followSpline } from './spline.ts'

const to = /* @__PURE__ */ createSample()
const progress = /* @__PURE__ */ createOperand()

/** Writes the color at a position inside the domain to `out`, in the ramp's space. */
export function sampleRamp(ramp: Ramp, position: number, out: Channels): void {
  const { positions } = ramp
  const before = lastStopUpTo(positions, position)
  if (position <= positions[before] || before === positions.length - 1) return loadStop(ramp, before, out)
  const stop = ramp.backward ? before + 1 : before
  if (ramp.interpolation === 'stepped') return loadStop(ramp, stop, out)

  const { kind, parameters, custom } = ramp.eases[stop]
  progress.value = Math.abs(position - positions[stop]) / lengthOf(ramp, stop)
  applyEasing(progress, kind, parameters)
  if (custom) progress.value = checkFinite('The result of an easing function', custom(progress.value))

  if (ramp.interpolation === 'smooth') {
    followSpline(ramp, stop, progress.value, out)
  } else {
    loadSpan(ramp, stop, out, to)
    interpolate(out, to, progress, ramp.space.hue, ramp.premultiplied)
  }
  if (progress.value < 0 || progress.value > 1) out[ALPHA] = clamp(out[ALPHA], 0, 1)
}

/** Like `sampleRamp` for any float32, as a table has it: the one nearest to a stop stands for the stop. */
export function sampleRounded(ramp: Ramp, position: Operand, out: Channels): void {
  const { positions, domain } = ramp
  const inside = position.value > domain[0] ? Math.min(position.value, domain[1]) : domain[0]
  const rounded = Math.fround(inside)
  let stop = lastStopUpTo(positions, inside)
  while (stop + 1 < positions.length && Math.fround(positions[stop + 1]) === rounded) stop++
  const exact = Math.fround(positions[stop]) === rounded ? positions[stop] : inside
  sampleRamp(ramp, clamp(exact, domain[0], domain[1]), out)
  out[ALPHA] = clamp(out[ALPHA], 0, 1)
}

/** How many spans the domain reaches into. A slice keeps the stops outside it too. */
export const spanCountOf = ({ positions, domain }: Ramp): number =>
  lastStopUpTo(positions, domain[1]) - lastStopUpTo(positions, domain[0])

/** The last stop at or before `position`, or else the first. */
function lastStopUpTo(positions: readonly number[], position: number): number {
  let low = 0
  let high = positions.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (positions[middle] <= position) low = middle
    else high = middle - 1
  }
  return low
}

/** The position of sample `index` of `count`, which spread evenly over the domain and include both ends. */
export function samplePosition({ domain: [start, end] }: Ramp, index: number, count: number): number {
  if (index === 0) return start
  // Dividing last keeps round positions exact, so that a sample meant for a hard stop lands on it.
  return index === count - 1 ? end : Math.min(start + ((end - start) * index) / (count - 1), end)
}
