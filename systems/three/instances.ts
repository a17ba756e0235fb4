import type { BatchedMesh, InstancedMesh, Material } from 'three'
import type { Channels } from '../../src/spaces/space.ts'
import type { AttributeWriter } from './attribute-writer.ts'
import { copyMaterial, makeTransparent, replaceMaterials } from './materials.ts'
import { obtain } from './target.ts'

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

type InstanceMesh = InstancedMesh | BatchedMesh

/** Not through the `dispose` event: a material disposed during it makes WebGPURenderer free shared buffers twice. */
export function afterDispose(mesh: InstanceMesh, action: () => void): void {
  const dispose = mesh.dispose.bind(mesh)
  mesh.dispose = () => {
    dispose()
    action()
  }
}

/** Makes the function that keeps a mesh on see-through materials, without changing those that others may share. */
export function createMaterialKeeper(mesh: InstanceMesh, needsVertexColors: boolean): () => void {
  const copies = new WeakMap<Material, Material>()
  let kept: InstanceMesh['material'] | undefined

  function createCopy(material: Material): Material {
    const copy = copyMaterial(material)
    afterDispose(mesh, () => copy.dispose())
    return copy
  }

  function adapt(material: Material): Material {
    if (material.transparent && (material.vertexColors || !needsVertexColors)) return material
    // The copies of bindObject belong to this mesh already.
    const own = 'flashFill' in material ? material : obtain(copies, material, createCopy)
    own.vertexColors ||= needsVertexColors
    own.needsUpdate = true
    makeTransparent(own)
    return own
  }

  return () => {
    if (mesh.material === kept) return
    replaceMaterials(mesh, adapt)
    kept = mesh.material
  }
}
