// Ambient occlusion, outlines and the like draw with a material of their own, which knows nothing of an instance's alpha.
import type { Material } from 'three'
import { lend } from '../compat/lend.ts'
import type { Node, NodeBuilder } from '../compat/node-internals.ts'
import { wrapHook } from '../compat/wrap-hook.ts'
import { materialsOf } from '../material/materials.ts'
import { hideInstance, readInstanceColor } from '../material/node-patch.ts'
import { lendGlsl } from './instance-shadows.ts'
import type { InstanceMesh } from './instances.ts'

type VertexMaterial = Material & { setupVertex: (builder: NodeBuilder) => Node }

/** WebGPURenderer tells shaders apart by such a field, so the other objects keep theirs. */
function lendVertex(material: Material): () => void {
  const own = Object.hasOwn(material, 'setupVertex') && (material as VertexMaterial).setupVertex
  return lend(material, {
    setupVertex(this: Material, builder: NodeBuilder): Node {
      const inner = own || (Object.getPrototypeOf(this) as VertexMaterial).setupVertex
      return hideInstance(inner.call(this, builder), readInstanceColor(this, builder))
    },
  })
}

/** Keeps hidden instances out of the passes that replace the mesh's material. */
export function overrideOnlyShown(mesh: InstanceMesh): void {
  const flagged = new WeakSet<Material>()
  let takeBack: (() => void) | undefined

  wrapHook(mesh, 'onBeforeRender', (inner, renderer, scene, _camera, _geometry, worn) => {
    inner()
    // WebGPURenderer has yet to put the override in its place.
    const material = (worn.allowOverride && scene?.overrideMaterial) || worn
    if (!scene || takeBack || 'isShadowPassMaterial' in material || materialsOf(mesh).includes(material))
      return
    takeBack = 'renderObject' in renderer ? lendVertex(material) : lendGlsl(mesh, material)
    // It may have drawn the mesh before that had alphas.
    if (!flagged.has(material)) material.needsUpdate = true
    flagged.add(material)
  })
  wrapHook(mesh, 'onAfterRender', (inner) => {
    takeBack?.()
    takeBack = undefined
    inner()
  })
}
