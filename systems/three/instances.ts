import type { Material } from 'three'
import type { Channels } from '../../src/spaces/space.ts'
import type { AttributeWriter } from './attribute-writer.ts'
import { copyMaterial, type Drawable, makeTransparent, replaceMaterials } from './materials.ts'

/** What differs between the kinds of mesh that have instances. */
export interface Instances {
  /** Throws unless the instance can be bound. Returns how many the mesh has room for. */
  check(index: number, wantsAlpha: boolean): number
  /** Sets the mesh up, anew where the game has replaced a part. True if every color must be written again. */
  refresh(hasAlpha: boolean): boolean
  /** False if the instance no longer exists. */
  write(color: Channels, index: number): boolean
  /** The value for `Target.direct`, given that all indices are below `capacity`. */
  direct?(capacity: number): AttributeWriter | undefined
  readonly finish?: () => void
}

/** Makes the function that keeps a mesh on see-through materials, without changing those that others may share. */
export function createMaterialKeeper(mesh: Drawable, needsVertexColors: boolean): () => void {
  let kept: Drawable['material'] | undefined

  function adapt(material: Material): Material {
    if ((material.transparent || material.alphaHash) && (material.vertexColors || !needsVertexColors))
      return material
    // The copies of bindObject belong to this mesh already.
    const own = 'flashFill' in material ? material : copyMaterial(material)
    own.vertexColors ||= needsVertexColors
    own.needsUpdate = true
    makeTransparent(own)
    if (own !== material) mesh.addEventListener('dispose' as never, () => own.dispose())
    return own
  }

  return () => {
    if (mesh.material === kept) return
    replaceMaterials(mesh, adapt)
    kept = mesh.material
  }
}
