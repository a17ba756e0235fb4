// What a material's way of blending means for a fade and a cover.
import { AdditiveBlending, CustomBlending, type Material, NoBlending, NormalBlending } from 'three'
import { factorsOf, replacesPicture, unseenGrays } from './blend-factors.ts'

/** Rounding may leave an opaque color just below 1. No 8-bit pixel shows the difference. */
export const OPAQUE_ALPHA = 0.999

/** Likewise, a target with less alpha than this is hidden. */
export const HIDDEN_ALPHA = 1e-4

export const isPartial = (alpha: number): boolean => alpha >= HIDDEN_ALPHA && alpha < OPAQUE_ALPHA

/** The game's own settings, which a fade overrides while it lasts. */
export type Settings = Pick<Material, 'transparent' | 'blending' | 'visible'>

const overwrites = (material: Material, { blending, transparent }: Settings): boolean =>
  blending === NoBlending ||
  (blending === NormalBlending && !transparent) ||
  (blending === CustomBlending && replacesPicture(material))

/** Whether a fade must turn blending on. `alphaHash` fades by dropping pixels instead. */
export const needsBlending = (material: Material, own: Settings): boolean =>
  !material.alphaHash && overwrites(material, own)

/** Whether the alpha of the material's textures, vertex colors and opacity does not show. */
export const ignoresAlpha = (material: Material, own: Settings): boolean =>
  needsBlending(material, own) && !material.alphaToCoverage

/** Whether three's alpha test replaces the pixel's alpha, and so the fade, with a coverage. */
export const replacesAlpha = (material: Material): boolean =>
  material.alphaToCoverage && material.alphaTest > 0

/** The gray that leaves the picture as it is: 0 for a glow, 1 for a stain. A material that covers has none. */
export function neutralOf(material: Material): number | undefined {
  const { blending } = material
  // Each write asks, so the common blends skip the search.
  if (blending <= NormalBlending) return undefined
  return blending === AdditiveBlending ? 0 : unseenGrays(factorsOf(material, blending), 1)[0]
}

/** A fade moves each pixel toward an empty one, which leaves the picture as it is. */
export interface Blend {
  /** Its color, and its alpha too: a blend that multiplies would otherwise let the page show through the canvas. */
  readonly empty: number
  /** Whether the color must fade too, since neither the blend nor the shader multiplies it by alpha. */
  readonly fadesColor: boolean
  /** Whether a texel's color holds its alpha, so that a color which is laid on it must as well. */
  readonly isPremultiplied: boolean
  readonly neutral: number | undefined
}

/** `premultiplies` tells whether the shader multiplies the color by alpha, after the cover and the fade. */
export function blendOf(material: Material, own: Settings, premultiplies: boolean): Blend {
  const grays = unseenGrays(factorsOf(material, own.blending), 0)
  const [empty = 0] = grays
  const fadesColor = grays.length === 1 && !premultiplies
  const neutral = neutralOf(material)
  const isPremultiplied = fadesColor && empty !== neutral && !overwrites(material, own)
  return { empty, fadesColor, isPremultiplied, neutral }
}

/** All that a patched shader takes from the blend. */
export const keyOfBlend = (material: Material, own: Settings): string =>
  [
    factorsOf(material, own.blending),
    overwrites(material, own),
    ignoresAlpha(material, own),
    replacesAlpha(material),
  ].join()
