// The matching of a texel's color in TSL. src/layer/match.ts does it to one color, and has the reasons.
import {
  Break,
  float,
  Fn,
  If,
  int,
  ivec2,
  Loop,
  mix,
  select,
  smoothstep,
  sRGBTransferOETF,
  vec2,
  vec3,
  vec4,
} from 'three/tsl'
import type { Node } from 'three/webgpu'
import { Match, Pair } from '../../../src/layer/pairs.ts'
import type { Output } from '../output.ts'
import { srgbMatrices } from './surface.ts'
import {
  decode,
  encode,
  type Float,
  fromOklab,
  greatest,
  toOklab,
  transform,
  TINY,
  type Vec2,
  type Vec3,
  type Vec4,
} from './tsl-oklab.ts'

export interface MatchInputs {
  /** The groups from `MatchGroup.Lists` on, and how to read the texture that they point into. */
  readonly lists: readonly Vec4[]
  readonly readPair: (at: Node<'ivec2'>) => Vec4
  /** The first two groups of a pair, whose `to` is `base` where `painted` is 1. */
  readonly paint: readonly Vec4[] | undefined
  readonly painted: Float
  readonly base: Vec3
  readonly mask: Float | undefined
  readonly output: Output
}

/** Two variables: the share that is asked for and the nearness, and where it takes the texel. */
interface Claim {
  readonly ask: Vec2
  readonly goal: Vec4
}

const isExact = (nearness: Float): Node<'bool'> => nearness.greaterThan(Match.ExactNearness / 2)
const cubed = (value: Float): Float => value.mul(value).mul(value)

/** A pair's cover, and its nearness at full cover. */
const near = /* @__PURE__ */ Fn(
  ([lab, code, head, from]: [Vec3, Vec3, Vec4, Vec4]) => {
    const apart = greatest(code.sub(head.rgb).abs()).toVar()
    const own = lab.x.max(Match.Darkest).toVar()
    const other = from.x.max(Match.Darkest).toVar()
    const offset = vec3(lab.yz.div(own).sub(from.yz.div(other)), own.div(other).log().mul(Match.Shading))
    const away = offset.length().min(apart.sqrt().mul(from.w)).toVar()
    const result = vec2(0, away.mul(away).add(Match.Blur).pow(-2)).toVar()
    If(apart.lessThan(Match.HalfByte), () => {
      result.assign(vec2(1, Match.ExactNearness))
    }).ElseIf(away.lessThan(head.w), () => {
      result.x.assign(smoothstep(0, 0.5, away.div(head.w).oneMinus()))
    })
    return result
  },
  { lab: 'vec3', code: 'vec3', head: 'vec4', source: 'vec4', return: 'vec2' },
)

/** Where a pair takes the texel. `keepsRest` is 0 under a mask, where a texel need not be like `from` at all. */
const carry = /* @__PURE__ */ Fn(
  ([lab, from, to, nearness, keepsRest]: [Vec3, Vec4, Vec4, Float, Float]) => {
    const goal = to.toVar()
    If(isExact(nearness).not(), () => {
      const own = lab.x.max(0).toVar()
      const ratio = select(
        own.lessThan(from.x),
        own.div(from.x),
        own.max(Match.Shadow).div(from.x.max(Match.Shadow)),
      ).toVar()
      goal.assign(vec4(to.xyz.mul(ratio), to.w))
      If(keepsRest.greaterThan(0), () => {
        const lightness = cubed(own)
          .add(cubed(ratio).mul(cubed(to.x).sub(cubed(from.x))))
          .max(TINY)
          .pow(1 / 3)
          .toVar()
        const damping = select(own.lessThan(lightness), own.div(lightness), float(1)).toVar()
        const rest = lab.yz.sub(from.yz.mul(ratio)).toVar()
        const cos = from.yz.dot(to.yz).add(damping.mul(damping).mul(Match.Gray))
        const sin = from.y.mul(to.z).sub(from.z.mul(to.y))
        const size = from.yz.length().mul(from.yz.length().max(to.yz.length())).add(Match.Gray)
        const turned = rest.mul(cos).add(vec2(rest.y.negate(), rest.x).mul(sin)).div(size)
        goal.assign(vec4(lightness, goal.yz.add(turned), to.w))
      })
    })
    return goal
  },
  { lab: 'vec3', source: 'vec4', dest: 'vec4', nearness: 'float', keepsRest: 'float', return: 'vec4' },
)

const createClaim = (): Claim => ({ ask: vec2(0).toVar(), goal: vec4(0).toVar() })

function claimList(lab: Vec3, code: Vec3, list: Vec4, readPair: MatchInputs['readPair']): Claim {
  const { ask, goal } = createClaim()
  const total = float(0).toVar()
  Loop({ start: int(0), end: int(list.z) }, ({ i }) => {
    const read = (group: number): Vec4 =>
      readPair(ivec2(int(list.x).add(i.mul(Pair.Texels)).add(group), int(list.y))).toVar()
    const from = read(1)
    const found = near(lab, code, read(0), from).toVar()
    If(found.x.greaterThan(0), () => {
      const nearness = found.x.mul(found.y).toVar()
      total.addAssign(nearness)
      goal.assign(mix(goal, carry(lab, from, read(2), found.y, float(1)), nearness.div(total)))
      ask.assign(ask.max(vec2(found.x.mul(list.w), nearness)))
      If(isExact(total), () => {
        Break()
      })
    })
  })
  return { ask, goal }
}

function claimPaint(lab: Vec3, code: Vec3, [head, from]: readonly Vec4[], inputs: MatchInputs): Claim {
  const { painted, mask, output } = inputs
  const { ask, goal } = createClaim()
  If(painted.greaterThan(0), () => {
    const base = decode(inputs.base, output).toVar()
    const found = near(lab, code, head, from).toVar()
    const to = vec4(toOklab(base, output), greatest(base).sub(1).max(0))
    goal.assign(carry(lab, from, to, found.y, float(mask ? 0 : 1)))
    ask.assign(vec2(1, found.y).mul(mask?.min(1) ?? found.x))
  })
  return { ask, goal }
}

/** Gives the recolored texel. Its inputs, like all that a branch shares with other code, must be variables already. */
export function matchTexel(texel: Vec3, inputs: MatchInputs): Vec3 {
  const { lists, readPair, paint, painted, output } = inputs
  const result = texel.toVar()
  If(lists.reduce((sum, list) => sum.add(list.w), painted).greaterThan(0), () => {
    const rgb = decode(result, output).toVar()
    const lab = toOklab(rgb, output).toVar()
    const inSrgb = transform(srgbMatrices(output)[0], rgb).toVar()
    const code = (sRGBTransferOETF(inSrgb.abs().max(TINY)) as Vec3).mul(inSrgb.sign()).toVar()
    const claims = lists.map((list) => claimList(lab, code, list, readPair))
    if (paint) claims.push(claimPaint(lab, code, paint, inputs))
    const [mean, asked, granted] = [vec4(0).toVar(), float(0).toVar(), float(0).toVar()]
    for (const own of claims) {
      If(own.ask.x.greaterThan(0), () => {
        const [room, rivals] = [float(1).toVar(), float(0).toVar()]
        for (const { ask } of claims) {
          const lead = ask.y.sub(own.ask.y).div(ask.y.add(own.ask.y)).toVar()
          room.subAssign(lead.max(0).mul(ask.x))
          rivals.addAssign(lead.abs().oneMinus().max(0).mul(ask.x))
        }
        const grant = own.ask.x.mul(room.div(rivals).clamp(0, 1)).toVar()
        mean.addAssign(own.goal.mul(grant))
        asked.addAssign(own.ask.x)
        granted.addAssign(grant)
      })
    }
    If(granted.greaterThan(0), () => {
      const goal = mix(vec4(lab, 0), mean.div(granted), asked.min(1)).toVar()
      result.assign(encode(fromOklab(goal.xyz, output).min(greatest(rgb).max(goal.w.add(1))), output))
    })
  })
  return result
}
