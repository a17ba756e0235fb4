// Exposes the kernel's approximations one float at a time.
import * as approximations from '../../../systems/kernel/assembly/approximations'

function first(lanes: v128): f32 {
  return f32x4.extract_lane(lanes, 0)
}

export function sine(turns: f32): f32 {
  return first(approximations.sine(f32x4.splat(turns)))
}

export function cosine(turns: f32): f32 {
  return first(approximations.cosine(f32x4.splat(turns)))
}

export function angleOf(x: f32, y: f32): f32 {
  return first(approximations.angleOf(f32x4.splat(x), f32x4.splat(y)))
}

export function cubeRoot(x: f32): f32 {
  return first(approximations.cubeRoot(f32x4.splat(x)))
}

export function exp2(x: f32): f32 {
  return first(approximations.exp2(f32x4.splat(x)))
}

export function power(base: f32, exponent: f32): f32 {
  return first(approximations.power(f32x4.splat(base), exponent))
}

export function decode(encoded: f32): f32 {
  return first(approximations.decodeAny(f32x4.splat(encoded)))
}

export function encode(linear: f32): f32 {
  return first(approximations.encodeAny(f32x4.splat(linear)))
}
