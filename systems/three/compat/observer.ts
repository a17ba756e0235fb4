import type { Material, Object3D } from 'three'
import { found } from './three-internals.ts'

export interface Draw {
  readonly material: Material
  /** The `BundleGroup` that has recorded it. Only the observer reads it, to skip its check in a static one. */
  bundle: Object3D | null
}

/** Decides for WebGPURenderer whether a draw can reuse the uniforms of the last. Like materials share one. */
export interface Observer {
  hasNode?: boolean
  needsRefresh?: (draw: Draw, frame: unknown) => unknown
}

/** Also has the uniforms sent again whenever `revisionOf` gives another number than at the object's last draw. */
export function refreshByRevision(observer: Observer, revisionOf: (draw: Draw) => number): Observer {
  const check = found('NodeMaterialObserver', typeof observer.hasNode === 'boolean' && observer.needsRefresh)
  // `RenderObjectRefreshType.FULL`, which older releases do not export.
  const full = Reflect.apply(check, { hasNode: true }, []) as unknown
  const drawn = new WeakMap<Draw, number>()
  observer.needsRefresh = (draw, frame) => {
    const revision = revisionOf(draw)
    // The check also keeps three's snapshot of the object up to date, so it must always run.
    const result = check.call(observer, draw, frame)
    if (drawn.get(draw) === revision) return result
    drawn.set(draw, revision)
    // It stops at the first difference, which may be a color of ours. Morphs and more come after that.
    if (result === full) check.call(observer, draw, frame)
    return full
  }
  return observer
}
