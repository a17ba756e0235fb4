// Polynomials by Estrin's scheme: its pairs are independent, so a result waits on half as many steps as with Horner's.
// Coefficients run from the constant term up.
import { add, mul, plus, scale, square } from './vector'

export function line(x: v128, c0: f32, c1: f32): v128 {
  return plus(scale(x, c1), c0)
}

export function quadratic(x: v128, c0: f32, c1: f32, c2: f32): v128 {
  return add(line(x, c0, c1), scale(square(x), c2))
}

export function cubic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32): v128 {
  return add(line(x, c0, c1), mul(square(x), line(x, c2, c3)))
}

export function quartic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32, c4: f32): v128 {
  return add(line(x, c0, c1), mul(square(x), quadratic(x, c2, c3, c4)))
}

/** `low + x⁴ × high`, which joins a cubic and the terms above it. */
export function joined(x: v128, low: v128, high: v128): v128 {
  return add(low, mul(square(square(x)), high))
}

export function quintic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32, c4: f32, c5: f32): v128 {
  return joined(x, cubic(x, c0, c1, c2, c3), line(x, c4, c5))
}
