// W3C Compositing and Blending Level 1, which takes its operators from Porter and Duff (1984).
import { checkChoice } from '../checks.ts'
import type { ColorInput } from '../color-types.ts'
import { clamp } from '../math.ts'
import { ALPHA, type Channels } from '../spaces/space.ts'
import { BLEND_MODES, type BlendMode } from './blend-modes.ts'
import { channelsIn, edit, type SameSpace } from './edit.ts'
import { type RgbOptions, rgbSpaceOf } from './rgb-space.ts'

/** The Porter-Duff operators, named as on the 2D canvas. The destination is the backdrop. */
export type CompositeOperator =
  | 'clear'
  | 'copy'
  | 'destination'
  | 'source-over'
  | 'destination-over'
  | 'source-in'
  | 'destination-in'
  | 'source-out'
  | 'destination-out'
  | 'source-atop'
  | 'destination-atop'
  | 'xor'
  | 'lighter'

/** From the two alphas, how much of the source and how much of the backdrop is kept. */
type Operator = (source: number, backdrop: number) => readonly [number, number]

const OPERATORS: Record<CompositeOperator, Operator> = {
  clear: () => [0, 0],
  copy: () => [1, 0],
  destination: () => [0, 1],
  'source-over': (source) => [1, 1 - source],
  'destination-over': (_, backdrop) => [1 - backdrop, 1],
  'source-in': (_, backdrop) => [backdrop, 0],
  'destination-in': (source) => [0, source],
  'source-out': (_, backdrop) => [1 - backdrop, 0],
  'destination-out': (source) => [0, 1 - source],
  'source-atop': (source, backdrop) => [backdrop, 1 - source],
  'destination-atop': (source, backdrop) => [1 - backdrop, source],
  xor: (source, backdrop) => [1 - backdrop, 1 - source],
  lighter: () => [1, 1],
}

const coverageOf = (color: Channels): number => clamp(color[ALPHA], 0, 1)

/** Overwrites `source` with the result, in straight alpha. */
function applyOperator(source: Channels, backdrop: Channels, operator: Operator): void {
  const [sourceKept, backdropKept] = operator(coverageOf(source), coverageOf(backdrop))
  const sourceWeight = coverageOf(source) * sourceKept
  const backdropWeight = coverageOf(backdrop) * backdropKept
  const alpha = Math.min(sourceWeight + backdropWeight, 1)
  for (let i = 0; i < 3; i++) {
    source[i] = alpha === 0 ? 0 : source[i] * (sourceWeight / alpha) + backdrop[i] * (backdropWeight / alpha)
  }
  source[ALPHA] = alpha
}

/**
 * Lays `source` over `backdrop` with a blend mode, in linear light unless told otherwise.
 * @example blend('tomato', 'skyblue', 'multiply', { space: 'Srgba' }) // as CSS mix-blend-mode shows it
 */
export function blend<C extends ColorInput>(
  source: C,
  backdrop: ColorInput,
  mode: BlendMode = 'normal',
  options?: RgbOptions,
): SameSpace<C> {
  checkChoice('mode', mode, Object.keys(BLEND_MODES))
  return edit(source, rgbSpaceOf(options), (top, space) => {
    const bottom = channelsIn(backdrop, space)
    const blended = BLEND_MODES[mode](bottom.slice(), top.slice())
    const overlap = coverageOf(bottom)
    for (let i = 0; i < 3; i++) top[i] = top[i] * (1 - overlap) + blended[i] * overlap
    applyOperator(top, bottom, OPERATORS['source-over'])
  })
}

/**
 * Combines two colors by their alphas, in linear light unless told otherwise.
 * @example composite('rgb(255 0 0 / 50%)', 'white') // what shows through red glass
 */
export function composite<C extends ColorInput>(
  source: C,
  backdrop: ColorInput,
  operator: CompositeOperator = 'source-over',
  options?: RgbOptions,
): SameSpace<C> {
  checkChoice('operator', operator, Object.keys(OPERATORS))
  return edit(source, rgbSpaceOf(options), (top, space) => {
    applyOperator(top, channelsIn(backdrop, space), OPERATORS[operator])
  })
}
