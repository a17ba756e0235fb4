// WebGPURenderer keeps one pipeline for each pair of mesh and material, so each switch of blending would build one.
import type { Material, Object3D, Scene } from 'three'
import { obtain } from '../obtain.ts'
import { KEEPS_ONE_SHADOW_PIPELINE, shadowMaterialOf } from '../compat/three-internals.ts'
import { wrapMethod } from '../compat/wrap-method.ts'

/** A batch calls its own hook without a scene. */
type DrawHook = (...call: [unknown, scene: Scene | null, unknown, unknown, worn: Material]) => void

const aliasOf = /* @__PURE__ */ new WeakMap<Material, Material>()
const aliases = /* @__PURE__ */ new WeakSet<Material>()
const rewrapsByMesh = /* @__PURE__ */ new WeakMap<Object3D, (() => void)[]>()

/** The same material under a second identity, which has a pipeline of its own. */
export function aliasFor(material: Material): Material {
  const alias = obtain(aliasOf, material, () => new Proxy(material, {}))
  aliases.add(alias)
  return alias
}

function wrapHooks(mesh: Object3D): (() => void)[] {
  let shadow: Material | undefined
  return [
    wrapMethod<DrawHook>(mesh, 'onBeforeRender', (_, inner, ...call) => {
      inner(...call)
      const [, scene, , , worn] = call
      shadow = scene && aliases.has(worn) ? shadowMaterialOf(scene) : undefined
      if (shadow) scene!.overrideMaterial = aliasFor(shadow)
    }),
    wrapMethod<DrawHook>(mesh, 'onAfterRender', (_, inner, ...call) => {
      if (shadow) call[1]!.overrideMaterial = shadow
      shadow = undefined
      inner(...call)
    }),
  ]
}

/** Where three needs it: while the mesh wears an alias, its shadow is drawn with an alias too. */
export function aliasShadows(mesh: Object3D): void {
  if (KEEPS_ONE_SHADOW_PIPELINE) for (const rewrap of obtain(rewrapsByMesh, mesh, wrapHooks)) rewrap()
}
