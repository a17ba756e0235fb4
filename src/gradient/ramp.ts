import { checkBoolean, checkChoice, checkOptions, refuse } from '../checks.ts'
import type { AnyColor } from '../color-types.ts'
import { colorFromChannels, loadChannels } from '../color-value.ts'
import { EaseKind, type EasingCode, encodeEasing } from '../easing/easing.ts'
import { MAX_MODEL_CHANNELS, type ModelSpace, modelSpaceOf } from '../operations/mix-in-model.ts'
import { arcOf } from '../operations/mix.ts'
import { spaceOf } from '../spaces/index.ts'
import { type Channels, createChannels, NO_CHANNEL, type Space } from '../spaces/space.ts'
import type { GradientOptions, GradientStop, Interpolation } from './gradient-types.ts'
import { readStops } from './read-stops.ts'

const OPTIONS = ['space', 'hue', 'premultiplied', 'interpolation', 'ease']
const INTERPOLATIONS = ['linear', 'stepped', 'smooth']

/** Room for a color in any space or model. */
export const createSample = (): Channels => new Float64Array(MAX_MODEL_CHANNELS + 1)

/** How many numbers a stop has in `Ramp.channels`: four, or more in a model with more channels. */
export const widthOf = (ramp: Ramp): number => ramp.channels.length / ramp.colors.length

/** All that a gradient is, checked and converted once. Never changed, so slices share its arrays. */
export interface Ramp {
  readonly domain: readonly [number, number]
  readonly positions: readonly number[]
  readonly colors: readonly AnyColor[]
  /** The colors in `space`, one after the other. */
  readonly channels: Float64Array
  /** The easing of the span that leaves each stop. */
  readonly eases: readonly EasingCode[]
  readonly space: Space | ModelSpace
  readonly arc: number
  readonly premultiplied: boolean
  readonly interpolation: Interpolation
  /** Spans leave a stop for the one before it. Easings, steps and hue arcs are lopsided, so a mirror needs this. */
  readonly backward: boolean
}

export const isLinear = (ease: EasingCode): boolean => ease.kind === EaseKind.Linear && !ease.custom

/** Whether each span is a straight line in one of the ten spaces, with an alpha that needs no clamping. */
export function isStraight({ space, interpolation, eases, colors, premultiplied }: Ramp): boolean {
  if ('read' in space) return false
  if (interpolation === 'stepped') return true
  if (interpolation === 'smooth' || space.hue !== NO_CHANNEL || !eases.every(isLinear)) return false
  return colors.every(({ alpha }) => (premultiplied ? alpha === colors[0].alpha : alpha >= 0 && alpha <= 1))
}

export function createRamp(stops: readonly GradientStop[], options: GradientOptions): Ramp {
  checkOptions('the gradient options', options, OPTIONS)
  const { space: where = 'Oklaba', premultiplied = true, interpolation = 'linear' } = options
  const space = typeof where === 'object' ? modelSpaceOf(where) : spaceOf(where)
  const arc = arcOf(options.hue)
  checkBoolean('premultiplied', premultiplied)
  checkChoice('interpolation', interpolation, INTERPOLATIONS)
  const { positions, colors, eases, evenlySpaced } = readStops(stops, encodeEasing(options.ease))
  if (interpolation === 'stepped' && !eases.every(isLinear)) {
    refuse('The interpolation of a gradient with an easing', 'linear or smooth', interpolation)
  }
  const domain = [positions[0], evenlySpaced ? 1 : positions[positions.length - 1]] as const
  const channels = channelsOf(colors, space)
  return {
    domain,
    positions,
    colors,
    channels,
    eases,
    space,
    arc,
    premultiplied,
    interpolation,
    backward: false,
  }
}

function channelsOf(colors: readonly AnyColor[], space: Space | ModelSpace): Float64Array {
  let channels: Float64Array | undefined
  const scratch = createChannels()
  colors.forEach((color, i) => {
    const converted = 'read' in space ? space.read(color) : scratch
    if (!('read' in space)) loadChannels(color, converted, space)
    if (!converted.every(Number.isFinite)) {
      refuse(`Gradient stop ${i}`, "finite in the gradient's space", converted.join(', '))
    }
    channels ??= new Float64Array(colors.length * converted.length)
    channels.set(converted, i * converted.length)
  })
  return channels!
}

/** Makes a color from channels that are in the ramp's space. */
export const colorOf = ({ space }: Ramp, channels: Channels): AnyColor =>
  'write' in space ? space.write(channels) : colorFromChannels(channels, space)

/** The same colors from the domain's end to its start. */
export function mirrorRamp(ramp: Ramp): Ramp {
  const colors = ramp.colors.toReversed()
  return {
    ...ramp,
    positions: mirrorPositions(ramp),
    colors,
    channels: channelsOf(colors, ramp.space),
    eases: ramp.eases.toReversed(),
    backward: !ramp.backward,
  }
}

function mirrorPositions({ positions, domain: [start, end] }: Ramp): readonly number[] {
  // The two ends must swap exactly, and rounding must carry no stop across one.
  const mirrored = positions.toReversed().map((position) => {
    if (position === start) return end
    return (position > start ? Math.min : Math.max)(start + (end - position), end)
  })
  // Even spacing is its own mirror image; rounding would move its stops off the positions that `take` samples.
  const rounding = 2 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end))
  const symmetric = mirrored.every((position, i) => Math.abs(position - positions[i]) <= rounding)
  return symmetric && positions[0] === start && positions.at(-1) === end ? positions : mirrored
}
