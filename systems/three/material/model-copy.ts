import { Color, type Material, NormalBlending, Vector4 } from 'three'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import type { NodeInputs } from '../compat/node-internals.ts'
import { hasOwnShader, isSameShader, type Surface } from '../surface/surface.ts'
import { ignoresAlpha } from './blending.ts'
import { isBound } from './bound.ts'
import { MaterialCopy } from './material-copy.ts'
import type { Drawable } from './materials.ts'
import { patchOf } from './patch.ts'
import { type Tint, tintOf, type Unfaded, unfadedOf, untinted } from './unfaded.ts'

type Tintable = Material & NodeInputs & { color: Color }

/** What an entity last gave its model. */
export interface Look {
  readonly color: Channels
  /** What lies over the lit surface, such as a flash, premultiplied. */
  readonly cover: Channels
}

export const WHITE: Channels = /* @__PURE__ */ Float64Array.of(1, 1, 1, 1)
const NO_LOOK: Look = { color: WHITE, cover: /* @__PURE__ */ new Float64Array(4) }

/** The shader of a glow divides by the factor to find its texel. */
const FAINTEST_FACTOR = 1e-6

/** By their patch, and by their `color`. */
const copies = /* @__PURE__ */ new WeakMap<object, ModelCopy>()

/** The copy that is this material, or that has this color. */
export const modelCopyOf = (part: object): ModelCopy | undefined => copies.get(patchOf(part) ?? part)

/** What a model's copy was made from, or else the material itself. A clone of a bound mesh arrives with such a copy. */
export const originalOf = (material: Material): Material => modelCopyOf(material)?.original ?? material

/** A `ShaderMaterial` keeps its color in uniforms, which a copy would share. */
export const isTintable = (material: Material): boolean =>
  (material as Tintable | undefined)?.color?.isColor === true && !hasOwnShader(material)

/**
 * A material that `bindObject` puts on a mesh. Its shader runs a surface, or else its color and opacity are multiplied
 * and a cover lies over it. Like copies share their shaders.
 */
export class ModelCopy extends MaterialCopy<Tintable> {
  readonly #coat = { factor: new Color(1, 1, 1), cover: new Vector4(0, 0, 0, 1) }
  #look: Look
  /** Where set, they stand for the original's. */
  #color: Color | undefined
  #opacity: number | undefined
  /** Set where the original is a clone that has the tint of an earlier entity in its color. */
  #inherited: Tint | undefined
  #hasMask = false
  #hasColorNode = false
  #hasOpacityNode = false

  constructor(material: Material, mesh: Drawable, look: Look) {
    super(originalOf(material) as Tintable, mesh)
    this.#look = look
    this.#inherited = tintOf(this.original)
    copies.set(this.patch, this)
    if (isTintable(material)) copies.set(this.material.color, this)
    Object.defineProperty(this.material, 'flashFill', { value: this.#coat.cover })
  }

  /** Without a surface, the copy is tinted. */
  show(surface: Surface<Vector4[]> | undefined): void {
    const { material, patch } = this
    // A new copy is up to date.
    if (patch.coat ?? patch.surface) this.catchUp()
    if (surface ? patch.coat : patch.surface) {
      this.#apply(NO_LOOK)
      // WebGLRenderer would go back to an earlier program with the uniforms of the last.
      material.dispose()
    }
    if (!isSameShader(surface, patch.surface)) material.needsUpdate = true
    this.#hasMask = !!surface?.mask
    patch.surface = surface
    patch.coat = surface ? undefined : this.#coat
    this.refresh()
  }

  /** Call it after the surface's lists of pairs have changed, or moved. */
  showPairs(pairs: Surface['pairs']): void {
    const { material, patch } = this
    if (pairs !== patch.surface!.pairs) {
      patch.surface = { ...patch.surface!, pairs }
      material.needsUpdate = true
    }
    patch.commit()
  }

  override follow(): boolean {
    const { material, patch } = this
    // The original may be the copy that the mesh has for its instances.
    if (this.isDriven) patch.instances?.follow()
    if (this.#hasMask) patch.followMasks()
    const hasNewNode =
      !!material.colorNode !== this.#hasColorNode || !!material.opacityNode !== this.#hasOpacityNode
    if (!super.follow() && !hasNewNode) return false
    this.refresh()
    return true
  }

  /** `bind` has written to the copy itself: `value`, and with `fades` the opacity. The look multiplies those too. */
  adopt(value: object, fades: boolean): void {
    const { color, opacity } = this.material
    if (value === color) (this.#color ??= new Color()).copy(color)
    if (fades) this.#opacity = opacity
    this.refresh()
  }

  /** Call it after the look, or the surface's values, have changed. */
  refresh(): void {
    this.#apply(this.#look)
    this.patch.commit()
  }

  /** Frees the copy. A clone of the mesh that still wears it looks like the original from now on. */
  dispose(): void {
    this.reset()
    this.patch.surface = this.#color = this.#opacity = this.#inherited = undefined
    this.#look = NO_LOOK
    this.refresh()
    this.material.dispose()
  }

  protected override unfaded(): Unfaded {
    const { material, original, patch } = this
    const opacity = isBound(material, 'opacity') ? 1 : (this.#opacity ?? unfadedOf(original).opacity)
    if (patch.coat) return { opacity, color: this.#look === NO_LOOK ? undefined : this.#ownColor() }
    return this.#joinsFades() ? { opacity } : super.unfaded()
  }

  #apply({ color, cover }: Look): void {
    const { material, original, patch } = this
    // The patch multiplies such a node, which may read the field too.
    this.#hasColorNode = !!material.colorNode
    this.#hasOpacityNode = !!material.opacityNode
    patch.alpha = color[ALPHA]
    if (this.#inherited) material.color.copy(untinted(this.#inherited, material.color))
    if (patch.coat) {
      // What an ended `bind` left on the copy lasts until now.
      if (this.#color && !isBound(material, 'color')) this.#color = undefined
      if (this.#opacity !== undefined && !isBound(material, 'opacity')) this.#opacity = undefined
      this.#tint(color, cover)
      material.opacity = (this.#opacity ?? original.opacity) * (this.#hasOpacityNode ? 1 : color[ALPHA])
    } else if (this.#joinsFades()) {
      // Any other value is an edit of the game's.
      if (material.opacity !== 1 && material.opacity !== original.opacity) this.#opacity = material.opacity
      patch.alpha *= this.#opacity ?? original.opacity
      material.opacity = 1
    }
  }

  #ownColor(): Color {
    return this.#color ?? untinted(this.#inherited, this.original.color)
  }

  #tint(color: Channels, cover: Channels): void {
    const { material } = this
    const { factor, cover: uniform } = this.#coat
    const faintest = this.patch.own.blending > NormalBlending ? FAINTEST_FACTOR : 0
    factor.r = Math.max(color[0], faintest)
    factor.g = Math.max(color[1], faintest)
    factor.b = Math.max(color[2], faintest)
    uniform.x = cover[0]
    uniform.y = cover[1]
    uniform.z = cover[2]
    uniform.w = 1 - cover[ALPHA]
    material.color.copy(this.#ownColor())
    if (!this.#hasColorNode) material.color.multiply(factor)
  }

  /** Whether `bind` fades the material too, unless a shader of the game's own shows that already. */
  #joinsFades(): boolean {
    const { material, patch } = this
    return (
      patch.fadesByOpacity &&
      !!patch.surface &&
      (!hasOwnShader(material) || ignoresAlpha(material, patch.own))
    )
  }
}
