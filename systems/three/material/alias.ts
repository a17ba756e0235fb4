// WebGPURenderer keeps one pipeline for each pair of mesh and material, so each switch of blending would build one.
import type { Material, Object3D } from 'three'
import { obtain } from '../obtain.ts'
import { KEEPS_ONE_SHADOW_PIPELINE, shadowMaterialOf } from '../compat/three-internals.ts'
import { wrapHook } from '../compat/wrap-hook.ts'

const aliasOf = /* @__PURE__ */ new WeakMap<Material, Material>()
const aliases = /* @__PURE__ */ new WeakSet<Material>()
const hooked = /* @__PURE__ */ new WeakSet<Object3D>()

/** The same material under a second identity, which has a pipeline of its own. */
export function aliasFor(material: Material): Material {
  const alias = obtain(aliasOf, material, () => new Proxy(material, {}))
  aliases.add(alias)
  return alias
}

/** Where three needs it: while the mesh wears an alias, its shadow is drawn with an alias too. */
export function aliasShadows(mesh: Object3D): void {
  if (!KEEPS_ONE_SHADOW_PIPELINE || hooked.has(mesh)) return
  hooked.add(mesh)
  let shadow: Material | undefined
  wrapHook(mesh, 'onBeforeRender', (inner, _renderer, scene, _camera, _geometry, worn) => {
    inner()
    shadow = scene && aliases.has(worn) ? shadowMaterialOf(scene) : undefined
    if (shadow) scene!.overrideMaterial = aliasFor(shadow)
  })
  wrapHook(mesh, 'onAfterRender', (inner, _renderer, scene) => {
    if (shadow) scene!.overrideMaterial = shadow
    shadow = undefined
    inner()
  })
}
