import type { Material } from 'three'
import { keyOfSurface } from '../surface/surface.ts'
import { wrapMethod } from '../compat/wrap-method.ts'
import { keyOfBlend } from './blending.ts'
import { patchGlsl } from './glsl-patch.ts'
import { type Drawable, refuseOldWebGpu } from './materials.ts'
import { patchNodes } from './node-patch.ts'
import { Patch, patchOf } from './patch.ts'
import { hasBeenSolid } from './solid-fade.ts'
import { keepFadeOutOfClones, type Unfaded } from './unfaded.ts'

/** All that the patched shader depends on. Materials that agree in it share their programs. */
function keyOf(patch: Patch): string {
  const { material, own, coat, surface, surfaces } = patch
  const shown = [
    hasBeenSolid(patch.mesh),
    !!coat,
    patch.alphaAttribute,
    !!surface,
    ...surfaces.map(keyOfSurface),
  ]
  return [' bitecs-color', ...shown, patch.blends, keyOfBlend(material, own)].join()
}

/** The material's patch, which is put on at first use. The game's own patches, earlier or later, run inside ours. */
export function patchMaterial(material: Material, mesh?: Drawable, readUnfaded?: () => Unfaded): Patch {
  const known = patchOf(material)
  if (known) return known
  const patch = new Patch(material, mesh)
  const rewraps = [patchGlsl(patch), ...patchNodes(patch)]

  // Both renderers ask for the key before they compile, which is the moment to get in front of a newer patch.
  const keys = { customProgramCacheKey: Reflect.get(material, 'customProgramCacheKey') }
  const rewrapKey = wrapMethod<() => string>(keys, 'customProgramCacheKey', (self, inner) => {
    if (patchOf(self) !== patch) return inner()
    for (const rewrap of rewraps) rewrap()
    return inner() + keyOf(patch)
  })
  Object.defineProperty(material, 'customProgramCacheKey', {
    get: () => keys.customProgramCacheKey,
    set(key: () => string) {
      keys.customProgramCacheKey = key
      rewrapKey()
    },
    enumerable: true,
    configurable: true,
  })
  keepFadeOutOfClones(patch, readUnfaded)
  refuseOldWebGpu(material)
  material.needsUpdate = true
  return patch
}
