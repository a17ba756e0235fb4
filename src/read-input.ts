import { checkFinite, describe, isList, refuse } from './checks.ts'
import type { ThreeColorLike } from './color-types.ts'
import { unpackRgb } from './css/hex.ts'
import { parseCss } from './css/parse.ts'
import { UNPACK_ADVICE } from './css/pasted.ts'
import { linearRgb, spaceOf, srgb } from './spaces/index.ts'
import { ALPHA, type Channels, ColorSpace, type Space } from './spaces/space.ts'

/** Reads any color input that is not yet a `Color` into `out`, and returns its space. */
export function readInput(input: unknown, out: Channels): Space {
  if (typeof input === 'string') return parseCss(input, out)
  if (typeof input === 'number') return readNumber(input, out)
  if (typeof input === 'object' && input !== null && !isList(input)) {
    if ('isColor' in input && input.isColor === true) return readThreeColor(input as ThreeColorLike, out)
    const [name, ...others] = Object.keys(input)
    if (others.length === 0 && Object.hasOwn(ColorSpace, name)) {
      return readJson(spaceOf(name), (input as Record<string, unknown>)[name], out)
    }
  }
  throw new TypeError(
    `${describe(input)} is not a color: give a Color, a CSS string, 0xrrggbb, a THREE.Color or the result of toJSON()${adviceFor(Object(input))}`,
  )
}

/** The call that takes what is nearly a color. */
function adviceFor(input: object): string {
  if ('c0' in input) return '. A copied Color loses its class: send color.toJSON()'
  if ('duration' in input) return '. The options come after the color'
  if ('r' in input || 'red' in input) return '. Use Color.srgb() for 0..1, or Color.srgbU8() for 0..255'
  return isList(input) ? '. Use Color.fromArray(space, channels)' : ''
}

function readNumber(input: number, out: Channels): Space {
  if (input !== (input & 0xffffff)) refuseNumber(input)
  unpackRgb(input, out)
  return srgb
}

function refuseNumber(input: number): never {
  const advice = Number.isInteger(input) ? `: ${UNPACK_ADVICE}` : ''
  throw new RangeError(
    `A color number must be 0xrrggbb, from 0x000000 to 0xffffff, but got ${input}${advice}`,
  )
}

function readThreeColor(input: ThreeColorLike, out: Channels): Space {
  out[0] = checkFinite('THREE.Color r', input.r)
  out[1] = checkFinite('THREE.Color g', input.g)
  out[2] = checkFinite('THREE.Color b', input.b)
  out[ALPHA] = 1
  return linearRgb
}

function readJson(space: Space, fields: unknown, out: Channels): Space {
  const names = [...space.channels, 'alpha']
  if (typeof fields !== 'object' || fields === null) refuse(space.name, `{ ${names.join(', ')} }`, fields)
  names.forEach((name, i) => {
    out[i] = checkFinite(`${space.name} ${name}`, (fields as Record<string, unknown>)[name])
  })
  return space
}
