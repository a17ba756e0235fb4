// Steffen's monotone cubic ("A simple method for monotonic interpolation in one dimension", 1990). It bends each
// channel's progress through a span instead of its value, so premultiplying cannot make it overshoot either.
import { clamp, createOperand } from '../math.ts'
import { interpolate } from '../operations/mix.ts'
import { ALPHA, type Channels } from '../spaces/space.ts'
import { createSample, type Ramp, widthOf } from './ramp.ts'
import { directionOf, lengthOf, loadSpan } from './span.ts'

const from = /* @__PURE__ */ createSample()
const to = /* @__PURE__ */ createSample()
const besideFrom = /* @__PURE__ */ createSample()
const besideTo = /* @__PURE__ */ createSample()
const startSlopes = /* @__PURE__ */ createSample()
const endSlopes = /* @__PURE__ */ createSample()
const mixed = /* @__PURE__ */ createSample()
const factor = /* @__PURE__ */ createOperand()

/** Writes the color at `progress` through the span that leaves `stop`. Past the ends it goes on straight. */
export function followSpline(ramp: Ramp, stop: number, progress: number, out: Channels): void {
  loadSpan(ramp, stop, from, to)
  findSlopes(ramp, stop, -1, startSlopes)
  findSlopes(ramp, stop, 1, endSlopes)
  const t = clamp(progress, 0, 1)
  for (let i = 0; i < widthOf(ramp); i++) {
    factor.value = progress + t * (1 - t) * ((1 - t) * (startSlopes[i] - 1) - t * (endSlopes[i] - 1))
    mixed.set(from)
    interpolate(mixed, to, factor, ramp.space.hue, ramp.premultiplied)
    out[i] = mixed[i]
  }
}

/** Each channel's slope at the start (`side` −1) or the end (1) of the loaded span; a straight line has 1. */
function findSlopes(ramp: Ramp, stop: number, side: number, out: Channels): void {
  const beside = stop + side * directionOf(ramp)
  const length = lengthOf(ramp, stop)
  const besideLength = lengthOf(ramp, beside)
  out.fill(1)
  if (!(besideLength > 0)) return

  loadSpan(ramp, beside, besideFrom, besideTo)
  // Under premultiplying, a color leaves the shared stop faster the more opaque the far end of its span is.
  const alpha = (side < 0 ? to : from)[ALPHA]
  const besideAlpha = (side < 0 ? besideFrom : besideTo)[ALPHA]
  const pull = ramp.premultiplied && alpha !== besideAlpha ? besideAlpha / alpha : 1
  for (let i = 0; i < widthOf(ramp); i++) {
    let ratio = ((besideTo[i] - besideFrom[i]) / (to[i] - from[i])) * (length / besideLength)
    if (i !== ALPHA && i !== ramp.space.hue) ratio *= pull
    const parabola = (ratio * length + besideLength) / (length + besideLength)
    out[i] = ratio > 0 ? Math.min(2, 2 * ratio, parabola) : 0
  }
}
