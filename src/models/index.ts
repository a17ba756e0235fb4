export type { ColorModel } from '../color-types.ts'
export { ANSI_RESET, ansiEscape, type AnsiOptions, fromAnsi256, toAnsi256 } from './ansi.ts'
export {
  Cam16,
  Cam16Jch,
  Cam16Jmh,
  Cam16Jsh,
  type Cam16Model,
  Cam16Qch,
  Cam16Qmh,
  Cam16Qsh,
} from './cam16.ts'
export { Rgi, Yxy } from './chromaticity.ts'
export { defineModel, type ModelDefinition } from './define-model.ts'
export { DisplayP3 } from './display-p3.ts'
export { EHsi, Hsi, type HsiModel, type HsiOptions } from './hsi.ts'
export { Lms } from './lms.ts'
export { LinearLuma, Luma } from './luma.ts'
export { Hsluv, Lchuv, Luv } from './luv.ts'
export { Okhsl } from './okhsl.ts'
export { Okhsv, Okhwb } from './okhsv.ts'
export type { ViewingConditions } from './viewing-conditions.ts'
export { adaptWhitePoint, type WhitePoint } from './white-points.ts'
