import { Color, type Material, Vector4 } from 'three'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import { hasOwnShader } from '../surface/surface.ts'
import type { NodeInputs } from '../compat/node-internals.ts'
import { neutralOf } from './blending.ts'
import type { Drawable } from './materials.ts'
import { ModelCopy } from './model-copy.ts'

export type Tintable = Material & NodeInputs & { color: Color }

/** A `ShaderMaterial` keeps its color in uniforms, which a copy would share. */
export const isTintable = (material: Material): material is Tintable =>
  (material as Tintable | undefined)?.color?.isColor === true && !hasOwnShader(material)

/** The shader of a glow divides by the factor to find its texel. */
const FAINTEST_FACTOR = 1e-6

/** A copy whose color and opacity are multiplied, and that a cover can lie over. */
export class TintedCopy extends ModelCopy<Tintable> {
  readonly #paint = { factor: new Color(1, 1, 1), cover: new Vector4(0, 0, 0, 1) }
  #hasColorNode = false
  #hasOpacityNode = false

  constructor(material: Tintable, mesh: Drawable) {
    super(material, mesh)
    this.patch.paint = this.#paint
    Object.defineProperty(this.material, 'flashFill', { value: this.#paint.cover })
  }

  /** Whether `paint` would now give something else for the same colors. */
  needsPaint(): boolean {
    const { colorNode, opacityNode } = this.material
    return this.follow() || !!colorNode !== this.#hasColorNode || !!opacityNode !== this.#hasOpacityNode
  }

  /** `cover` is premultiplied. */
  paint(color: Channels, cover: Channels): void {
    const { material, original, patch } = this
    const { factor, cover: uniform } = this.#paint
    const faintest = neutralOf(material) === undefined ? 0 : FAINTEST_FACTOR
    factor.r = Math.max(color[0], faintest)
    factor.g = Math.max(color[1], faintest)
    factor.b = Math.max(color[2], faintest)
    uniform.x = cover[0]
    uniform.y = cover[1]
    uniform.z = cover[2]
    uniform.w = 1 - cover[ALPHA]
    // The patch multiplies such a node, which may read the field too.
    this.#hasColorNode = !!material.colorNode
    this.#hasOpacityNode = !!material.opacityNode
    material.color.copy(original.color)
    if (!this.#hasColorNode) material.color.multiply(factor)
    material.opacity = original.opacity * (this.#hasOpacityNode ? 1 : color[ALPHA])
    patch.alpha = color[ALPHA]
    patch.commit()
  }
}
