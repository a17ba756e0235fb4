// Short names for arithmetic on four floats at once. A mask is all ones in the lanes where it holds.

export function all(value: f32): v128 {
  return f32x4.splat(value)
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b)
}

export function scale(a: v128, factor: f32): v128 {
  return mul(a, all(factor))
}

export function plus(a: v128, offset: f32): v128 {
  return add(a, all(offset))
}

export function oneMinus(a: v128): v128 {
  return sub(all(1), a)
}

export function square(a: v128): v128 {
  return mul(a, a)
}

export function cube(a: v128): v128 {
  return mul(square(a), a)
}

export function magnitude(a: v128): v128 {
  return v128.and(a, i32x4.splat(i32.MAX_VALUE))
}

/** Gives `a` if either is NaN. One instruction, where the IEEE minimum takes eight. */
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b)
}

/** Gives `a` if either is NaN. */
export function greatest(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b)
}

/** NaN becomes `low`. */
export function between(a: v128, low: v128, high: v128): v128 {
  return least(high, greatest(low, a))
}

export function clamp(a: v128, low: f32, high: f32): v128 {
  return between(a, all(low), all(high))
}

export function lerp(from: v128, to: v128, share: v128): v128 {
  return add(from, mul(sub(to, from), share))
}

/** Moves a luminance up to 1 or down to 0, but never against the amount's sign. */
export function lifted(luminance: v128, amount: v128): v128 {
  return least(greatest(add(luminance, amount), least(luminance, all(0))), greatest(luminance, all(1)))
}

export function below(a: v128, limit: f32): v128 {
  return f32x4.lt(a, all(limit))
}

export function above(a: v128, limit: f32): v128 {
  return f32x4.gt(a, all(limit))
}

export function equals(a: v128, value: f32): v128 {
  return f32x4.eq(a, all(value))
}

export function choose(mask: v128, then: v128, otherwise: v128): v128 {
  return v128.bitselect(then, otherwise, mask)
}

/** `value` where the mask holds, else 0. */
export function only(mask: v128, value: v128): v128 {
  return v128.and(mask, value)
}

/** 0 where the mask holds, else `value`. */
export function unless(mask: v128, value: v128): v128 {
  return v128.andnot(value, mask)
}

/** Negates `value` where `source` is negative. */
export function signedBy(source: v128, value: v128): v128 {
  return v128.xor(value, v128.and(source, i32x4.splat(i32.MIN_VALUE)))
}

/** A row of a 3×3 matrix in memory, times a vector. */
export function dot(matrix: usize, row: i32, x: v128, y: v128, z: v128): v128 {
  const at = matrix + row * 3 * sizeof<f32>()
  return add(
    add(mul(v128.load32_splat(at), x), mul(v128.load32_splat(at, 4), y)),
    mul(v128.load32_splat(at, 8), z),
  )
}

/** The mask whose lanes are the low four bits of `bits`. */
export function laneMask(bits: i32): v128 {
  const lanes = i32x4(1, 2, 4, 8)
  return i32x4.eq(v128.and(i32x4.splat(bits), lanes), lanes)
}

const TWO_TO_THE_23: f32 = 0x800000

/** Whole floats in 0..2²³ as integers: beside 2²³ they are the mantissa. The conversion instruction takes seven steps. */
export function toInteger(whole: v128): v128 {
  return i32x4.sub(plus(whole, TWO_TO_THE_23), all(TWO_TO_THE_23))
}

/** Four floats from two pairs of doubles. */
export function narrow(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2)
}

export function lowPair(floats: v128): v128 {
  return f64x2.promote_low_f32x4(floats)
}

export function highPair(floats: v128): v128 {
  return lowPair(v128.shuffle<f64>(floats, floats, 1, 1))
}

/** Two doubles, each brought into 0..period. */
export function wrapPair(pair: v128, period: f64): v128 {
  return f64x2.sub(
    pair,
    f64x2.mul(f64x2.floor(f64x2.mul(pair, f64x2.splat(1 / period))), f64x2.splat(period)),
  )
}

/** The first two lanes of each, by turns. With the next three, this turns four colors into four channels and back. */
export function zipLow(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5)
}

export function zipHigh(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7)
}

/** The first halves of both. */
export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2)
}

export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3)
}
