// The steps of a surface in TSL. glsl.ts has the same for WebGLRenderer.
import type { Matrix3 } from 'three'
import { float, mat3, mix, sRGBTransferEOTF, sRGBTransferOETF, vec2, vec3 } from 'three/tsl'
import type { Node } from 'three/webgpu'
import { LMS_FROM_OKLAB, OKLAB_FROM_LMS } from '../../../src/spaces/oklab.ts'
import type { Output } from '../output.ts'
import { coneMatrices, toMatrix3 } from './surface.ts'
import { Group } from '../../../components/surface-groups.ts'

export type Vec3 = Node<'vec3'>

export interface Inputs {
  /** By `Group`. */
  readonly values: readonly Node<'vec4'>[]
  readonly mask: Node<'float'>
  readonly view: Node<'mat3'>
  readonly output: Output
  /** The gray that a glow or a stain does not show in. */
  readonly neutral: number | undefined
}

/** What one surface does to a pixel. `color` comes first. */
export interface PixelNodes {
  color(texel: Vec3): Vec3
  emissive(light: Vec3): Vec3
  cover(lit: Vec3): Vec3
}

const transform = (matrix: Matrix3, vector: Vec3): Vec3 => mat3(matrix).mul(vector)

export function createPixelNodes({ values, mask, view, output, neutral }: Inputs): PixelNodes {
  const [toCones, fromCones] = coneMatrices(output)
  let reach: Node<'float'> = float(1)

  function toOklab(rgb: Vec3): Vec3 {
    const cones = transform(toCones, output.encodes ? (sRGBTransferEOTF(rgb) as Vec3) : rgb)
    return transform(toMatrix3(OKLAB_FROM_LMS), cones.sign().mul(cones.abs().pow(vec3(1 / 3))))
  }

  function turn(lab: Vec3): Vec3 {
    const { x, y } = values[Group.Turn]
    return vec3(lab.x, lab.yz.mul(x).add(vec2(lab.z.negate(), lab.y).mul(y)))
  }

  function finish(lab: Vec3): Vec3 {
    const factor = values[Group.Factor]
    const roots = transform(toMatrix3(LMS_FROM_OKLAB), vec3(lab.x, lab.yz.mul(values[Group.Turn].w)))
    const linear = transform(fromCones, roots.mul(roots).mul(roots)).max(0)
    const rgb = (output.encodes ? (sRGBTransferOETF(linear) as Vec3) : linear).mul(factor.rgb)
    return mix(rgb, view.mul(rgb), values[Group.Base].w).max(0)
  }

  function toward(lab: Vec3, group: Group): Vec3 {
    const target = values[group].mul(reach)
    return lab.mul(target.w.oneMinus()).add(target.xyz)
  }

  return {
    color(texel) {
      if (neutral !== undefined) {
        const away = texel.sub(neutral).abs()
        reach = away.r.max(away.g).max(away.b).min(1)
      }
      const lab = turn(
        toward(toOklab(texel.mul(mix(vec3(1), values[Group.Base].rgb, mask))), Group.FirstPull),
      )
      const lightness = lab.x.add(values[Group.Turn].z.mul(reach)).clamp(lab.x.min(0), lab.x.max(1))
      return finish(toward(vec3(lightness, lab.yz), Group.SecondPull))
    },
    emissive: (light) => finish(turn(toOklab(light))),
    cover(lit) {
      const cover = values[Group.Cover]
      return lit.mul(cover.w.oneMinus()).add(mix(vec3(cover.w.mul(neutral ?? 0)), cover.rgb, reach))
    },
  }
}
