import type { Material } from 'three'
import type { Node, NodeBuilder } from '../compat/node-internals.ts'
import { wrapProgramKey } from '../compat/program-key.ts'
import { wrapMethod } from '../compat/wrap-method.ts'
import { keyOfSurface, type Screen } from '../surface/surface.ts'
import { patchScreen } from './glsl-screen.ts'

/** A material keeps its hooks, and so its entry, once it has had a screen. */
const screens = /* @__PURE__ */ new WeakMap<object, Screen | undefined>()

export const screenOf = (material: Material): Screen | undefined => screens.get(material)

function addHooks(material: Material): void {
  const rewrap =
    'isNodeMaterial' in material
      ? wrapMethod<(builder: NodeBuilder, pixel: Node) => Node>(
          material,
          'setupOutput',
          (self, inner, builder, pixel) => {
            const screen = screens.get(self)
            return inner(builder, screen?.surface.shading.nodes!.showScreen(screen, pixel) ?? pixel)
          },
        )
      : wrapMethod<Material['onBeforeCompile']>(material, 'onBeforeCompile', (self, inner, ...call) => {
          inner(...call)
          const screen = screens.get(self)
          if (screen) patchScreen(call[0], material, screen)
        })

  wrapProgramKey(material, (self, inner) => {
    rewrap()
    const screen = screens.get(self)
    return inner() + (screen ? ` screen ${keyOfSurface(screen.surface)}` : '')
  })
}

/** Has the material show that screen, or none, from its next draw on. */
export function showScreen(material: Material, screen?: Screen): void {
  if (!screens.has(material)) addHooks(material)
  screens.set(material, screen)
  // WebGLRenderer would go back to an earlier program with the uniforms of the last.
  material.dispose()
  material.needsUpdate = true
}
