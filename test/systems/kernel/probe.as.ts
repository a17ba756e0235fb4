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

export function decodeNear(x: f32): f32 {
  return first(approximations.decodeNear(f32x4.splat(x)))
}

export function decodeFar(x: f32): f32 {
  return first(approximations.decodeFar(f32x4.splat(x)))
}

export function encodeNear(x: f32): f32 {
  return first(approximations.encodeNear(f32x4.splat(x)))
}

export function encodeFar(x: f32): f32 {
  return first(approximations.encodeFar(f32x4.splat(x)))
}
