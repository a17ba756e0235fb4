// The steps of the frame formula. `base` is the stored space, which decides where a step runs; `space` is the one
// that the batch's color is in at the moment. A step returns the space it leaves the color in.
import { cosine, sine, toTurns } from './approximations'
import {
  AMOUNT,
  batchEnd,
  bytesOf,
  C0,
  C1,
  C2,
  channel,
  floatsOf,
  get,
  loadColor,
  loadWrapped,
  OTHER,
  put,
  putColor,
} from './batch'
import { convert, hueOf, lightnessOf, parentOf } from './convert'
import {
  BaseColor,
  ColorMix,
  Flash,
  HueShift,
  LuminanceShift,
  NO_CHANNEL,
  Space,
  Wave,
  XYZ_FROM_LINEAR,
} from './generated/contract'
import { alignHues, interpolate, moveLanes } from './interpolate'
import { bytes, read, VECTOR } from './memory'
import {
  add,
  all,
  choose,
  clamp,
  div,
  equals,
  greatest,
  least,
  magnitude,
  mul,
  mulAdd,
  oneMinus,
  only,
  plus,
  scale,
  sub,
} from './vector'

export function mixTowardTarget(base: i32, space: i32, arc: i32, premultiplied: bool): i32 {
  convert(base, space)
  loadColor(ColorMix.c0, OTHER)
  if (hueOf(space) !== NO_CHANNEL) alignHues(space, arc)
  interpolate(space, floatsOf(ColorMix.factor, AMOUNT), premultiplied)
  return space
}

/** HSL's black and white forget their hue in any other space, yet lightening shows it. Factor 0 must keep it. */
export function restoreUnmixedHsl(space: i32): i32 {
  convert(space, Space.Hsla)
  const factors = floatsOf(ColorMix.factor, AMOUNT)
  for (let i = 0; i < 3; i++) {
    const stored = floatsOf(BaseColor.c0 + i, OTHER)
    const lanes = channel(C0, i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
      put(lanes, at, choose(equals(get(factors, at), 0), get(stored, at), get(lanes, at)))
    }
  }
  return Space.Hsla
}

/** Converts to `wanted`, unless the color is in its polar or rectangular twin, which serves as well. */
function reach(wanted: i32, space: i32): i32 {
  const rectangular = wanted === Space.Lcha || wanted === Space.Oklcha ? parentOf(wanted) : wanted
  if ((rectangular === Space.Laba || rectangular === Space.Oklaba) && parentOf(space) === rectangular)
    return space
  convert(space, rectangular)
  return rectangular
}

export function rotateHue(base: i32, space: i32): i32 {
  space = reach(hueOf(base) === NO_CHANNEL ? Space.Oklaba : base, space)
  loadWrapped(HueShift.degrees, 360, AMOUNT)
  if (hueOf(space) === NO_CHANNEL) turnPlane()
  else addLanes(channel(C0, hueOf(space)), AMOUNT)
  return space
}

function addLanes(lanes: usize, amounts: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(lanes, at, add(get(lanes, at), get(amounts, at)))
}

function turnPlane(): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const turns = toTurns(get(AMOUNT, at))
    const cos = cosine(turns)
    const sin = sine(turns)
    const a = get(C1, at)
    const b = get(C2, at)
    put(C1, at, sub(mul(a, cos), mul(b, sin)))
    put(C2, at, add(mul(a, sin), mul(b, cos)))
  }
}

function isWave(waves: v128, wave: i32): v128 {
  return i32x4.eq(waves, i32x4.splat(wave))
}

/** Fills `AMOUNT` with the steady amount plus the pulse. */
function loadLuminanceAmounts(): void {
  loadWrapped(LuminanceShift.phase, 1, AMOUNT)
  const amounts = floatsOf(LuminanceShift.amount, channel(OTHER, 0))
  const pulses = floatsOf(LuminanceShift.pulse, channel(OTHER, 1))
  const waveBytes = bytesOf(LuminanceShift.wave, channel(OTHER, 2))
  for (let at: usize = 0, lane = 0, end = batchEnd; at < end; at += VECTOR, lane += 4) {
    const phase = get(AMOUNT, at)
    const fromPeak = plus(phase, -0.5)
    let height = mulAdd(cosine(fromPeak), all(0.5), 0.5)
    if (load<i32>(waveBytes + lane) !== Wave.Sine) {
      const waves = bytes(waveBytes, lane)
      height = choose(isWave(waves, Wave.Triangle), oneMinus(scale(magnitude(fromPeak), 2)), height)
      height = choose(isWave(waves, Wave.Square), only(f32x4.ge(fromPeak, all(0)), all(1)), height)
      height = choose(isWave(waves, Wave.Saw), phase, height)
    }
    put(AMOUNT, at, add(get(amounts, at), mul(get(pulses, at), height)))
  }
}

/** Up to 1 or down to 0, but never against the amount's sign. */
function shifted(luminance: v128, amount: v128): v128 {
  return least(greatest(add(luminance, amount), least(luminance, all(0))), greatest(luminance, all(1)))
}

export function relativeLuminance(at: usize): v128 {
  const green = get(C1, at)
  const redShare = scale(sub(get(C0, at), green), read<f32>(XYZ_FROM_LINEAR, 3))
  return add(add(green, redShare), scale(sub(get(C2, at), green), read<f32>(XYZ_FROM_LINEAR, 5)))
}

export function shiftLuminance(base: i32, space: i32): i32 {
  let wanted = base
  if (lightnessOf(base) === NO_CHANNEL) wanted = hueOf(base) === NO_CHANNEL ? Space.LinearRgba : Space.Oklaba
  space = reach(wanted, space)
  loadLuminanceAmounts()
  if (space === Space.LinearRgba) shiftLinear()
  else shiftLightness(channel(C0, lightnessOf(space)))
  return space
}

function shiftLightness(lanes: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(lanes, at, shifted(get(lanes, at), get(AMOUNT, at)))
}

function shiftLinear(): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const from = relativeLuminance(at)
    const to = shifted(from, get(AMOUNT, at))
    const goal = only(f32x4.gt(to, from), all(1))
    const kept = choose(f32x4.eq(to, from), all(1), div(sub(goal, to), sub(goal, from)))
    const lift = mul(goal, oneMinus(kept))
    putColor(
      at,
      add(mul(get(C0, at), kept), lift),
      add(mul(get(C1, at), kept), lift),
      add(mul(get(C2, at), kept), lift),
    )
  }
}

/** Multiplies linear RGB and alpha by four columns in a row. */
export function multiplyBy(firstSlot: i32): void {
  for (let i = 0; i < 4; i++) {
    const factors = floatsOf(firstSlot + i, OTHER)
    const lanes = channel(C0, i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
      put(lanes, at, mul(get(lanes, at), get(factors, at)))
  }
}

export function overlayFlash(): void {
  const strengths = floatsOf(Flash.strength, AMOUNT)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(AMOUNT, at, clamp(get(strengths, at), 0, 1))
  for (let i = 0; i < 3; i++) moveLanes(channel(C0, i), floatsOf(Flash.r + i, OTHER), AMOUNT)
}
