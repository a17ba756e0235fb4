// The patch for WebGPURenderer. It copies a classic material's own fields to a node material, so it serves both kinds.
import type { BatchedMesh } from 'three'
import { checkSupported } from '../compat/releases.ts'
import type { SurfaceNodes } from '../surface/surface.ts'
import { colorsTextureOf } from '../compat/three-internals.ts'
import {
  diffuseColorNode,
  instanceColorNode,
  type Node,
  type NodeBuilder,
  type NodeMaterial,
  referenceNode,
} from '../compat/node-internals.ts'
import { makeNodesInvariant } from '../compat/invariance.ts'
import type { Observer } from '../compat/observer.ts'
import { wrapMethod } from '../compat/wrap-method.ts'
import { type Blend, blendOf, HIDDEN_ALPHA, ignoresAlpha, replacesAlpha } from './blending.ts'
import { alphaAttributeOf, SPARE_ALPHA } from './materials.ts'
import { fadeToEmpty, greatest, weightOf } from './node-blend.ts'
import { emitCover } from './node-emissive.ts'
import { observePatch } from './observe-patch.ts'
import { type Patch, PATCH_KEY, patchOf } from './patch.ts'
import { hasBeenSolid } from './solid-fade.ts'

type Hook<Result, More extends unknown[] = []> = (builder: NodeBuilder, ...more: More) => Result

const uniform = (material: NodeMaterial, path: string, type: string): Node =>
  referenceNode(material, `${PATCH_KEY}.${path}`, type)

/** The RGBA of the instance being drawn, if the object has instances with an alpha. */
export function readInstanceColor(
  material: NodeMaterial,
  { object, geometry }: Pick<NodeBuilder, 'object' | 'geometry'>,
): Node | undefined {
  if ('isBatchedMesh' in object)
    return colorsTextureOf(object as BatchedMesh) ? instanceColorNode(material, true) : undefined
  const name = alphaAttributeOf(geometry)
  return 'isInstancedBufferAttribute' in (geometry.attributes[name] ?? {})
    ? instanceColorNode(material, false, name)
    : undefined
}

/** The same, if the material shows those alphas. */
const instanceOf = (patch: Patch, material: NodeMaterial, builder: NodeBuilder): Node | undefined =>
  patch.alphaAttribute ? readInstanceColor(material, builder) : undefined

export const isShown = (instanceColor: Node): Node => instanceColor.w.greaterThan(HIDDEN_ALPHA)

export function fadeOf(patch: Patch, material: NodeMaterial, builder: NodeBuilder): Node {
  const fade = uniform(material, 'fade', 'float')
  const instance = instanceOf(patch, material, builder)
  return instance ? fade.mul(instance.w) : fade
}

function surfaceNodesOf({ surfaces }: Patch): SurfaceNodes {
  const nodes = surfaces[0]?.shading.nodes
  if (nodes) return nodes
  throw new Error(
    "A surface in WebGPURenderer needs the createUploader of 'bitecs-color/webgpu', but this one is from 'bitecs-color/three'",
  )
}

/** Gives a hidden instance a negative w, which is out of view. A discard would cost the early depth test. */
export function hideInstance(position: Node, instance: Node | undefined): Node {
  if (!instance) return position
  const shown = isShown(instance).toFloat()
  return position.mul(shown).sub(shown.oneMinus())
}

function setUpDiffuseColor(
  patch: Patch,
  material: NodeMaterial,
  builder: NodeBuilder,
  inner: Hook<void>,
): void {
  const { colorNode, opacityNode, alphaTestNode } = material
  const fade = fadeOf(patch, material, builder)
  const instance = instanceOf(patch, material, builder)
  // Such a node takes the place of what `hideInstance` gives.
  if (instance && material.vertexNode) isShown(instance).not().discard()
  // Such nodes take the place of `color` and `opacity`, which otherwise carry the factor.
  if (colorNode && patch.coat) material.colorNode = colorNode.mul(uniform(material, 'coat.factor', 'color'))
  const opacity = (): Node => material.opacityNode ?? surfaceNodesOf(patch).opacity
  if (opacityNode || patch.surface) material.opacityNode = opacity().mul(uniform(material, 'fade', 'float'))
  if (instance && patch.alphaAttribute === SPARE_ALPHA) material.opacityNode = opacity().mul(instance.w)
  // The threshold fades along, so a cutout keeps its outline.
  if (alphaTestNode || material.alphaTest > 0)
    material.alphaTestNode = fade.mul(alphaTestNode ?? referenceNode(material, 'alphaTest', 'float'))
  try {
    inner(builder)
  } finally {
    // The shadow pass borrows these nodes, for a material that has no patch.
    Object.assign(material, { colorNode, opacityNode, alphaTestNode })
  }
  const alpha = diffuseColorNode(material).w
  if (ignoresAlpha(patch.material, patch.own)) alpha.assign(fade)
  else if (replacesAlpha(patch.material)) alpha.assign(alpha.mul(fade))
}

/** The cover counts as far as the pixel's texel is there, and differs from the neutral color. */
function layCover(
  material: NodeMaterial,
  builder: NodeBuilder,
  pixel: Node,
  { neutral, isPremultiplied }: Blend,
  fade: Node,
): Node {
  const cover = uniform(material, 'coat.cover', 'vec4')
  const texel = pixel.xyz.div(uniform(material, 'coat.factor', 'color').max(1e-6))
  const weight = isPremultiplied ? weightOf(texel, pixel.w, fade) : undefined
  let laid = cover.xyz
  if (neutral !== undefined) {
    const reach = greatest((weight ? texel.div(weight) : texel).sub(neutral).abs()).min(1)
    laid = laid.mul(reach).add(cover.w.oneMinus().mul(reach.oneMinus()).mul(neutral))
  }
  const covered = pixel.setXYZ(pixel.xyz.mul(cover.w).add(weight ? laid.mul(weight) : laid))
  return emitCover(material, builder, covered, laid.add(cover.w), weight)
}

function setUpOutput(
  patch: Patch,
  material: NodeMaterial,
  builder: NodeBuilder,
  inner: Hook<Node, [Node]>,
  lit: Node,
): Node {
  const blend = blendOf(patch.material, patch.own, material.premultipliedAlpha)
  const fade = fadeOf(patch, material, builder)
  const pixel = inner(builder, patch.coat ? layCover(material, builder, lit, blend, fade) : lit)
  // Only a surface fades the alpha of a `fragmentNode`. Fading the color alone would blacken a premultiplied one.
  const isLeft = material.fadesLater ?? (material.fragmentNode && blend.isPremultiplied)
  return isLeft ? pixel : fadeToEmpty(pixel, blend, fade)
}

/** Returns the functions that get in front of later replacements of the hooks. */
export function patchNodes(patch: Patch): (() => void)[] {
  const { material } = patch
  // A copy of the material carries these hooks along, inside its own.
  function isOurs(builder: NodeBuilder): boolean {
    checkSupported('WebGPURenderer')
    return patchOf(builder.material) === patch
  }
  return [
    wrapMethod<Hook<void>>(material, 'setup', (self, inner, builder) =>
      isOurs(builder) && patch.surfaces.length > 0
        ? surfaceNodesOf(patch).setUp(self as NodeMaterial, builder, () => inner(builder))
        : inner(builder),
    ),
    wrapMethod<Hook<Node>>(material, 'setupVertex', (self, inner, builder) => {
      if (!isOurs(builder)) return inner(builder)
      if (hasBeenSolid(patch.mesh)) makeNodesInvariant(builder)
      return hideInstance(inner(builder), instanceOf(patch, self as NodeMaterial, builder))
    }),
    wrapMethod<Hook<void>>(material, 'setupDiffuseColor', (self, inner, builder) =>
      isOurs(builder) ? setUpDiffuseColor(patch, self as NodeMaterial, builder, inner) : inner(builder),
    ),
    wrapMethod<Hook<Node, [Node]>>(material, 'setupOutput', (self, inner, builder, output) =>
      isOurs(builder)
        ? setUpOutput(patch, self as NodeMaterial, builder, inner, output)
        : inner(builder, output),
    ),
    wrapMethod<Hook<Observer>>(material, 'setupObserver', (_, inner, builder) =>
      isOurs(builder) ? observePatch(inner(builder)) : inner(builder),
    ),
  ]
}
