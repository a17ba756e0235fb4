import type { Material } from 'three'
import { wrapMethod } from './wrap-method.ts'

/**
 * Puts `around` in front of the material's program key for good, whatever the game assigns to that later. Both renderers
 * ask for the key before they compile, which is the moment to get in front of a newer patch.
 */
export function wrapProgramKey(
  material: Material,
  around: (self: object, inner: () => string) => string,
): void {
  const keys = { customProgramCacheKey: Reflect.get(material, 'customProgramCacheKey') }
  const rewrap = wrapMethod<() => string>(keys, 'customProgramCacheKey', around)
  Object.defineProperty(material, 'customProgramCacheKey', {
    get: () => keys.customProgramCacheKey,
    set(key: () => string) {
      keys.customProgramCacheKey = key
      rewrap()
    },
    enumerable: true,
    configurable: true,
  })
}
