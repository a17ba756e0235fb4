import { Gradient } from 'bitecs-color'
import fc from 'fast-check'
import { between, SPACE_NAMES, visible } from '../color-helpers.js'

export const ARCS = ['shorter', 'longer', 'increasing', 'decreasing']

export const hexes = (colors) => colors.map((color) => color.toHex())

/** Two to six `[position, color]` stops at uneven distances. */
export const unevenStops = fc
  .tuple(between(-50, 50), fc.array(fc.tuple(between(0.1, 10), visible), { minLength: 2, maxLength: 6 }))
  .map(([start, gaps]) => {
    let position = start
    return gaps.map(([gap, color]) => [(position += gap), color])
  })

export const positionIn = ({ domain: [start, end] }, share) => start + (end - start) * share

const eases = fc.constantFrom('linear', 'quadIn', 'backOut', { steps: 3 }, { bezier: [0.4, 0, 0.2, 1] })

export const gradients = fc
  .record({
    stops: unevenStops,
    space: fc.constantFrom(...SPACE_NAMES),
    hue: fc.constantFrom(...ARCS),
    premultiplied: fc.boolean(),
    interpolation: fc.constantFrom('linear', 'stepped', 'smooth'),
    ease: eases,
    firstEase: eases,
  })
  .map(({ stops, ease, firstEase, ...options }) => {
    if (options.interpolation === 'stepped') return new Gradient(stops, options)
    const [[position, color], ...others] = stops
    return new Gradient([{ position, color, ease: firstEase }, ...others], { ...options, ease })
  })
