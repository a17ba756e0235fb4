import type { ColorPlugin } from '../plugin/plugin-types.ts'
import { SURFACE_NODES } from './surface/tsl-surfaces.ts'
import type { Uploader, UploaderOptions } from './uploader-types.ts'
import { assembleUploader } from './uploader.ts'

export type * from './index.ts'

/**
 * The `createUploader` of `bitecs-color/three`, whose surfaces also show in `WebGPURenderer`. It imports `three/tsl`.
 * @example
 * const uploader = createUploader(colors)
 * uploader.bindObject(eid, gltf.scene, { surface: true })
 */
export function createUploader(colors: ColorPlugin, options: UploaderOptions = {}): Uploader {
  return assembleUploader(colors, options, SURFACE_NODES)
}
