// A fade overrides a material's fields. What the game makes of that material must not keep them for good.
import type { Color, Material } from 'three'
import { type Patch, patchOf } from './patch.ts'

/** The fields of a material that a fade or a tint stands in for. */
export interface Unfaded {
  readonly opacity: number
  /** Set while the material's color is tinted. */
  readonly color?: Color
}

/** For each clone of a tinted copy: the color that it got, and that color without the tint. */
const tints = /* @__PURE__ */ new WeakMap<Material, [tinted: Color, own: Color]>()

const readers = /* @__PURE__ */ new WeakMap<object, () => Unfaded>()

/** An opacity that `bind` wrote is a fade. One that the game has set since is not. */
export const withoutBind = ({ material, alpha, fadesByOpacity }: Patch): Unfaded => ({
  opacity: fadesByOpacity && material.opacity === alpha ? 1 : material.opacity,
})

export const unfadedOf = (material: Material): Unfaded => readers.get(patchOf(material)!)?.() ?? material

/** A clone keeps its source's tint until it gets one of its own. */
export function dropTint(material: Material & { color: Color }): void {
  const [tinted, own] = tints.get(material) ?? []
  if (tinted?.equals(material.color)) material.color.copy(own!)
  tints.delete(material)
}

/** Has `clone` and `toJSON` give the material as it is at alpha 1. */
export function keepFadeOutOfClones(patch: Patch, read = () => withoutBind(patch)): void {
  const { material, own } = patch
  readers.set(patch, read)
  for (const name of ['clone', 'toJSON'] as const) {
    const method = Reflect.get(material, name) as (...call: unknown[]) => Material & { color: Color }
    function value(this: Material, ...call: unknown[]): object {
      const { opacity, color } = read()
      const made = Object.assign(method.apply(this, call), own, { opacity })
      if (color && name === 'clone') tints.set(made, [made.color.clone(), color.clone()])
      return made
    }
    Object.defineProperty(material, name, { value, writable: true, configurable: true })
  }
}
