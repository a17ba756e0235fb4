import type { Material, Texture } from 'three'
import { checkBoolean, refuse } from '../../../src/checks.ts'
import type { SurfaceOptions } from '../uploader-types.ts'

export type Mask = SurfaceOptions['mask']

const isTexture = (value: unknown): value is Texture => (value as Texture | undefined)?.isTexture === true

export function checkSurfaceOptions({ surface, paint, mask }: SurfaceOptions): void {
  if (surface !== undefined) checkBoolean('surface', surface)
  if (surface === false && paint !== undefined)
    refuse('surface', 'true or left out where there is paint', surface)
  if (mask === undefined) return
  if (!isTexture(mask) && typeof mask !== 'function')
    refuse('mask', 'a Texture, or a function from a material to one', mask)
  if (!surface && paint === undefined) refuse('surface', 'true where there is a mask', surface)
}

/** The mask of one of the game's materials. Throws if there can be none such. */
export function maskFor(mask: Mask, material: Material): Texture | undefined {
  const texture = (typeof mask === 'function' ? mask(material) : mask) ?? undefined
  if (texture === undefined) return undefined
  if (!isTexture(texture)) refuse('The result of mask', 'a Texture or undefined', texture)
  if ('isRawShaderMaterial' in material) refuse('The mask of a RawShaderMaterial', 'undefined', texture)
  return texture
}

/** three does this for a material's own maps. */
export function followTransform(mask: Texture): Texture['matrix'] {
  if (mask.matrixAutoUpdate) mask.updateMatrix()
  return mask.matrix
}

/** All that a shader takes from a mask, as one positive number. WebGPU compiles a texture's filters in. */
export const layoutOf = ({ channel, magFilter, minFilter, wrapS, wrapT }: Texture): number =>
  (((channel * 8 + magFilter) * 8 + minFilter) * 8 + wrapS) * 8 + wrapT
