import type { BufferGeometry } from 'three'
import { IDENTITY_KEYS } from './three-internals.ts'

/** `GLTFExporter` skips the attributes whose names start so. One with an item for each instance would spoil its file. */
export const UNEXPORTED = 'morphInstanceAlpha'

/** Makes `copy` show the data of `source`, without copying any. */
export function shareGeometry(copy: BufferGeometry, source: BufferGeometry): void {
  for (const [key, value] of Object.entries(source))
    if (!IDENTITY_KEYS.includes(key)) Reflect.set(copy, key, value)
}

/**
 * Disposes such a copy, and frees no attribute but its `own`. Each renderer reads the index, and frees the attributes
 * that it reads next. WebGPURenderer 0.186 then reads them again, and frees all that it drew with and misses there.
 */
export function disposeSharing(copy: BufferGeometry, own: BufferGeometry['attributes']): void {
  const { attributes, index } = copy
  let reads = 0
  Object.defineProperties(copy, {
    index: { get: () => ((reads = 0), null) },
    attributes: { get: () => (reads++ === 0 ? own : attributes) },
  }).dispatchEvent({ type: 'dispose' })
  Object.defineProperties(copy, {
    index: { value: index, writable: true },
    attributes: { value: attributes, writable: true },
  })
}
