// What a material's way of blending means for a fade and a cover.
import {
  AdditiveBlending,
  CustomBlending,
  type Material,
  MultiplyBlending,
  NoBlending,
  NormalBlending,
  OneFactor,
  SubtractiveBlending,
} from 'three'

/** Rounding may leave an opaque color just below 1. No 8-bit pixel shows the difference. */
export const OPAQUE_ALPHA = 0.999

/** Likewise, a target with less alpha than this is hidden. */
export const HIDDEN_ALPHA = 1e-4

export const isPartial = (alpha: number): boolean => alpha >= HIDDEN_ALPHA && alpha < OPAQUE_ALPHA

/** The game's own settings, which a fade overrides while it lasts. */
export type Settings = Pick<Material, 'transparent' | 'blending' | 'visible'>

/** Whether a fade must turn blending on. `alphaHash` fades by dropping pixels instead. */
export const needsBlending = (material: Material, own: Settings): boolean =>
  !material.alphaHash &&
  (own.blending === NoBlending || (own.blending === NormalBlending && !own.transparent))

/** Whether the alpha of the material's textures, vertex colors and opacity does not show. */
export const ignoresAlpha = (material: Material, own: Settings): boolean =>
  needsBlending(material, own) && !material.alphaToCoverage

/** Whether three's alpha test replaces the pixel's alpha, and so the fade, with a coverage. */
export const replacesAlpha = (material: Material): boolean =>
  material.alphaToCoverage && material.alphaTest > 0

/** The gray that leaves the picture as it is: 0 for a glow, 1 for a stain. A material that covers has none. */
export function neutralOf({ blending, blendDst }: Material): number | undefined {
  if (blending === MultiplyBlending) return 1
  if (blending === AdditiveBlending || blending === SubtractiveBlending) return 0
  return blending === CustomBlending && blendDst === OneFactor ? 0 : undefined
}

/** Whether alpha has no part in the blend, so that a fade must move the color to the neutral one. */
export function fadesByColor(material: Material): boolean {
  const { blending, blendSrc, premultipliedAlpha } = material
  if (premultipliedAlpha || blending === AdditiveBlending || neutralOf(material) === undefined) return false
  return blending !== CustomBlending || blendSrc === OneFactor
}

/** All that a patched shader takes from the blend. */
export const keyOfBlend = (material: Material, own: Settings): string =>
  [neutralOf(material), ignoresAlpha(material, own), replacesAlpha(material), fadesByColor(material)].join()
