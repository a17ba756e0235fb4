import type { Color } from '../../../src/color.ts'
import type { Space } from '../../../src/spaces/space.ts'

/** A hex code this close to a color stands for it. */
const HEX_TOLERANCE = 1e-5

/** Four significant digits: less than float32 holds, so its noise does not show. */
export const formatNumber = (value: number): string => String(Number(Number(value.toFixed(6)).toPrecision(4)))

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',')

/** The color as short CSS. */
export function formatColor(color: Color | undefined): string {
  if (!color) return 'not a color'
  const hex = color.toHex()
  if (color.toLinear().equals(hex, HEX_TOLERANCE)) return hex
  return formatInSpace(color)
}

/** Like `formatColor`, but in the color's own space, so that editing the text keeps that. */
export function formatInSpace(color: Color): string {
  if (color.space === 'Srgba' && color.equals(color.toHex(), HEX_TOLERANCE)) return color.toHex()
  return color.toCss().replace(/\d+\.\d+/g, (digits) => formatNumber(Number(digits)))
}

/** The function of `Color` that makes a color in the space. */
export const makerOf = ({ name }: Space, hasAlpha: boolean): string =>
  name[0].toLowerCase() + name.slice(1, hasAlpha ? undefined : -1)

/** Follows the shown color while a view changes it. */
export const THROUGH_VIEW = ', through the view'

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))
