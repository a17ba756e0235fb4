// The kinds of post-processing pass, told by their shape so that none is imported.
import type { Material } from 'three'
import { checkSupported } from './releases.ts'
import { found } from './three-internals.ts'

export interface Pass {
  // three's passes
  readonly isPass?: boolean
  readonly material?: Material
  readonly textureID?: string
  // postprocessing's EffectPass
  readonly effects?: unknown
  readonly fullscreenMaterial?: Material
  readonly skipRendering?: boolean
  readonly renderToScreen?: boolean
  // RenderPipeline
  readonly isRenderPipeline?: boolean
  readonly renderer?: { readonly alpha?: boolean }
  readonly _quadMesh?: { readonly material: Material }
  readonly _outputColorSpace?: string
}

/** Older releases have no `isOutputPass`. */
export const isOutputMaterial = (material: Material): boolean => material.name === 'OutputShader'

/** The material that draws the pass's picture, if it is of a known kind. */
export function materialOfPass(pass: Pass): Material | undefined {
  if (pass?.isRenderPipeline) {
    checkSupported('WebGPURenderer')
    // That kind draws no picture of its own.
    if ('isDirectRenderPipeline' in pass) return undefined
    return found('the quad of a RenderPipeline', pass._outputColorSpace !== undefined && pass._quadMesh)
      .material
  }
  if (Array.isArray(pass?.effects) && pass.fullscreenMaterial?.isMaterial) return pass.fullscreenMaterial
  // A `SavePass` looks like a `ShaderPass`, and draws into a target of its own.
  const material = pass?.isPass && !('renderTarget' in pass) ? pass.material : undefined
  return material?.isMaterial && (pass.textureID || isOutputMaterial(material)) ? material : undefined
}

/** The color space of a pipeline's pixels. While it draws, its renderer names the working space instead. */
export const outputSpaceOf = (pipeline: Pass): string => pipeline._outputColorSpace!

/** Whether the pipeline's canvas ignores alpha. That of a WebGLRenderer never does. */
export const isOpaque = (pipeline: Pass): boolean => pipeline.renderer!.alpha === false

/** An `EffectPass` without effects draws only as the last pass. */
export const isSkipped = (pass: Pass): boolean => !!pass.skipRendering && !pass.renderToScreen

/** GLSL that tells whether the finished pixel of an `OutputPass` is encoded. */
export const OUTPUT_IS_ENCODED = `
#ifdef SRGB_TRANSFER
true
#else
false
#endif
`
