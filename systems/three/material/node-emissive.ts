// Selective bloom in WebGPURenderer reads `emissive` through a second render target.
import {
  diffuseColorNode,
  emissiveNode,
  type Node,
  type NodeBuilder,
  type NodeMaterial,
  targetsOf,
} from '../compat/node-internals.ts'

/**
 * Counts the light of a cover as emissive, and returns the pixel unchanged. A cover sums up paint and light, so its light
 * is taken as what it lifts white above white. `onWhite` is that covered white, and `weight` the share of the texel that is there.
 */
export function emitCover(
  material: NodeMaterial,
  builder: NodeBuilder,
  pixel: Node,
  onWhite: Node,
  weight: Node | number = 1,
): Node {
  const targets = targetsOf(material, builder)
  if (!targets) return pixel
  // By default that target is not blended, so it would show the whole quad of a sprite, and no fade.
  const share = targets.getBlendMode('emissive').blending ? weight : diffuseColorNode(material).w
  // The pixel reads `emissive` too, so it must be computed first.
  const kept = pixel.toVar()
  const emissive = emissiveNode(material)
  emissive.assign(emissive.add(onWhite.sub(1).max(0).mul(share)))
  return kept
}
