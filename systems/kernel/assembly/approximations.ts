// Minimax polynomials. Each comment gives the range and the worst error in float32, and a test holds it to that.
import { SRGB_ENCODED_KNEE, SRGB_LINEAR_KNEE, SRGB_OFFSET, SRGB_SLOPE } from './generated/contract'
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
  mulAdd,
  oneMinus,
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

/** Turns in −0.5..0.5, error 7e-6. */
export function sine(turns: v128): v128 {
  const x = square(turns)
  const high = mulAdd(mulAdd(all(32.7814033), x, -74.478006), x, 81.3668156)
  return mul(mulAdd(mulAdd(high, x, -41.3312143), x, 6.2830558), turns)
}

/** Turns in −0.5..0.5, error 2e-6. */
export function cosine(turns: v128): v128 {
  const x = square(turns)
  const high = mulAdd(mulAdd(all(-21.1626018), x, 58.8525494), x, -85.2868525)
  return mulAdd(mulAdd(mulAdd(high, x, 64.9302791), x, -19.7390496), x, 1)
}

/** The angle of (x, y) in degrees, 0..360, error 5e-5. NaN at the origin. */
export function angleOf(x: v128, y: v128): v128 {
  const width = magnitude(x)
  const height = magnitude(y)
  const slope = div(least(width, height), greatest(width, height))
  const s = square(slope)
  const high = mulAdd(mulAdd(mulAdd(all(0.390285936), s, -1.92537654), s, 4.56209603), s, -7.58214391)
  let angle = mul(mulAdd(mulAdd(mulAdd(high, s, 11.3490416), s, -19.0894456), s, 57.2955567), slope)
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
  const high = mulAdd(mulAdd(all(0.46105378), miss, 0.500463986), miss, 0.555513965)
  return mul(mul(x, guessSquared), mulAdd(mulAdd(high, miss, 0.666646271), miss, 1))
}

/** −126..127, relative error 3e-7. */
export function exp2(x: v128): v128 {
  const whole = f32x4.nearest(x)
  const f = sub(x, whole)
  const high = mulAdd(mulAdd(all(0.00132647271), f, 0.00967151265), f, 0.0555073374)
  const power = i32x4.add(i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), MANTISSA_BITS), i32x4.splat(ONE_BITS))
  return mul(mulAdd(mulAdd(mulAdd(high, f, 0.240222421), f, 0.693146978), f, 1), power)
}

/** A base of 1 to 1e6 and an exponent below 1, relative error 2e-6. */
export function power(base: v128, exponent: f32): v128 {
  const whole = i32x4.shr_s(i32x4.sub(base, i32x4.splat(ONE_BITS)), MANTISSA_BITS)
  const mantissa = i32x4.sub(base, i32x4.shl(whole, MANTISSA_BITS))
  const z = div(plus(mantissa, -1), plus(mantissa, 1))
  const s = square(z)
  const fraction = mul(
    mulAdd(mulAdd(mulAdd(all(0.505295222), s, 0.568914194), s, 0.962056008), s, 2.88538787),
    z,
  )
  return exp2(scale(add(f32x4.convert_i32x4_s(whole), fraction), exponent))
}

/** sRGB to linear for −1..1, relative error 4e-6; 0 and 1 are exact. */
export function decodeStandard(encoded: v128): v128 {
  const size = magnitude(encoded)
  const base = decodingBase(size)
  const t = oneMinus(f32x4.sqrt(base))
  const high = mulAdd(mulAdd(mulAdd(all(-0.120798738), t, 0.160830779), t, -0.123871761), t, -0.000956633102)
  const curve = mul(square(base), mulAdd(mulAdd(mulAdd(high, t, -0.0840705162), t, -0.79982243), t, 1))
  return choose(above(size, SRGB_ENCODED_KNEE), signedBy(encoded, curve), scale(encoded, 1 / SRGB_SLOPE))
}

/** sRGB to linear beyond −1..1. */
export function decodeBright(encoded: v128): v128 {
  const base = decodingBase(magnitude(encoded))
  return signedBy(encoded, mul(square(base), power(base, 0.4)))
}

function decodingBase(size: v128): v128 {
  return oneMinus(scale(oneMinus(size), 1 / (1 + SRGB_OFFSET)))
}

/** Linear to sRGB for −1..1, error 2e-6; 0 and 1 are exact. */
export function encodeStandard(linear: v128): v128 {
  const size = magnitude(linear)
  const t = oneMinus(f32x4.sqrt(f32x4.sqrt(size)))
  const high = mulAdd(mulAdd(mulAdd(all(0.0660284252), t, -0.0853610363), t, 0.0829412666), t, 0.0466580334)
  const curve = mulAdd(mulAdd(mulAdd(high, t, 0.58858543), t, -1.75844196), t, 1)
  return choose(above(size, SRGB_LINEAR_KNEE), signedBy(linear, curve), scale(linear, SRGB_SLOPE))
}

/** Linear to sRGB beyond −1..1. */
export function encodeBright(linear: v128): v128 {
  return signedBy(linear, mulAdd(power(magnitude(linear), 1 / 2.4), all(1 + SRGB_OFFSET), -SRGB_OFFSET))
}
