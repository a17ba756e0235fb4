// A fade overrides a material's fields. What the game makes of that material must not keep them for good.
import type { Color, Material, ShaderMaterial } from 'three'
import { type Patch, patchOf } from './patch.ts'

type Colored = Material & { color: Color }

/** The fields of a material that a fade or a tint stands in for. */
export interface Unfaded {
  readonly opacity: number
  /** Set while the material's color is tinted. */
  readonly color?: Color
}

const readers = /* @__PURE__ */ new WeakMap<object, () => Unfaded>()

/** For the clone of a tinted copy: the color that it got, and that color without the tint. */
export type Tint = readonly [tinted: Color, own: Color]

const tints = /* @__PURE__ */ new WeakMap<Material, Tint>()

export const tintOf = (material: Material): Tint | undefined => tints.get(material)

/** A color that the game has changed since holds no tint. */
export const untinted = (tint: Tint | undefined, color: Color): Color =>
  tint?.[0].equals(color) ? tint[1] : color

/** An opacity that `bind` wrote is a fade. One that the game has set since is not. */
export const withoutBind = ({ material, alpha, fadesByOpacity }: Patch): Unfaded => ({
  opacity: fadesByOpacity && material.opacity === alpha ? 1 : material.opacity,
})

export const unfadedOf = (material: Material): Unfaded => readers.get(patchOf(material)!)?.() ?? material

/** The method stays out of `Object.keys`, and so out of copies. */
function afterCall(material: Material, name: 'clone' | 'toJSON', finish: (made: Colored) => void): void {
  const method = Reflect.get(material, name) as (...call: unknown[]) => Colored
  function value(this: Material, ...call: unknown[]): Colored {
    const made = method.apply(this, call)
    finish(made)
    return made
  }
  Object.defineProperty(material, name, { value, writable: true, configurable: true })
}

function noteTint(clone: Colored, own: Color | undefined): void {
  if (!own) return
  const tint = [clone.color.clone(), own.clone()] as const
  tints.set(clone, tint)
  afterCall(clone, 'clone', (next) => noteTint(next, untinted(tint, clone.color)))
}

/** Has `clone` and `toJSON` give the material as it is at alpha 1. */
export function keepFadeOutOfClones(patch: Patch, read = () => withoutBind(patch)): void {
  const { material, own } = patch
  function dropFade(made: object): object {
    // They carry the instances' alphas. On a geometry without those, they would show as black.
    if (patch.hasAlphaAsVertexColors) Object.assign(made, { vertexColors: false })
    const { opacity } = read()
    // `bind` fades a `ShaderMaterial` through this too.
    const uniform = (made as Partial<ShaderMaterial>).uniforms?.opacity
    if (uniform?.value === material.opacity) uniform.value = opacity
    return Object.assign(made, own, { opacity })
  }
  readers.set(patch, read)
  afterCall(material, 'toJSON', dropFade)
  afterCall(material, 'clone', (clone) => noteTint(dropFade(clone) as Colored, read().color))
}
