import type { ColorIn } from '../../color-types.ts'
import { colorFromChannels, createColor } from '../../color-value.ts'
import { adaptLab } from '../../css/predefined.ts'
import { lab, srgb } from '../../spaces/index.ts'

/** A kind of palette file. `'pal'` is JASC's text, Microsoft's RIFF or raw bytes; `'ase'` is Adobe's, not Aseprite's. */
export type PaletteFormat = 'gpl' | 'hex' | 'pal' | 'paint.net' | 'ase' | 'aco' | 'act'

/** What a palette file holds. */
export interface Palette {
  /** The palette's title, if the file has one. */
  name: string | undefined
  /** At least one color, in the file's order. */
  colors: ColorIn<'Srgba'>[]
  /** The name of the color at the same index, if it has one. */
  names: (string | undefined)[]
}

export type Swatch = ColorIn<'Srgba'>

/** A place in a file, as an error message names it. */
export interface Place {
  describe(): string
}

export const KNOWN_FILES = 'a .gpl, .hex, .pal, Paint.NET, Adobe .ase, .aco or .act palette'

const MAX_COLORS = 65_536

export function refuseAt(place: Place, cause: string): never {
  throw new SyntaxError(`Cannot read the palette at ${place.describe()}: ${cause}`)
}

export function checkColorCount(count: number, place: Place): void {
  if (count > MAX_COLORS) {
    throw new RangeError(
      `A palette has at most ${MAX_COLORS} colors, but this has more (${place.describe()})`,
    )
  }
}

export const createPalette = (): Palette => ({ name: undefined, colors: [], names: [] })

export function addSwatch(palette: Palette, place: Place, color: Swatch, name?: string): void {
  checkColorCount(palette.colors.length + 1, place)
  palette.colors.push(color)
  palette.names.push(name || undefined)
}

export const fromRgb = (red: number, green: number, blue: number, alpha = 1): Swatch =>
  createColor<'Srgba'>(srgb, red, green, blue, alpha)

export const fromBytes = ([red, green, blue, alpha = 255]: readonly number[]): Swatch =>
  fromRgb(red / 255, green / 255, blue / 255, alpha / 255)

/** Only rough: the files do not say which inks and paper they mean. */
export const fromCmyk = ([cyan, magenta, yellow, black]: readonly number[]): Swatch =>
  fromRgb((1 - cyan) * (1 - black), (1 - magenta) * (1 - black), (1 - yellow) * (1 - black))

/** From Adobe's Lab, which is D50, divided by 100. Not clipped to the gamut. */
export function fromLab(lightness: number, a: number, b: number): Swatch {
  const channels = Float64Array.of(lightness, a, b, 1)
  adaptLab(channels, lab, 'D65')
  return colorFromChannels<'Srgba'>(channels, lab, srgb)
}
