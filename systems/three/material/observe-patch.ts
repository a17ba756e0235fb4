import { type Draw, type Observer, refreshByRevision } from '../compat/observer.ts'
import { patchOf } from './patch.ts'

/** Runs for each draw of a patched material. */
function noteDraw(draw: Draw): number {
  const { material, bundle } = draw
  const patch = patchOf(material)!
  patch.isDrawnByWebGpu = true
  if (bundle) (patch.bundles ??= new Set()).add(bundle)
  // The revision does not count the colors of instances, so three must go on looking at those.
  if (patch.instances) draw.bundle = null
  // A game that renders on demand may not have uploaded since a mask arrived.
  patch.followMasks()
  return patch.revision
}

/** Has WebGPURenderer send a patch's uniforms when they change. */
export const observePatch = (observer: Observer): Observer => refreshByRevision(observer, noteDraw)
