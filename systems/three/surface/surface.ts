// What the shaders know of a surface.
import { Color, ColorManagement, LinearSRGBColorSpace, Matrix3 } from 'three'
import type { DataTexture, Material, Texture, Vector4 } from 'three'
import { GROUP_COUNT, MatchGroup } from '../../../components/surface-groups.ts'
import { MAX_LISTS } from '../../../src/layer/pairs.ts'
import type { Matrix } from '../../../src/math.ts'
import { LINEAR_FROM_LMS, LMS_FROM_LINEAR } from '../../../src/spaces/oklab.ts'
import type { Core } from '../../core.ts'
import { Gamut } from '../../modes.ts'
import type { PairTable } from '../../pair-lists.ts'
import type { Output } from '../output.ts'
import type { Node, NodeBuilder, NodeMaterial } from '../compat/node-internals.ts'
import type { Pass } from '../compat/passes.ts'
import { layoutOf } from './mask.ts'
import type { Paint } from './paint.ts'
import type { ValueTexture } from './value-texture.ts'

/** The TSL that only `bitecs-color/webgpu` brings. */
export interface SurfaceNodes {
  /** TSL's `materialOpacity`. */
  readonly opacity: Node
  /** Runs `build`, which sets the node material up, with the surfaces of `builder.material` in it. */
  setUp(material: NodeMaterial, builder: NodeBuilder, build: () => void): void
  /** Gives the pixel of a pipeline with the screen in it. */
  showScreen(screen: Screen, pixel: Node): Node
}

/** What the surfaces of one uploader share. */
export interface Shading {
  readonly output: Output
  readonly parts: Pick<Core, 'gamut'>
  /** The overlay's scene view, or the identity. */
  readonly view: Matrix3
  readonly nodes: SurfaceNodes | undefined
}

export type PairTexture = PairTable<DataTexture>

/** The values for one material: a model's, with a vector for each `Group`, or those of all instances. */
export interface Surface<Values = Vector4[] | ValueTexture> {
  readonly values: Values
  readonly mask: Texture | undefined
  readonly paint: Paint | undefined
  /** Set from the first list of pairs on. */
  readonly pairs: PairTexture | undefined
  readonly shading: Shading
}

/** A surface whose texel is what a pass draws. */
export interface Screen {
  readonly eid: number
  readonly pass: Pass
  surface: Surface<Vector4[]>
  /** False while the values change no pixel. The shader then skips them. */
  isActive: boolean
  /** Ends its binding. */
  readonly unbind: () => void
}

export const countGroups = (paint: Paint | undefined, pairs: PairTexture | undefined): number =>
  pairs ? MatchGroup.Lists + MAX_LISTS : paint ? MatchGroup.Lists : GROUP_COUNT

export const mapsGamut = ({ parts }: Shading): boolean => parts.gamut === Gamut.Map

/** Halvings of a pixel's chroma range. A straight line across what is left then finds the gamut's edge to within a byte. */
export const FIT_STEPS = 6

/** All that a surface's shader depends on. */
export const keyOfSurface = ({ mask, paint, pairs, shading }: Surface): string =>
  [
    shading.output.space,
    shading.output.encodes,
    mapsGamut(shading),
    !!shading.nodes,
    mask && layoutOf(mask),
    !!paint,
    !!pairs,
  ].join()

/** Whether a material can go from one to the other without being flagged. */
export const isSameShader = (one: Surface | undefined, other: Surface | undefined): boolean =>
  !one === !other && one?.mask === other?.mask && one?.pairs === other?.pairs && !one?.paint === !other?.paint

export const toMatrix3 = (rows: Matrix, out = new Matrix3()): Matrix3 => out.fromArray(rows).transpose()

type Pair = [to: Matrix3, from: Matrix3]

/** The matrices from three's working color space to linear sRGB, and back. */
export function srgbMatrices({ space }: Output): Pair {
  const primaries = [new Color(1, 0, 0), new Color(0, 1, 0), new Color(0, 0, 1)]
  const toSrgb = new Matrix3().fromArray(
    primaries.flatMap((primary) => ColorManagement.convert(primary, space, LinearSRGBColorSpace).toArray()),
  )
  return [toSrgb, toSrgb.clone().invert()]
}

/** The same for Oklab's cone responses. */
export function coneMatrices(output: Output): Pair {
  const [toSrgb, fromSrgb] = srgbMatrices(output)
  return [toMatrix3(LMS_FROM_LINEAR).multiply(toSrgb), fromSrgb.multiply(toMatrix3(LINEAR_FROM_LMS))]
}

/** Whether the shader is the game's: that of a `ShaderMaterial`, or of a material derived as troika's are. */
export const hasOwnShader = (material: Material): boolean => 'uniforms' in material
