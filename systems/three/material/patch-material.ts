import type { Material } from 'three'
import { keyOfSurface } from '../surface/surface.ts'
import { wrapProgramKey } from '../compat/program-key.ts'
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

  wrapProgramKey(material, (self, inner) => {
    if (patchOf(self) !== patch) return inner()
    for (const rewrap of rewraps) rewrap()
    return inner() + keyOf(patch)
  })
  keepFadeOutOfClones(patch, readUnfaded)
  refuseOldWebGpu(material)
  material.needsUpdate = true
  return patch
}
