import { describe } from '../../../src/checks.ts'
import type { ColorInput } from '../../../src/color-types.ts'
import { Color } from '../../../src/color.ts'
import { SPACES } from '../../../src/spaces/index.ts'
import { ALPHA } from '../../../src/spaces/space.ts'
import { makerOf, THROUGH_VIEW } from './format.ts'

const CALL = /^Color\s*\.\s*(\w+)\s*\(([^]*)\)$/
/** As the warning of a color out of gamut gives it. */
const LINEAR = /^linear\s+([^]*?)\.?$/
/** `Number` alone would take an empty text for 0. */
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i

/** Numbers with commas between them. */
export function parseNumbers(name: string, text: string, count: number, cure = ''): number[] {
  const parts = text.split(',').map((part) => part.trim())
  if (parts.length === count && parts.every((part) => NUMBER.test(part))) return parts.map(Number)
  throw new SyntaxError(
    `${name} takes ${count} numbers with commas between them, but got ${describe(text)}${cure}`,
  )
}

function parseCall(maker: string, numbers: string): Color {
  for (const space of SPACES)
    for (const hasAlpha of [false, true]) {
      if (maker !== makerOf(space, hasAlpha)) continue
      const fitsOther = numbers.split(',').length === ALPHA + Number(!hasAlpha)
      const cure = fitsOther
        ? `. ${hasAlpha ? 'Without' : 'With'} alpha, use Color.${makerOf(space, !hasAlpha)}`
        : ''
      return Color.fromArray(
        space.tag,
        parseNumbers(`Color.${maker}`, numbers, ALPHA + Number(hasAlpha), cure),
      )
    }
  const makers = SPACES.map((space) => makerOf(space, false)).join(', ')
  throw new SyntaxError(`Color.${maker} is not read here: use one of ${makers}, or its form with alpha`)
}

/** Reads the forms that the overlay prints or copies. Any other text is left to the CSS parser and its errors. */
export function parseColor(text: string): ColorInput {
  const bare = text.replace(THROUGH_VIEW, '').trim().replace(/[;,]$/, '').trimEnd()
  const call = CALL.exec(bare)
  if (call) return parseCall(call[1], call[2])
  const linear = LINEAR.exec(bare)
  if (linear) return parseCall('linearRgb', linear[1])
  if (bare.startsWith('{')) return Color.from(JSON.parse(bare) as ColorInput)
  return text.replace(THROUGH_VIEW, '')
}
