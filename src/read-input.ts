import { checkFinite, describe, refuse } from './checks.ts'
import type { ThreeColorLike } from './color-types.ts'
import { unpackRgb } from './css/hex.ts'
import { parseCss } from './css/parse.ts'
import { linearRgb, spaceOf, srgb } from './spaces/index.ts'
import { ALPHA, type Channels, ColorSpace, type Space } from './spaces/space.ts'

/** Reads any color input that is not yet a `Color` into `out`, and returns its space. */
export function readInput(input: unknown, out: Channels): Space {
  if (typeof input === 'string') return parseCss(input, out)
  if (typeof input === 'number') return readNumber(input, out)
  if (typeof input === 'object' && input !== null) {
    if ('isColor' in input && input.isColor === true) return readThreeColor(input as ThreeColorLike, out)
    const [name, ...others] = Object.keys(input)
    if (others.length === 0 && Object.hasOwn(ColorSpace, name)) {
      return readJson(spaceOf(name), (input as Record<string, unknown>)[name], out)
    }
  }
  throw new TypeError(
    `${describe(input)} is not a color: give a Color, a CSS string, 0xrrggbb, a THREE.Color or the result of toJSON()`,
  )
}

function readNumber(input: number, out: Channels): Space {
  if (input !== (input & 0xffffff)) refuse('A color number', '0xrrggbb, from 0x000000 to 0xffffff', input)
  unpackRgb(input, out)
  return srgb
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
