// The text of a linear-gradient(), as CSS Images 4 defines it.
import { describe } from '../../checks.ts'
import type { AnyColor } from '../../color-types.ts'
import { toColor } from '../../color-value.ts'
import { HUE_ARCS, type HueArc } from '../../operations/mix.ts'
import { fail, findGradient } from './find-gradient.ts'
import { CSS_SPACES, type CssSpace } from './spaces.ts'

export interface CssStop {
  readonly color: AnyColor
  /** Whether each channel, and then alpha, is written as `none`. */
  readonly missing: readonly boolean[]
  /** Whether it is a name, hex, `rgb()`, `hsl()` or `hwb()`, without `none`. */
  readonly isLegacy: boolean
  position: number | undefined
  /** The position between the stop before and this one at which the two are half mixed. */
  hint: number | undefined
}

export interface CssGradient {
  readonly space: CssSpace
  readonly hue: HueArc
  readonly stops: CssStop[]
}

const MAX_STOPS = 1024
/** Far enough for any use, and near enough that positions keep their precision. */
const MAX_PERCENT = 1e6

const NUMBER = /^([+-]?(?:\d*\.\d+|\d+)(?:e[+-]?\d+)?)(%|[a-z]*)$/
const SIDES = /^to (?:(?:left|right)(?: top| bottom)?|(?:top|bottom)(?: left| right)?)$/
/** A side without "to" is the old way to write a direction, which `checkDirection` explains. */
const PRELUDE_WORDS = ['to', 'in', 'left', 'right', 'top', 'bottom']
const LENGTH_UNIT = /^(?:p[xtc]|[cm]m|q|in|r?(?:e[mx]|ch|ic|lh|cap)|(?:[sld]?v|cq)(?:[whib]|min|max))$/
const ANGLE_UNITS = ['deg', 'grad', 'rad', 'turn']

/** Throws a `SyntaxError` that has only the cause. */
export function parseGradient(text: string): CssGradient {
  const parts = splitParts(findGradient(text))
  const hasPrelude = PRELUDE_WORDS.includes(parts[0][0]) || isAngle(parts[0][0])
  const { space, hue = 'shorter' } = hasPrelude ? readPrelude(parts.shift()!) : {}
  const stops = readStops(parts)
  return { space: space ?? CSS_SPACES[stops.every((stop) => stop.isLegacy) ? 'srgb' : 'oklab'], hue, stops }
}

/** The words between the commas, up to the closing bracket. A function with its arguments is one word. */
function splitParts(body: string): string[][] {
  const parts: string[][] = [[]]
  let word = ''
  let depth = 0
  for (let i = 0; i < body.length; i++) {
    const letter = body[i]
    const isBreak = depth === 0 && /[\s,)]/.test(letter)
    if (!isBreak) word += letter
    if (letter === '(') depth++
    if (letter === ')') depth--
    if (word && (isBreak || (depth === 0 && /[)%]/.test(letter)))) {
      parts.at(-1)!.push(word)
      word = ''
    }
    if (isBreak && letter === ',') parts.push([])
    if (depth < 0) {
      return parts.some((words) => words.length === 0)
        ? fail('a color is missing beside a comma or bracket')
        : parts
    }
  }
  return fail('the closing ) is missing')
}

function isAngle(word: string): boolean {
  const [, digits, unit] = NUMBER.exec(word) ?? []
  return ANGLE_UNITS.includes(unit) || (unit === '' && Number(digits) === 0)
}

/** Reads `in <space> <arc> hue`, and checks the direction on either side of it. */
function readPrelude(words: readonly string[]): { space?: CssSpace; hue?: HueArc } {
  const at = words.indexOf('in')
  if (at < 0) {
    checkDirection(words)
    return {}
  }
  const name = words[at + 1]
  if (!Object.hasOwn(CSS_SPACES, name)) {
    fail(`"in" takes one of ${Object.keys(CSS_SPACES).join(', ')}, but got ${describe(name ?? '')}`)
  }
  const space = CSS_SPACES[name]
  const hue = HUE_ARCS.find((arc) => arc === words[at + 2])
  if (hue ? words[at + 3] !== 'hue' || !space.nearest.channels.includes('hue') : words.includes('hue')) {
    fail(`hsl, hwb, lch and oklch alone take a way around: ${HUE_ARCS.join(', ')}, and then "hue"`)
  }
  const after = words.slice(at + (hue ? 4 : 2))
  if (at > 0 && after.length > 0) fail(`a comma is missing before ${describe(after[0])}`)
  checkDirection(at > 0 ? words.slice(0, at) : after)
  return { space, hue }
}

function checkDirection(words: readonly string[]): void {
  const direction = words.join(' ')
  if (direction && !SIDES.test(direction) && !isAngle(direction)) {
    fail(
      `a direction is an angle or like "to top right", with a comma after it, but got ${describe(direction)}`,
    )
  }
}

function readStops(parts: readonly string[][]): CssStop[] {
  if (parts.length === 0) fail('it has no color')
  if (parts.length > MAX_STOPS) fail(`it has at most ${MAX_STOPS} stops and hints, but got ${parts.length}`)
  const stops: CssStop[] = []
  let hint: number | undefined
  parts.forEach(([first, ...positions], i) => {
    if (NUMBER.test(first)) {
      if (positions.length > 0) fail(`a stop starts with its color, but got ${describe(first)}`)
      if (i === 0 || i === parts.length - 1 || hint !== undefined) {
        fail(`the hint ${describe(first)} must stand between two colors`)
      }
      hint = readPosition(first)
      return
    }
    const color = readColor(first)
    const [position, second, third] = positions.map(readPosition)
    if (third !== undefined) fail(`${describe(first)} takes at most two positions`)
    stops.push({ ...color, position, hint })
    if (second !== undefined) stops.push({ ...color, position: second, hint: undefined })
    hint = undefined
  })
  return stops
}

function readColor(word: string): Pick<CssStop, 'color' | 'missing' | 'isLegacy'> {
  const color = toColor(word)
  const [name, ...values] = word.match(/[^\s(),/%]+/g)!
  const missing = values.slice(name === 'color' ? 1 : 0).map((value) => value === 'none')
  const isModern = /^(?:(?:ok)?l(?:ab|ch)|color)$/.test(name) || missing.includes(true)
  return { color, missing, isLegacy: !isModern }
}

function readPosition(word: string): number {
  const [, digits, unit] = NUMBER.exec(word) ?? []
  const percent = Number(digits)
  const isLength = LENGTH_UNIT.test(unit)
  if (unit === '%' || (percent === 0 && (unit === '' || isLength))) {
    if (Math.abs(percent) > MAX_PERCENT)
      fail(`a position is within ±${MAX_PERCENT}%, but got ${describe(word)}`)
    return percent / 100
  }
  if (isLength)
    fail(`${describe(word)} is a length, and there is no box to measure it in: write a percentage`)
  return fail(`a color is followed by a percentage or a comma, but got ${describe(word)}`)
}
