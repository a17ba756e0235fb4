// Puts a material's surfaces into its shader for WebGPURenderer.
import {
  batchIndirectIndex,
  diffuseColor,
  float,
  Fn,
  instanceIndex,
  int,
  ivec2,
  materialEmissive,
  materialOpacity,
  materialReference,
  mix,
  normalView,
  positionViewDirection,
  texture,
  textureLoad,
  uniform,
  varying,
  vec2,
  vec3,
  vec4,
} from 'three/tsl'
import type { Node, NodeMaterial } from 'three/webgpu'
import { lend } from '../compat/lend.ts'
import { checkLimits } from '../compat/webgpu-limits.ts'
import { blendOf, ignoresAlpha, neutralOf } from '../material/blending.ts'
import { fadeToEmpty, weightOf } from '../material/node-blend.ts'
import { emitCover } from '../material/node-emissive.ts'
import { fadeOf } from '../material/node-patch.ts'
import { type Patch, PATCH_KEY, patchOf } from '../material/patch.ts'
import type { NodeBuilder } from '../compat/node-internals.ts'
import { showScreenNodes } from '../screen/tsl-screen.ts'
import type { Surface, SurfaceNodes } from './surface.ts'
import { matchTexel, type MatchInputs } from './tsl-match.ts'
import type { Float, Vec3, Vec4 } from './tsl-oklab.ts'
import { createPixelNodes, type PixelNodes } from './tsl.ts'
import type { ValueTexture } from './value-texture.ts'
import { FLAT_RIM, Group, MatchGroup } from '../../../components/surface-groups.ts'

type LitMaterial = NodeMaterial & { emissiveNode?: Vec3 | null }

function fetchValues({ texture: layers, width, size, depth }: ValueTexture, { object }: NodeBuilder): Vec4[] {
  const index = 'isBatchedMesh' in object ? batchIndirectIndex : instanceIndex
  const at = int(float(index).min(size - 1))
  // The WebGL backend would make an integer `flat`, which Metal emulates at great cost. The middle of a texel leaves
  // room for the error of interpolation.
  const texel = ivec2(varying(vec2(float(at.mod(int(width))), float(at.div(int(width)))).add(0.5)))
  return Array.from({ length: depth }, (_, group) => textureLoad(layers, texel).depth(int(group)))
}

/** Reads the pairs of the material that is being drawn. A `materialReference` to a texture can only be sampled. */
function readPairsOf(patch: Patch, surface: Surface): MatchInputs['readPair'] {
  const field = patch.fieldOf(surface)
  const pairs = texture(surface.pairs!.texture)
  // A texture node's own update is three's.
  uniform(0)
    .onObjectUpdate(({ material }) => void (pairs.value = patchOf(material!)![field]!.pairs!.texture))
    .toVar()
  return (at) => pairs.load(at)
}

/** Every lit material of three's has `emissive`. A `fragmentNode` takes the place of its lighting. */
function edgeOf(material: LitMaterial, builder: NodeBuilder): Float {
  if (!('emissive' in builder.material) || material.fragmentNode) return float(FLAT_RIM)
  const away = normalView.dot(positionViewDirection).abs().oneMinus().toVar()
  // A normal of length 0 gives NaN, which fails the comparison.
  return away.greaterThan(0).select(away.mul(away), float(0))
}

/** Like materials share a shader, so it reads a surface through the material that is being drawn. */
function stepsOf(patch: Patch, surface: Surface, edge: Float, builder: NodeBuilder): PixelNodes {
  const { values, paint, pairs, shading } = surface
  const read = <Type>(path: string, type: string): Node<Type> =>
    materialReference(`${PATCH_KEY}.${patch.fieldOf(surface)}.${path}`, type) as unknown as Node<Type>
  const isModel = Array.isArray(values)
  if (!isModel) values.sendAll()
  const groups = isModel
    ? values.map((_, i) => read<'vec4'>(`values.${i}`, 'vec4'))
    : fetchValues(values, builder)

  function based(texel: Vec3): Vec3 {
    const base = groups[Group.Base].rgb.toVar()
    const mask = surface.mask && read<'vec4'>('mask', 'texture').r.toVar()
    const share = mask ?? float(1)
    if (!paint && !pairs) return texel.mul(mix(vec3(1), base, share))
    const painted: Float = (paint && !isModel ? groups[MatchGroup.Painted].x : float(paint ? 1 : 0)).toVar()
    const matched = matchTexel(texel, {
      lists: pairs ? groups.slice(MatchGroup.Lists).map((list) => list.toVar()) : [],
      readPair: (pairs && readPairsOf(patch, surface))!,
      paint: paint?.map((_, i) => read<'vec4'>(`paint.${i}`, 'vec4').toVar()),
      painted,
      base,
      mask,
      output: shading.output,
    })
    return matched.mul(mix(vec3(1), base, share.mul(painted.oneMinus())))
  }

  return createPixelNodes({
    values: groups,
    based,
    edge,
    view: patch.showsView(surface) ? read<'mat3'>('shading.view', 'mat3') : undefined,
    shading,
    neutral: neutralOf(patch.material),
  })
}

/** The fields that put the surfaces into a node material while it is set up. */
function createFields(material: LitMaterial, builder: NodeBuilder): object {
  const patch = patchOf(builder.material)!
  const steps = patch.surfaces.map((surface) => stepsOf(patch, surface, edgeOf(material, builder), builder))
  const blend = blendOf(patch.material, patch.own, material.premultipliedAlpha)
  const fade = fadeOf(patch, material as never, builder) as unknown as Node<'float'>
  let weight: Node<'float'> | undefined
  const weigh = (rgb: Vec3, alpha: Node<'float'>, faded = fade): void => {
    weight = weightOf(rgb as never, alpha as never, faded as never) as unknown as Node<'float'>
  }
  const run = (step: keyof PixelNodes, rgb: Vec3): Vec3 =>
    steps.reduce((color, each) => each[step](color), rgb)
  /** Runs a step on the color that a premultiplied pixel would have if it were whole. */
  const runOnWhole = (step: keyof PixelNodes, rgb: Vec3): Vec3 =>
    weight ? run(step, rgb.div(weight)).mul(weight) : run(step, rgb)
  function cover(lit: Vec3): Vec3 {
    const [covered, onWhite] = [runOnWhole('cover', lit), run('cover', vec3(1))]
    return emitCover(material as never, builder, covered as never, onWhite as never, weight as never) as never
  }

  // Such nodes make the pixel by themselves, so everything goes on top of them.
  const field = material.fragmentNode ? 'fragmentNode' : 'outputNode'
  if (material[field] && !('isOutputStructNode' in material[field])) {
    const pixel = vec4(material[field] as Vec4)
    const isLast = field === 'outputNode'
    // An `outputNode` may have taken its alpha from the faded material.
    const alpha = isLast ? pixel.a.min(fade) : pixel.a.mul(fade)
    if (blend.isPremultiplied) weigh(pixel.rgb, alpha)
    // three premultiplies before an `outputNode`, by the faded alpha.
    else if (isLast && blendOf(patch.material, patch.own, false).isPremultiplied)
      weigh(pixel.rgb, alpha, float(1))
    const rgb = Fn(() => cover(runOnWhole('color', pixel.rgb)))()
    const faded = vec4(rgb, ignoresAlpha(patch.material, patch.own) ? fade : alpha)
    return { [field]: isLast ? fadeToEmpty(faded as never, blend, fade as never) : faded, fadesLater: isLast }
  }

  const setupVariants = material.setupVariants.bind(material)
  const setupLighting = material.setupLighting.bind(material)
  return {
    // It comes between the diffuse color and all that is made of it.
    setupVariants(...call: Parameters<typeof setupVariants>) {
      const texel = diffuseColor.toVar()
      if (blend.isPremultiplied) weigh(texel.rgb, texel.a)
      diffuseColor.rgb.assign(runOnWhole('color', texel.rgb))
      setupVariants(...call)
    },
    setupLighting(...call: Parameters<typeof setupLighting>) {
      const light = material.emissiveNode ?? ('emissive' in builder.material && materialEmissive)
      const takeBack = lend(material, light ? { emissiveNode: run('emissive', vec3(light)) } : {})
      try {
        return cover(vec3(setupLighting(...call) as Vec3))
      } finally {
        takeBack()
      }
    },
  }
}

export const SURFACE_NODES: SurfaceNodes = {
  opacity: materialOpacity as unknown as SurfaceNodes['opacity'],
  showScreen: showScreenNodes as unknown as SurfaceNodes['showScreen'],
  setUp(material, builder, build) {
    checkLimits(builder)
    const takeBack = lend(material, createFields(material as unknown as LitMaterial, builder))
    try {
      build()
    } finally {
      takeBack()
    }
  },
}
