import { checkBoolean, checkFinite, checkOptions, refuse } from '../checks.ts'
import { decodeEasing } from '../easing/easing.ts'
import { HUE_ARCS } from '../operations/mix.ts'
import type { GradientJson } from './gradient-types.ts'
import { createRamp, isLinear, type Ramp } from './ramp.ts'
import { lengthOf } from './span.ts'

type StopJson = GradientJson['stops'][number]

const VERSION = 1
const FIELDS = [
  'version',
  'space',
  'hue',
  'premultiplied',
  'interpolation',
  'backward',
  'domain',
  'stops',
] as const

const STOPS_A_PART = 256

/** Writes every field, in one order, and only the easings that show: equal gradients give equal text. */
export function rampToJson(ramp: Ramp, firstStop = 0, stopCount = Infinity): GradientJson {
  const { space, premultiplied, interpolation, backward } = ramp
  if ('read' in space) {
    throw new TypeError('A gradient in a color model has no JSON form: give it one of the ten color spaces')
  }
  const stops = ramp.positions.slice(firstStop, firstStop + stopCount).map((position, offset) => {
    const i = firstStop + offset
    const stop: StopJson = { position, color: ramp.colors[i].toJSON() }
    const ease = ramp.eases[i]
    if (isLinear(ease) || !(lengthOf(ramp, i) > 0)) return stop
    if (ease.custom) {
      throw new TypeError(
        `A gradient with an easing function (stop ${i}) has no JSON form: give it a named easing, { steps } or { bezier }`,
      )
    }
    return { ...stop, ease: decodeEasing(ease.kind, ease.parameters) as StopJson['ease'] }
  })
  const hue = HUE_ARCS[ramp.arc]
  const domain: [number, number] = [...ramp.domain]
  return { version: VERSION, space: space.name, hue, premultiplied, interpolation, backward, domain, stops }
}

/** Hands over the text of `JSON.stringify(gradient)` in parts, since the whole may take hundreds of megabytes. */
export function writeRampText(ramp: Ramp, write: (part: string) => void): void {
  const end = ']}'
  write(JSON.stringify(rampToJson(ramp, 0, 0)).slice(0, -end.length))
  for (let first = 0; first < ramp.positions.length; first += STOPS_A_PART) {
    if (first > 0) write(',')
    write(JSON.stringify(rampToJson(ramp, first, STOPS_A_PART).stops).slice(1, -1))
  }
  write(end)
}

export function rampFromJson(json: GradientJson): Ramp {
  if (typeof json !== 'object' || json === null) {
    refuse('A saved gradient', 'an object, as toJSON() or JSON.parse gives it', json)
  }
  if (json.version !== VERSION) refuse('The version of a saved gradient', String(VERSION), json.version)
  checkOptions('a saved gradient', json, FIELDS)
  for (const field of FIELDS) {
    if (json[field] === undefined) refuse(`The field ${field} of a saved gradient`, 'present', undefined)
  }
  const { space, hue, premultiplied, interpolation, backward, domain, stops } = json
  if (!Array.isArray(domain) || domain.length !== 2) refuse('domain', '[start, end]', domain)
  const start = checkFinite("The domain's start", domain[0])
  const end = checkFinite("The domain's end", domain[1])
  if (end < start) refuse("The domain's end", `${start} or more`, end)
  checkFinite("The domain's length", end - start)
  checkBoolean('backward', backward)
  return {
    ...createRamp(stops, { space, hue, premultiplied, interpolation }),
    domain: [start, end],
    backward,
  }
}
