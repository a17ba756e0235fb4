import type { ColorIn } from '../color-types.ts'
import { toColor } from '../color-value.ts'
import { CSS_NAMES } from '../css/names.ts'
import { createTable, keysOf } from './table.ts'

/** The name of a CSS color. */
export type CssColorName = keyof typeof CSS_NAMES

/**
 * The 148 named colors of CSS, in `Srgba`. Unlike a string, a misspelled name fails to compile.
 * @example colors.set(gem, cssColors.tomato)
 */
export const cssColors: Readonly<Record<CssColorName, ColorIn<'Srgba'>>> = /* @__PURE__ */ createTable(
  /* @__PURE__ */ keysOf(CSS_NAMES),
  (name) => toColor(CSS_NAMES[name]).toSrgba(),
)
