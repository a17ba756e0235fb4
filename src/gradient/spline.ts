// Steffen's monotone cubic ("A simple method for monotonic interpolation in one dimension", 1990). It bends each
// channel's progress through a span instead of its value, so premultiplying cannot make it overshoot either.
import { clamp, createOperand } from '../math.ts'
import { interpolate } from '../operations/mix.ts'
import { ALPHA, type Channels, createChannels } from '../spaces/space.ts'
import { CHANNELS_PER_STOP, type Ramp } from './ramp.ts'
import { directionOf, lengthOf, loadSpan } from './span.ts'

const from = /* @__PURE__ */ createChannels()
const to = /* @__PURE__ */ createChannels()
const besideFrom = /* @__PURE__ */ createChannels()
const besideTo = /* @__PURE__ */ createChannels()
const startSlopes = /* @__PURE__ */ createChannels()
const endSlopes = /* @__PURE__ */ createChannels()
const mixed = /* @__PURE__ */ createChannels()
const factor = /* @__PURE__ */ createOperand()

/** Writes the color at `progress` through the span that leaves `stop`. Past the ends it goes on straight. */
export function followSpline(ramp: Ramp, stop: number, progress: number, out: Channels): void {
  loadSpan(ramp, stop, from, to)
  findSlopes(ramp, stop, -1, startSlopes)
  findSlopes(ramp, stop, 1, endSlopes)
  const t = clamp(progress, 0, 1)
  for (let i = 0; i < CHANNELS_PER_STOP; i++) {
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
  for (let i = 0; i < CHANNELS_PER_STOP; i++) {
    let ratio = ((besideTo[i] - besideFrom[i]) / (to[i] - from[i])) * (length / besideLength)
    if (i !== ALPHA && i !== ramp.space.hue) ratio *= pull
    const parabola = (ratio * length + besideLength) / (length + besideLength)
    out[i] = ratio > 0 ? Math.min(2, 2 * ratio, parabola) : 0
  }
}
