import type { Material } from 'three'
import { patchOf } from './patch.ts'

/** What `bind` has written to: a color or, for its opacity, a material. No flag tells of those writes. */
const values = /* @__PURE__ */ new WeakSet<object>()

/** Rises as they get more. */
export let boundCount = 0

export function markBound(value: object): void {
  const own = patchOf(value)?.material ?? value
  if (!values.has(own)) boundCount = (boundCount + 1) & 0xffffff
  values.add(own)
}

export const isBound = (material: Material, key: string): boolean =>
  values.has(key === 'opacity' ? (patchOf(material)?.material ?? material) : Reflect.get(material, key))
