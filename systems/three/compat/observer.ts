import type { Material } from 'three'
import { found } from './three-internals.ts'

interface Draw {
  readonly material: Material
}

/** Decides for WebGPURenderer whether a draw can reuse the uniforms of the last. Like materials share one. */
export interface Observer {
  hasNode?: boolean
  needsRefresh?: (draw: Draw, parts: unknown) => unknown
}

/** Has the uniforms sent again whenever `revisionOf` gives another number than at the object's last draw. */
export function refreshByRevision(observer: Observer, revisionOf: (material: Material) => number): Observer {
  const needsRefresh = found('NodeMaterialObserver', observer.needsRefresh)
  const always = found(
    'NodeMaterialObserver',
    typeof observer.hasNode === 'boolean' && { ...observer },
  ).hasNode
  const drawn = new WeakMap<Draw, number>()
  observer.needsRefresh = (draw, parts) => {
    const revision = revisionOf(draw.material)
    observer.hasNode = always || drawn.get(draw) !== revision
    drawn.set(draw, revision)
    return needsRefresh.call(observer, draw, parts)
  }
  return observer
}
