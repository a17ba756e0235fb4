// A shadow pass draws with a material of the renderer's, which knows nothing of an instance's alpha.
import type { GeometryGroup, Material } from 'three'
import { alphaGeometries } from './alpha-geometry.ts'
import type { InstanceMesh } from './instances.ts'
import { lend } from '../compat/lend.ts'
import { hideInstances } from '../material/glsl-patch.ts'
import { alphaAttributeOf } from '../material/materials.ts'
import { isShown, readInstanceColor } from '../material/node-patch.ts'
import type { NodeInputs, NodeMaterial } from '../compat/node-internals.ts'
import { wrapHook } from '../compat/wrap-hook.ts'

/** Patching the material that three chose keeps its handling of cutouts, and a `customDepthMaterial`. */
export function lendGlsl(mesh: InstanceMesh, shadow: Material): () => void {
  const compile = shadow.onBeforeCompile.bind(shadow)
  const attribute = alphaAttributeOf(mesh.geometry)
  const key = `${shadow.customProgramCacheKey()} hideInstances ${attribute}`
  const takeBack = lend(shadow, {
    vertexColors: shadow.vertexColors || (alphaGeometries.has(mesh.geometry) && attribute === 'color'),
    customProgramCacheKey: () => key,
    onBeforeCompile(...[shader, renderer]: Parameters<typeof compile>) {
      compile(shader, renderer)
      if (!('isRawShaderMaterial' in shadow)) hideInstances(shader, attribute)
    },
  })
  shadow.needsUpdate = true
  return () => {
    takeBack()
    shadow.needsUpdate = true
  }
}

function createShadowNodes(mesh: InstanceMesh, material: NodeMaterial, shadow: Material): NodeInputs {
  const instance = readInstanceColor(shadow, { object: mesh, geometry: mesh.geometry })
  if (!instance) return {}
  const ownMask = material.maskShadowNode ?? material.maskNode
  const maskShadowNode = ownMask ? isShown(instance).and(ownMask) : isShown(instance)
  if (!('isBatchedMesh' in mesh)) return { maskShadowNode }
  // The pass multiplies by a batch's alpha, which would shrink a cutout. Of this node it reads only the alpha.
  return { maskShadowNode, colorNode: material.colorNode?.w.div(instance) ?? instance.reciprocal() }
}

/** Keeps hidden instances out of the shadows. */
export function shadowOnlyShown(mesh: InstanceMesh): void {
  /** WebGPURenderer asks for a material's shadow nodes once a version. */
  const nodesByMaterial = new WeakMap<Material, { version: number; nodes: NodeInputs }>()
  let takeBack: (() => void) | undefined

  function lendNodes(shadow: Material, group: GeometryGroup | null): () => void {
    const materials = Array.isArray(mesh.material) ? mesh.material : [mesh.material]
    // All before the first draw: a flag between two groups would free buffers that the pass has used.
    for (const material of materials) {
      const { version } = material
      if (nodesByMaterial.get(material)?.version === version) continue
      nodesByMaterial.set(material, { version, nodes: createShadowNodes(mesh, material, shadow) })
      shadow.needsUpdate = true
    }
    const material = materials[group?.materialIndex ?? 0]
    return lend(material, nodesByMaterial.get(material)!.nodes)
  }

  wrapHook(mesh, 'onBeforeShadow', (inner, ...[, , , , , shadow, group]) => {
    inner()
    takeBack ??= 'isNodeMaterial' in shadow ? lendNodes(shadow, group) : lendGlsl(mesh, shadow)
  })
  wrapHook(mesh, 'onAfterShadow', (inner) => {
    takeBack?.()
    takeBack = undefined
    inner()
  })
}
