// Minimax polynomials and their ratios. Each comment gives the range and the worst error in float32, and a test holds it to that.
import { SRGB_ENCODED_KNEE, SRGB_LINEAR_KNEE, SRGB_OFFSET, SRGB_SLOPE } from './generated/contract'
import { cubic, joined, line, quadratic, quartic, quintic } from './polynomials'
import {
  above,
  add,
  all,
  below,
  choose,
  div,
  greatest,
  least,
  magnitude,
  mul,
  oneMinus,
  only,
  plus,
  scale,
  signedBy,
  square,
  sub,
} from './vector'

const MANTISSA_BITS = 23
const ONE_BITS = 0x3f800000

/** Degrees as turns in −0.5..0.5. Subtracting first keeps large angles exact. */
export function toTurns(degrees: v128): v128 {
  return scale(sub(degrees, scale(f32x4.nearest(scale(degrees, 1.0 / 360)), 360)), 1.0 / 360)
}

/** The same angle in 0..360. */
export function wrapDegrees(degrees: v128): v128 {
  return sub(degrees, scale(f32x4.floor(div(degrees, all(360))), 360))
}

/** Turns in −0.5..0.5, error 8e-6. */
export function sine(turns: v128): v128 {
  return mul(turns, quartic(square(turns), 6.2830558, -41.3312143, 81.3668156, -74.478006, 32.7814033))
}

/** Turns in −0.5..0.5, error 2e-6. */
export function cosine(turns: v128): v128 {
  return quintic(square(turns), 1, -19.7390496, 64.9302791, -85.2868525, 58.8525494, -21.1626018)
}

/** The angle of (x, y) in degrees, 0..360, error 5e-5. NaN at the origin. */
export function angleOf(x: v128, y: v128): v128 {
  const width = magnitude(x)
  const height = magnitude(y)
  const slope = div(least(width, height), greatest(width, height))
  const s = square(slope)
  const low = cubic(s, 57.2955567, -19.0894456, 11.3490416, -7.58214391)
  let angle = mul(slope, joined(s, low, quadratic(s, 4.56209603, -1.92537654, 0.390285936)))
  angle = choose(f32x4.gt(height, width), sub(all(90), angle), angle)
  angle = choose(below(x, 0), sub(all(180), angle), angle)
  return choose(below(y, 0), sub(all(360), angle), angle)
}

/** Any normal float or 0, relative error 9e-7. */
export function cubeRoot(x: v128): v128 {
  const size = magnitude(x)
  // A third of a float's bits, negated, is within 3.5% of its inverse cube root.
  const third = i32x4.mul(i32x4.shr_u(size, 16), i32x4.splat(0x10000 / 3))
  const guess = i32x4.sub(i32x4.splat(0x54a1b000), third)
  const guessSquared = square(guess)
  const miss = oneMinus(mul(mul(size, guess), guessSquared))
  return mul(mul(x, guessSquared), quartic(miss, 1, 0.666646271, 0.555513965, 0.500463986, 0.46105378))
}

/** −126..127, relative error 3e-7. */
export function exp2(x: v128): v128 {
  const whole = f32x4.nearest(x)
  const bits = i32x4.add(i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), MANTISSA_BITS), i32x4.splat(ONE_BITS))
  return mul(
    bits,
    quintic(sub(x, whole), 1, 0.693146978, 0.240222421, 0.0555073374, 0.00967151265, 0.00132647271),
  )
}

/** A base of 1 to 1e6 and an exponent below 1, relative error 2e-6. */
export function power(base: v128, exponent: f32): v128 {
  const whole = i32x4.shr_s(i32x4.sub(base, i32x4.splat(ONE_BITS)), MANTISSA_BITS)
  const mantissa = i32x4.sub(base, i32x4.shl(whole, MANTISSA_BITS))
  const z = div(plus(mantissa, -1), plus(mantissa, 1))
  const fraction = mul(z, cubic(square(z), 2.88538787, 0.962056008, 0.568914194, 0.505295222))
  return exp2(scale(add(f32x4.convert_i32x4_s(whole), fraction), exponent))
}

/** The sRGB polynomials reach this far past white, since blends of vivid colors often end up a little outside. */
export const ENCODED_REACH: f32 = 1.2
export const LINEAR_REACH: f32 = 1.5

/** sRGB to linear up to ±`ENCODED_REACH`, relative error 5e-6. 0 and 1 are exact. */
export function decodeNear(encoded: v128): v128 {
  const size = magnitude(encoded)
  const numerator = quintic(
    size,
    0.000500007808,
    0.0235393991,
    0.361833331,
    1.70277125,
    1.63004103,
    0.118470618,
  )
  const curve = div(numerator, add(square(size), line(size, 0.598120344, 2.23903529)))
  // Past the knee the curve lies above the line.
  return signedBy(encoded, greatest(scale(size, 1 / SRGB_SLOPE), only(above(size, SRGB_ENCODED_KNEE), curve)))
}

/** sRGB to linear beyond ±1. */
export function decodeFar(encoded: v128): v128 {
  const base = plus(scale(magnitude(encoded), 1 / (1 + SRGB_OFFSET)), 1 - 1 / (1 + SRGB_OFFSET))
  return signedBy(encoded, mul(square(base), power(base, 0.4)))
}

/** Linear to sRGB up to ±`LINEAR_REACH`, error 3e-6. 0 and 1 are exact. */
export function encodeNear(linear: v128): v128 {
  const size = magnitude(linear)
  const t = oneMinus(f32x4.sqrt(f32x4.sqrt(size)))
  const low = cubic(t, 1, -1.75828031, 0.585955581, 0.0610388708)
  const curve = joined(t, low, quadratic(t, 0.0478470422, -0.0458844202, 0.0493261543))
  return choose(above(size, SRGB_LINEAR_KNEE), signedBy(linear, curve), scale(linear, SRGB_SLOPE))
}

/** Linear to sRGB beyond ±1. */
export function encodeFar(linear: v128): v128 {
  return signedBy(linear, plus(scale(power(magnitude(linear), 1 / 2.4), 1 + SRGB_OFFSET), -SRGB_OFFSET))
}
