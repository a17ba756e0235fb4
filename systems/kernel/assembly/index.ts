export * from './generated/systems'
export { forgetGrids } from './gradient-grid'
export { GRADIENT_ARENA, sampleGradients } from './gradients'
export {
  foundNewAlpha,
  gatherColors,
  interleaveRgb,
  UPLOAD_ALPHAS,
  UPLOAD_BUFFER,
  UPLOAD_OWNERS,
} from './interleave'
export { ADDRESSES } from './memory'
export { advanceTweens } from './playback'
export { resolve, VIEW_MATRIX } from './resolve'
export { computeSurfaces, SURFACE_IDS, SURFACE_TEXELS } from './surfaces'
export { tweenColors, tweenNumbers } from './tweens'
export { watch } from './watch'

/** Where the kernel's own data ends and the columns may begin. */
export function staticBytes(): usize {
  return __heap_base
}
