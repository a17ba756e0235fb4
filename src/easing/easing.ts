import { checkChoice, checkFinite, checkInteger, checkOptions, refuse } from '../checks.ts'
import { clamp, createOperand, type Operand } from '../math.ts'
import { DIRECTIONS, easeFamily, FAMILIES } from './curves.ts'

/** `'linear'`, `'smoothstep'`, or a family and a direction such as `'quadIn'`, `'backOut'`, `'sineInOut'`. */
export type EasingName =
  'linear' | 'smoothstep' | `${(typeof FAMILIES)[number]}${(typeof DIRECTIONS)[number]}`

/**
 * How progress runs from 0 to 1: a name, `{ steps: 4 }`, `{ bezier: [0.4, 0, 0.2, 1] }` (both as in CSS,
 * but progress 0 always gives 0), or a function of your own, which is slower and cannot be saved.
 */
export type Easing =
  | EasingName
  | { readonly steps: number; readonly jump?: 'start' | 'end' }
  | { readonly bezier: readonly [x1: number, y1: number, x2: number, y2: number] }
  | ((progress: number) => number)

/** What columns store. A named family is `FirstFamily + 3 × family + direction`. */
export const enum EaseKind {
  Linear = 0,
  Smoothstep = 1,
  Steps = 2,
  Bezier = 3,
  FirstFamily = 4,
  Count = 34,
}

/** Halvings that find a Bézier curve's parameter to float32 precision. */
export const BEZIER_SEARCH_STEPS = 22

/** Keeps a progress that float32 rounded to just below a step's edge on that step. */
export const STEP_SLACK = 1 + 2 ** -22

const MAX_STEPS = 65536

/** An easing as numbers. A function of the game's own is `Linear` with `custom` on top. */
export interface EasingCode {
  readonly kind: number
  /** Steps: their count, and 1 to jump at the start. Bézier: x1, y1, x2, y2. */
  readonly parameters: readonly number[]
  readonly custom?: (progress: number) => number
}

const BEZIER_KEYS = ['bezier']
const STEPS_KEYS = ['steps', 'jump', 'bezier']
const JUMPS = ['end', 'start']

/** By kind. The two that take parameters have no name. */
const NAMES = /* @__PURE__ */ (
  ['linear', 'smoothstep', undefined, undefined] as (EasingName | undefined)[]
).concat(/* @__PURE__ */ FAMILIES.flatMap((family) => DIRECTIONS.map((way) => `${family}${way}` as const)))

/** Checks an easing, writes its four parameters and returns its kind. It makes no garbage. */
export function readEasing(ease: Easing | undefined, parameters: Float64Array | number[]): number {
  for (let i = 0; i < 4; i++) parameters[i] = 0
  if (ease === undefined || typeof ease === 'function') return EaseKind.Linear
  if (typeof ease === 'object' && ease !== null) {
    if ('bezier' in ease) return readBezier(checkOptions('ease', ease, BEZIER_KEYS).bezier, parameters)
    const { steps, jump = 'end' } = checkOptions('ease', ease, STEPS_KEYS)
    parameters[0] = checkInteger('steps', steps, 1, MAX_STEPS)
    parameters[1] = checkChoice('jump', jump, JUMPS)
    return EaseKind.Steps
  }
  const kind = NAMES.indexOf(ease)
  if (kind >= 0) return kind
  const names = `linear, smoothstep, one of ${FAMILIES.join(', ')} followed by In, Out or InOut`
  return refuse('ease', `${names}, { steps }, { bezier } or a function`, ease)
}

function readBezier(points: readonly number[], parameters: Float64Array | number[]): number {
  if (!Array.isArray(points) || points.length !== 4) refuse('bezier', '[x1, y1, x2, y2]', points)
  for (let i = 0; i < 4; i++) parameters[i] = checkFinite('A bezier coordinate', points[i])
  for (let i = 0; i < 4; i += 2)
    if (parameters[i] < 0 || parameters[i] > 1) refuse('A bezier x', 'from 0 to 1', parameters[i])
  return EaseKind.Bezier
}

export function encodeEasing(ease?: Easing): EasingCode {
  const parameters: number[] = []
  const kind = readEasing(ease, parameters)
  return typeof ease === 'function' ? { kind, parameters, custom: ease } : { kind, parameters }
}

export function decodeEasing(kind: number, [p0, p1, p2, p3]: readonly number[]): Easing {
  if (kind === EaseKind.Steps) return { steps: p0, jump: p1 ? 'start' : 'end' }
  if (kind === EaseKind.Bezier) return { bezier: [p0, p1, p2, p3] }
  return NAMES[kind] ?? 'linear'
}

/** Eases a progress in place. 0 and 1 stay exactly as they are; an unknown kind is linear. */
export function applyEasing(progress: Operand, kind: number, parameters: ArrayLike<number>): void {
  const t = progress.value
  if (!(t > 0 && t < 1)) return
  if (kind === EaseKind.Smoothstep) {
    progress.value = t * t * (3 - 2 * t)
  } else if (kind === EaseKind.Steps) {
    progress.value = Math.min((Math.floor(t * parameters[0] * STEP_SLACK) + parameters[1]) / parameters[0], 1)
  } else if (kind === EaseKind.Bezier) {
    followBezier(progress, parameters)
  } else if (kind >= EaseKind.FirstFamily && kind < EaseKind.Count) {
    const index = kind - EaseKind.FirstFamily
    easeFamily(progress, Math.floor(index / DIRECTIONS.length), index % DIRECTIONS.length)
  }
}

/** Halving, unlike Newton's method, also converges where the curve stands upright. */
function followBezier(progress: Operand, points: ArrayLike<number>): void {
  let s = 0.5
  for (let step = 0, stride = 0.25; step < BEZIER_SEARCH_STEPS; step++, stride /= 2) {
    const x = s * (3 * (1 - s) * ((1 - s) * points[0] + s * points[2]) + s * s)
    if (x !== progress.value) s += x < progress.value ? stride : -stride
  }
  progress.value = s * (3 * (1 - s) * ((1 - s) * points[1] + s * points[3]) + s * s)
}

/**
 * An easing as a function, for animating other things in step with colors. Progress is clamped to 0..1.
 * @example const scale = easing('backOut')(0.5)
 */
export function easing(ease: Easing): (progress: number) => number {
  const { kind, parameters, custom } = encodeEasing(ease)
  const operand = createOperand()
  return (progress) => {
    operand.value = clamp(checkFinite('progress', progress), 0, 1)
    applyEasing(operand, kind, parameters)
    return custom ? checkFinite('The result of an easing function', custom(operand.value)) : operand.value
  }
}
