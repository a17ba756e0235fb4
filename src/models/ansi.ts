import { checkBoolean, checkInteger, checkOptions } from '../checks.ts'
import type { ColorIn, ColorInput } from '../color-types.ts'
import { createColor, toColor } from '../color-value.ts'
import { toByte } from '../css/hex.ts'
import { srgb } from '../spaces/srgb.ts'
import { deltaE2000 } from '../toolkit/difference.ts'
import type { Triple } from './model.ts'
import { mapTriple } from './vectors.ts'

// xterm's table: a 6×6×6 cube, then 24 grays. The 16 codes before them depend on the terminal's theme.
const FIRST_CODE = 16
const FIRST_GRAY = 232
const LAST_CODE = 255
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255]

/** How a color is written for a terminal. */
export interface AnsiOptions {
  /** Color the background instead of the text. Default: `false`. */
  background?: boolean
  /** Write the exact 24-bit color instead of the nearest of the 256, which more terminals show. Default: `false`. */
  trueColor?: boolean
}

/** Ends what `ansiEscape` began, and any other styling. */
export const ANSI_RESET = '\u001B[0m'

const fromBytes = ([red, green, blue]: Triple): ColorIn<'Srgba'> =>
  createColor<'Srgba'>(srgb, red / 255, green / 255, blue / 255, 1)

function toBytes(color: ColorInput): Triple {
  const { red, green, blue } = toColor(color).toSrgba()
  return mapTriple([red, green, blue], toByte)
}

/** The color that a terminal shows for a code from 16 to 255. */
export function fromAnsi256(code: number): ColorIn<'Srgba'> {
  checkInteger("An ANSI code (0 to 15 depend on the terminal's theme)", code, FIRST_CODE, LAST_CODE)
  if (code < FIRST_GRAY) {
    return fromBytes(
      mapTriple([36, 6, 1], (stride) => CUBE_LEVELS[Math.floor((code - FIRST_CODE) / stride) % 6]),
    )
  }
  const level = 8 + 10 * (code - FIRST_GRAY)
  return fromBytes([level, level, level])
}

let table: ColorIn<'Laba'>[] | undefined

/** The code from 16 to 255 that is nearest by CIEDE2000. Clips to the sRGB gamut and ignores alpha. */
export function toAnsi256(color: ColorInput): number {
  const wanted = fromBytes(toBytes(color)).to('Laba')
  table ??= Array.from({ length: LAST_CODE - FIRST_CODE + 1 }, (_, i) =>
    fromAnsi256(FIRST_CODE + i).to('Laba'),
  )
  const differences = table.map((entry) => deltaE2000(wanted, entry))
  return FIRST_CODE + differences.indexOf(Math.min(...differences))
}

/**
 * The escape sequence that colors a terminal's text from here on.
 * @example console.log(`${ansiEscape('tomato')}boss spawned${ANSI_RESET}`)
 */
export function ansiEscape(color: ColorInput, options: AnsiOptions = {}): string {
  const { background = false, trueColor = false } = checkOptions('the ANSI options', options, [
    'background',
    'trueColor',
  ])
  const layer = checkBoolean('background', background) ? 48 : 38
  const value = checkBoolean('trueColor', trueColor)
    ? `2;${toBytes(color).join(';')}`
    : `5;${toAnsi256(color)}`
  return `\u001B[${layer};${value}m`
}
