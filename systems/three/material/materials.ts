import type { BufferGeometry, Material, MeshBasicMaterial, Object3D } from 'three'
import { checkSupported, isSupported } from '../compat/releases.ts'

/** A mesh, sprite, line or point cloud. */
export type Drawable = Object3D & { material: Material | Material[] }

export const materialsOf = ({ material }: Drawable): Material[] => [material].flat()

/** Whether the material has a texture or colors that an entity's would multiply. The field `ours` is the uploader's doing. */
export function hasArt(material: Material | undefined, ours?: 'color' | 'vertexColors'): boolean {
  const { map, color, vertexColors } = (material ?? {}) as Partial<MeshBasicMaterial>
  const isColored = ours !== 'color' && (color?.getHex?.() ?? 0xffffff) !== 0xffffff
  return !!map || isColored || (ours !== 'vertexColors' && !!vertexColors)
}

/** Holds the alphas of an `InstancedMesh` whose `color` attribute is taken by vertex colors. */
export const SPARE_ALPHA = 'instanceRgba'

export const alphaAttributeOf = ({ attributes }: BufferGeometry): string =>
  SPARE_ALPHA in attributes ? SPARE_ALPHA : 'color'

export function replaceMaterials(object: Drawable, replace: (material: Material) => Material): void {
  const { material } = object
  object.material = Array.isArray(material) ? material.map(replace) : replace(material)
}

/** Has the object's shaders looked at again. WebGPURenderer does not notice a new source of colors by itself. */
export function flagMaterials(object: Drawable): void {
  for (const material of materialsOf(object)) material.needsUpdate = true
}

const checkNodeRenderer = (): void => checkSupported('WebGPURenderer')

/** Makes a WebGPURenderer that is too old throw when it meets the material. No call of ours sees the renderer. */
export function refuseOldWebGpu(material: Material): void {
  if (!isSupported('WebGPURenderer')) Object.assign(material, { setupVariants: checkNodeRenderer })
}
