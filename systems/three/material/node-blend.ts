// What a blend asks of a shader for WebGPURenderer. glsl-blend.ts has the reasons.
import type { Node } from '../compat/node-internals.ts'
import { type Blend, HIDDEN_ALPHA } from './blending.ts'

export const greatest = (rgb: Node): Node => rgb.x.max(rgb.y).max(rgb.z)

/** The share of a premultiplied pixel that is there. `alpha` has been multiplied by `fade`. */
export const weightOf = (rgb: Node, alpha: Node, fade: Node): Node =>
  greatest(rgb)
    .max(alpha.div(fade.max(HIDDEN_ALPHA)))
    .max(1e-6)
    .min(1)

/** Does what a faded alpha leaves undone. */
export function fadeToEmpty(pixel: Node, { fadesColor, empty }: Blend, fade: Node): Node {
  const faded = fadesColor ? pixel.setXYZ(pixel.xyz.mul(fade)) : pixel
  return empty ? faded.add(fade.oneMinus().mul(empty)) : faded
}
