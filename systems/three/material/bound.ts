// No flag tells of what `bind` writes, so the copies of a material must know which fields to look at.
import type { Color, Material } from 'three'
import { patchOf } from './patch.ts'

/** The fields of an original that its copies look at in each upload. They all share it. */
interface Driven {
  keys: string[] | undefined
}

/** How many bindings write to a color or, for its opacity, a material. It stays at 0: the last write comes as one ends. */
const writers = /* @__PURE__ */ new WeakMap<object, number>()

/** By the original, and by each of its colors. */
const drivenByPart = /* @__PURE__ */ new WeakMap<object, Driven>()

/** Rises whenever a copy must ask for its keys again. */
export let drivenRevision = 0

export const isColor = (field: unknown): field is Color => (field as Color | undefined)?.isColor === true

const unaliased = (part: object): object => patchOf(part)?.material ?? part

const partOf = (material: Material, key: string): object =>
  key === 'opacity' ? unaliased(material) : (Reflect.get(material, key) as object)

/** Counts a binding in or out. `owner` is the material, if that is known: the game may have given it another color. */
export function countWriter(part: object, change: number, owner = part): void {
  const own = unaliased(part)
  const driven = !writers.has(own) && drivenByPart.get(unaliased(owner))
  writers.set(own, (writers.get(own) ?? 0) + change)
  if (!driven) return
  driven.keys = undefined
  drivenRevision = (drivenRevision + 1) & 0xffffff
}

export const isBound = (material: Material, key: string): boolean => !!writers.get(partOf(material, key))

/** With `isStale`, the material's colors are looked for anew. */
export function drivenKeysOf(material: Material, isStale: boolean): string[] {
  const driven = drivenByPart.get(unaliased(material)) ?? { keys: undefined }
  if (driven.keys && !isStale) return driven.keys
  const keys = Object.keys(material).filter((key) => key === 'opacity' || isColor(Reflect.get(material, key)))
  for (const key of ['opacity', ...keys]) drivenByPart.set(partOf(material, key), driven)
  // The copy of a copy cannot tell where a color came from.
  return (driven.keys = keys.filter((key) => patchOf(material)?.mesh || writers.has(partOf(material, key))))
}
