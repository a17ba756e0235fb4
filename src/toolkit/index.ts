export {
  darken,
  darkenFixed,
  desaturate,
  desaturateFixed,
  lighten,
  lightenFixed,
  mapLightness,
  saturate,
  saturateFixed,
  scaleChroma,
} from './adjust.ts'
export { add, divide, multiply, premultiply, subtract, unpremultiply } from './arithmetic.ts'
export type { BlendMode } from './blend-modes.ts'
export { blend, composite, type CompositeOperator } from './blend.ts'
export {
  brightness,
  type ContrastOptions,
  contrastRatio,
  isLight,
  meetsContrast,
  relativeLuminance,
  textColor,
} from './contrast.ts'
export type { ColorDeficiency } from './cvd-matrices.ts'
export { simulateCvd } from './cvd.ts'
export { deltaE2000, deltaE76, deltaEOk, nearest } from './difference.ts'
export type { SameSpace } from './edit.ts'
export { clipToGamut, inGamut, mapToGamut } from './gamut.ts'
export { complementary, invert, mapHue, mapIn, multiplyAlpha, toGray } from './map.ts'
export {
  packAbgr,
  packArgb,
  packRgb,
  packRgba,
  unpackAbgr,
  unpackArgb,
  unpackRgb,
  unpackRgba,
} from './packed.ts'
export type { RgbOptions } from './rgb-space.ts'
export { fromKelvin } from './temperature.ts'
