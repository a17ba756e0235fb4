import { getEntityComponents } from 'bitecs'
import { Color } from 'bitecs-color'

const FAMILIES = ['quad', 'cubic', 'quart', 'quint', 'sine', 'expo', 'circ', 'back', 'elastic', 'bounce']

export const EASINGS = [
  'linear',
  'smoothstep',
  ...FAMILIES.flatMap((family) => ['In', 'Out', 'InOut'].map((way) => family + way)),
  { steps: 1 },
  { steps: 5 },
  { steps: 3, jump: 'start' },
  { bezier: [0.25, 0.1, 0.25, 1] },
  { bezier: [0.3, -0.8, 0.6, 1.9] },
  { bezier: [0, 1, 1, 0] },
  (t) => t ** 1.5,
]

/** The blend of tweens, gradients and timelines, written with `Color`. */
export const blend = (from, to, factor, options) =>
  Color.from(from).mix(to, factor, { space: 'Oklaba', premultiplied: true, ...options })

export const lightnessOf = (color) => color.to('Oklaba').lightness

export function run(colors, frames, dt) {
  for (let frame = 0; frame < frames; frame++) colors.update(dt)
}

/** What has to stay the same when a call is refused: every component of an entity, with its values. */
export function stateOf({ world, colors }, eid) {
  return getEntityComponents(world, eid)
    .filter((component) => Object.values(colors.components).includes(component))
    .map((component) => Object.entries(component).map(([name, column]) => [name, column[eid]]))
}
