import type { ColorIn } from '../color-types.ts'
import { createColor } from '../color-value.ts'
import { oklch } from '../spaces/polar.ts'
import { createTable, keysOf } from './table.ts'
import { TAILWIND_OKLCH, TAILWIND_SHADES } from './tailwind-data.ts'

/** The name of one of Tailwind's hues. */
export type TailwindFamily = keyof typeof TAILWIND_OKLCH
/** The number of one of a Tailwind family's shades. */
export type TailwindShade = (typeof TAILWIND_SHADES)[number]

type Shades = Readonly<Record<TailwindShade, ColorIn<'Oklcha'>>>

/**
 * The colors of Tailwind CSS 4 by family and shade, in `Oklcha`. The most vivid lie outside the sRGB gamut.
 * @example colors.set(gem, tailwind.sky[400])
 */
export const tailwind: Readonly<Record<TailwindFamily, Shades>> = /* @__PURE__ */ createTable(
  /* @__PURE__ */ keysOf(TAILWIND_OKLCH),
  (family) =>
    createTable(TAILWIND_SHADES, (_, i) => {
      const [lightness, chroma, hue] = TAILWIND_OKLCH[family][i]
      return createColor<'Oklcha'>(oklch, lightness, chroma, hue, 1)
    }),
)
