// The easings of src/easing, for four tweens at once.
import { cosine, exp2 } from './approximations'
import { idsWithByte } from './dispatch'
import * as K from './generated/contract'
import { AnyTween, Scratch, Direction, EaseKind, Family } from './generated/contract'
import { addressOf, bytes, cell, floats, lowestId, QUAD, quadsOf, read } from './memory'
import {
  above,
  add,
  all,
  below,
  choose,
  div,
  greatest,
  least,
  mul,
  oneMinus,
  plus,
  scale,
  signedBy,
  square,
  sub,
  unless,
} from './vector'

const DIRECTION_COUNT = 3

/** Eases the progress for a block's members. */
export function easeBlock(tween: i32, block: i32, members: i32): void {
  const progresses = addressOf(Scratch.floats)
  const eased = members & ~idsWithByte(tween + AnyTween.ease, block, EaseKind.Linear)
  for (let quads = quadsOf(eased); quads; quads &= quads - 1) {
    const id = lowestId(block, quads)
    v128.store(cell<f32>(progresses, id), ease(tween, id, eased >> id, floats(progresses, id)))
  }
}

/** Eases the lanes in `members`, four bits. Neighbors mostly share a kind, so each kind present runs once. */
function ease(tween: i32, id: i32, members: i32, progress: v128): v128 {
  const kinds = addressOf(tween + AnyTween.ease)
  const isBetweenEnds = v128.and(above(progress, 0), below(progress, 1))
  let eased = progress
  for (let rest = members & QUAD; rest;) {
    const kind = <i32>read<u8>(kinds, id + ctz(rest))
    const hasKind = i32x4.eq(bytes(kinds, id), i32x4.splat(kind))
    eased = choose(v128.and(hasKind, isBetweenEnds), easeKind(kind, progress, tween, id), eased)
    rest &= ~i32x4.bitmask(hasKind)
  }
  return eased
}

function parameter(tween: i32, index: i32, id: i32): v128 {
  return floats(addressOf(tween + AnyTween.ease0 + index), id)
}

function easeKind(kind: i32, t: v128, tween: i32, id: i32): v128 {
  if (kind >= EaseKind.FirstFamily && kind < EaseKind.Count) {
    const index = <u32>(kind - EaseKind.FirstFamily)
    return easeFamily(t, index / DIRECTION_COUNT, index % DIRECTION_COUNT)
  }
  if (kind === EaseKind.Smoothstep) return mul(square(t), plus(scale(t, -2), 3))
  if (kind === EaseKind.Bezier) return followBezier(t, tween, id)
  if (kind !== EaseKind.Steps) return t
  const steps = parameter(tween, 0, id)
  return least(
    div(add(f32x4.floor(scale(mul(t, steps), K.STEP_SLACK)), parameter(tween, 1, id)), steps),
    all(1),
  )
}

function easeFamily(t: v128, family: i32, direction: i32): v128 {
  if (direction === Direction.In) return rise(t, family, false)
  if (direction === Direction.Out) return oneMinus(rise(oneMinus(t), family, false))
  const half = scale(rise(scale(least(t, oneMinus(t)), 2), family, true), 0.5)
  return choose(above(t, 0.5), oneMinus(half), half)
}

function bounce(x: v128, start: f32, end: f32): v128 {
  return mul(plus(x, -start), sub(all(end), x))
}

function rise(t: v128, family: i32, inOut: bool): v128 {
  if (family <= Family.Quint) {
    let result = square(t)
    for (let extra = 0; extra < family; extra++) result = mul(result, t)
    return result
  }
  if (family === Family.Sine) return oneMinus(cosine(scale(t, 0.25)))
  if (family === Family.Circ) return oneMinus(f32x4.sqrt(mul(oneMinus(t), plus(t, 1))))
  const before = plus(t, -1)
  if (family === Family.Back)
    return mul(square(t), add(t, scale(before, inOut ? K.BACK_IN_OUT_OVERSHOOT : K.BACK_OVERSHOOT)))
  if (family === Family.Bounce) {
    const x = scale(before, -K.BOUNCE_SPAN)
    return greatest(
      greatest(bounce(x, -1, 1), bounce(x, 1, 2)),
      greatest(bounce(x, 2, 2.5), bounce(x, 2.5, K.BOUNCE_SPAN)),
    )
  }
  const growth = exp2(scale(before, 10))
  if (family === Family.Expo) return growth
  const turns = scale(before, inOut ? 1 / K.ELASTIC_IN_OUT_PERIOD : 1 / K.ELASTIC_PERIOD)
  return mul(growth, cosine(sub(turns, f32x4.nearest(turns))))
}

function bezier(s: v128, first: v128, second: v128): v128 {
  const rest = oneMinus(s)
  return mul(s, add(mul(scale(rest, 3), add(mul(rest, first), mul(s, second))), square(s)))
}

function followBezier(t: v128, tween: i32, id: i32): v128 {
  const x1 = parameter(tween, 0, id)
  const x2 = parameter(tween, 2, id)
  let s = all(0.5)
  for (let step = 0, stride: f32 = 0.25; step < K.BEZIER_SEARCH_STEPS; step++, stride /= 2) {
    const shortfall = sub(t, bezier(s, x1, x2))
    s = add(s, unless(f32x4.eq(shortfall, all(0)), signedBy(shortfall, all(stride))))
  }
  return bezier(s, parameter(tween, 1, id), parameter(tween, 3, id))
}
