// The stages of a surface in TSL. glsl.ts has the same for WebGLRenderer, with the reasons.
import { float, Fn, If, Loop, mix, vec2, vec3, vec4 } from 'three/tsl'
import type { Node } from 'three/webgpu'
import { GAMUT_TOLERANCE } from '../../../src/operations/gamut.ts'
import { LINEAR_FROM_LMS, LMS_FROM_OKLAB } from '../../../src/spaces/oklab.ts'
import type { Output } from '../output.ts'
import { FIT_STEPS, mapsGamut, type Shading, srgbMatrices, toMatrix3 } from './surface.ts'
import {
  cube,
  decode,
  encode,
  fromOklab,
  greatest,
  toOklab,
  transform,
  type Vec3,
  type Vec4,
} from './tsl-oklab.ts'
import { Group, NEUTRAL } from '../../../components/surface-groups.ts'

export interface Inputs {
  /** By `Group`. */
  readonly values: readonly Vec4[]
  /** Gives the texel once it is matched, and multiplied by the base. */
  readonly based: (texel: Vec3) => Vec3
  /** How much of the rim the pixel takes. */
  readonly edge: Node<'float'>
  readonly view: Node<'mat3'> | undefined
  readonly shading: Shading
  /** The gray that a glow or a stain does not show in. */
  readonly neutral: number | undefined
}

/** What one surface does to a pixel. `color` comes first. */
export interface PixelNodes {
  color(texel: Vec3): Vec3
  emissive(light: Vec3): Vec3
  cover(lit: Vec3): Vec3
}

const pull = (lab: Vec3, target: Vec4): Vec3 => lab.mul(target.w.oneMinus()).add(target.xyz)

const lift = (lightness: Node<'float'>, amount: Node<'float'>): Node<'float'> =>
  lightness.add(amount).clamp(lightness.min(0), lightness.max(1))

/** Lowers the chroma of the variable `rgb` until it fits the gamut, which is widened to hold the texel. */
function fit(rgb: Vec3, texel: Vec3, output: Output): void {
  const [toSrgb, fromSrgb] = srgbMatrices(output)
  const own = transform(toSrgb, texel).toVar()
  const outside = transform(toSrgb, rgb).toVar()
  const low = greatest(own.negate()).negate().min(0).toVar()
  const high = greatest(own).max(1).toVar()
  const excessOf = (color: Vec3): Vec3 => color.sub(color.clamp(low, high)).abs()
  If(greatest(excessOf(outside)).greaterThan(GAMUT_TOLERANCE), () => {
    const lab = toOklab(rgb, output).toVar()
    const kept = vec3(lab.x).toVar()
    const inside = cube(kept).clamp(low, high).toVar()
    const stride = transform(toMatrix3(LMS_FROM_OKLAB), lab).sub(kept).toVar()
    Loop(FIT_STEPS, () => {
      stride.mulAssign(0.5)
      const roots = kept.add(stride).toVar()
      const probe = transform(toMatrix3(LINEAR_FROM_LMS), cube(roots)).toVar()
      If(greatest(excessOf(probe)).equal(0), () => {
        kept.assign(roots)
        inside.assign(probe)
      }).Else(() => {
        outside.assign(probe)
      })
    })
    const excess = excessOf(outside).div(outside.sub(inside).abs().max(1e-9))
    rgb.assign(transform(fromSrgb, mix(outside, inside, greatest(excess))))
  })
}

// A node is computed where it is first used. So all that a branch shares with other code is a variable from before it.
export function createPixelNodes({ values, based, edge, view, shading, neutral }: Inputs): PixelNodes {
  const { output } = shading
  const moves = (group: Group, value: Vec4): Node<'bool'> =>
    value.notEqual(vec4(...(NEUTRAL[group] as [number, number, number, number]))).any()
  let reach: Node<'float'> = float(1)

  function toTurned(lab: Vec3, { x, y }: Vec4): Vec3 {
    return vec3(lab.x, lab.yz.mul(x).add(vec2(lab.z.negate(), lab.y).mul(y)))
  }

  const toLinear = (lab: Vec3, turn: Vec4): Vec3 => fromOklab(vec3(lab.x, lab.yz.mul(turn.w)), output)

  function finish(linear: Vec3, texel: Vec3): Vec3 {
    if (mapsGamut(shading)) fit(linear, decode(texel, output), output)
    const rgb = encode(linear.max(0), output).mul(values[Group.Factor].rgb)
    return view ? mix(rgb, view.mul(rgb), values[Group.Base].w).max(0) : rgb.max(0)
  }

  function color(texel: Vec3): Vec3 {
    const first = values[Group.FirstPull].mul(reach).toVar()
    const second = values[Group.SecondPull].mul(reach).toVar()
    const turn = values[Group.Turn].toVar()
    const rgb = decode(based(texel), output).toVar()
    const lifts = vec2(turn.z, values[Group.Rim].w).mul(reach).toVar()
    const pulls = moves(Group.FirstPull, first).or(moves(Group.SecondPull, second))
    If(moves(Group.Turn, turn).or(lifts.y.notEqual(0)).or(pulls), () => {
      const lab = toTurned(pull(toOklab(rgb, output), first), turn)
      const lifted = lift(lift(lab.x, lifts.x), lifts.y)
      rgb.assign(toLinear(pull(vec3(lifted, lab.yz), second), turn))
    })
    return finish(rgb, texel)
  }

  function emissive(light: Vec3): Vec3 {
    const turn = values[Group.Turn].toVar()
    const rgb = decode(light, output).toVar()
    If(moves(Group.Turn, turn).and(rgb.notEqual(vec3(0)).any()), () => {
      rgb.assign(toLinear(toTurned(toOklab(rgb, output), turn), turn))
    })
    return finish(rgb, light)
  }

  return {
    color(texel) {
      if (neutral !== undefined) reach = greatest(texel.sub(neutral).abs()).min(1)
      return Fn(() => color(texel))()
    },
    emissive: (light) => Fn(() => emissive(light))(),
    cover(lit) {
      const cover = values[Group.Cover]
      const laid = cover.rgb.add(values[Group.Rim].rgb.mul(edge).mul(cover.w.oneMinus()))
      return lit.mul(cover.w.oneMinus()).add(mix(vec3(cover.w.mul(neutral ?? 0)), laid, reach))
    },
  }
}
