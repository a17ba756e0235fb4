import { describe } from '../checks.ts'
import { clamp, RADIANS_PER_DEGREE } from '../math.ts'
import { hsl, srgb } from '../spaces/index.ts'
import { ALPHA, type Channels, type Space } from '../spaces/space.ts'
import { FRACTION, type Notation, NOTATIONS, UNBOUNDED } from './notations.ts'
import { adaptLab, PREDEFINED_SPACES } from './predefined.ts'

/** Why a text is not a color. */
export type Fault = string

/** A number with its unit, a word, or any other character: the tokens of CSS Syntax 3 that colors need. */
const TOKEN = /([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)(%|[a-z][\w-]*)?|[a-z][\w-]*|\S/g

/** Browsers stop numbers at the largest float32. Every conversion of that much is still finite. */
const MAX_NUMBER = 3.4028234663852886e38

const DEGREES_PER_UNIT = new Map([
  [undefined, 1],
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 1 / RADIANS_PER_DEGREE],
  ['turn', 360],
])

/** Its text, then for a number its digits and its unit. */
type Token = readonly (string | undefined)[]

function readValues(values: Token[], notation: Notation | undefined, out: Channels): Fault | undefined {
  out[ALPHA] = 1
  for (let i = 0; i < values.length; i++) {
    const [text, digits, unit] = values[i]
    const { scale, full, min, max } = i === ALPHA ? FRACTION : (notation?.channels[i] ?? UNBOUNDED)
    const number = text === 'none' ? 0 : clamp(Number(digits), -MAX_NUMBER, MAX_NUMBER)
    const isHue = i === notation?.space.hue
    let value = NaN
    if (isHue) value = number * (DEGREES_PER_UNIT.get(unit) ?? NaN)
    else if (unit === '%') value = (number / 100) * full
    else if (unit === undefined) value = number / scale
    if (Number.isNaN(value)) {
      const accepted = isHue ? 'an angle in deg, grad, rad or turn' : 'a percentage'
      return `value ${i + 1} must be a number, ${accepted} or none, but is ${describe(text)}`
    }
    out[i] = clamp(value, min, max)
  }
  return undefined
}

/** The syntax with commas is older and stricter. */
function commaFault(values: Token[], space: Space | undefined): Fault | undefined {
  if (space !== srgb && space !== hsl) return 'only rgb() and hsl() take commas: use spaces'
  if (values.some(([text]) => text === 'none')) return 'none does not go with commas: use spaces'
  const unit = space === hsl ? '%' : values[0][2]
  if (values[1][2] === unit && values[2][2] === unit) return undefined
  return space === hsl
    ? 'with commas, saturation and lightness need a %'
    : 'with commas, write three numbers or three percentages'
}

/** Reads the CSS function `name` with the text between its brackets into `out`. Returns its space, or the fault. */
export function parseFunction(name: string, body: string, out: Channels): Space | Fault {
  const canonical = name === 'rgba' || name === 'hsla' ? name.slice(0, 3) : name
  const notation = NOTATIONS.find((candidate) => candidate.name === canonical)
  if (!notation && name !== 'color') {
    return `the color functions are ${NOTATIONS.map((known) => `${known.name}()`).join(', ')} and color()`
  }

  const values: Token[] = []
  let shape = ''
  for (let token; (token = TOKEN.exec(body));) {
    const isSeparator = token[0] === ',' || token[0] === '/'
    shape += isSeparator ? token[0] : 'v'
    if (!isSeparator) values.push(token)
  }

  let predefined = ''
  if (!notation) {
    predefined = values.shift()?.[0] ?? ''
    shape = shape.slice(1)
    if (!Object.hasOwn(PREDEFINED_SPACES, predefined)) {
      return `color() starts with one of ${Object.keys(PREDEFINED_SPACES).join(', ')}`
    }
  }

  const hasCommas = shape === 'v,v,v' || shape === 'v,v,v,v'
  if (!hasCommas && shape !== 'vvv' && shape !== 'vvv/v') {
    if (values.length > 3 && /\d,\d/.test(body)) return 'write decimals with a point, not a decimal comma'
    const stray = /[^\w\s%+,./-]/u.exec(body)
    if (stray) return `${describe(stray[0])} does not belong in ${name}()`
    return `${name}() takes three values with spaces between, then an optional / alpha`
  }
  const fault = readValues(values, notation, out) ?? (hasCommas && commaFault(values, notation?.space))
  if (fault) return fault

  if (!notation) return PREDEFINED_SPACES[predefined](out)
  adaptLab(out, notation.space, 'D65')
  return notation.space
}
