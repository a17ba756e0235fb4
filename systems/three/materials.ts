import type { Material, Object3D } from 'three'
import { ALPHA, type Channels } from '../../src/spaces/space.ts'

/** A mesh, sprite, line or point cloud. */
export type Drawable = Object3D & { material: Material | Material[] }

/** Rounding may leave an opaque color just below 1. No 8-bit pixel shows the difference. */
const OPAQUE_ALPHA = 0.999

export const materialsOf = ({ material }: Drawable): Material[] => [material].flat()

export function replaceMaterials(object: Drawable, replace: (material: Material) => Material): void {
  const { material } = object
  object.material = Array.isArray(material) ? material.map(replace) : replace(material)
}

/** Has the object's shaders looked at again. WebGPURenderer does not notice a new source of colors by itself. */
export function flagMaterials(object: Drawable): void {
  for (const material of materialsOf(object)) material.needsUpdate = true
}

/** Unlike `clone`, keeps shader patches, defines and `userData`. Every object in it is shared with the original. */
export function copyMaterial<Kind extends Material>(original: Kind): Kind {
  const copy = new (original.constructor as new () => Kind)()
  return Object.assign(copy, original, { uuid: copy.uuid, _listeners: undefined })
}

/** Lets opacity show. It is never undone, since WebGPURenderer builds a pipeline at each switch. */
export function makeTransparent(material: Material): void {
  if (material.transparent || material.alphaHash) return
  material.transparent = material.needsUpdate = true
}

export const isFaded = (color: Channels): boolean => color[ALPHA] < OPAQUE_ALPHA
