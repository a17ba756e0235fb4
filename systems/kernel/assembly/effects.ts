// The steps of the frame formula. Each works on the batch's color, which is in `space`.
import { cosine, sine, toTurns } from './approximations'
import { addWrapped, batchEnd, bytesOf, floatsOf, get, LANE_BYTES, put } from './batch'
import { AMOUNT, C0, C1, C2, channel, OTHER, putColor, take, takeAll } from './color'
import { hueOf, lightnessOf, parentOf } from './convert'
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
import { alignHues, interpolate, moveChannels } from './interpolate'
import { bytes, cell, VECTOR } from './memory'
import { clampRow } from './store-color'
import {
  add,
  all,
  choose,
  div,
  equals,
  greatest,
  least,
  magnitude,
  mul,
  oneMinus,
  only,
  plus,
  scale,
  sub,
} from './vector'

const ZEROS: usize = memory.data(LANE_BYTES, 64)

/** Returns whether alpha is the same at every factor. */
export function mixTowardTarget(space: i32, arc: i32, premultiplied: bool): bool {
  const hasHue = hueOf(space) !== NO_CHANNEL
  if (hasHue) alignHues(ColorMix.c0, space, arc)
  return interpolate(ColorMix.c0, hasHue, space, floatsOf(ColorMix.factor, AMOUNT), premultiplied)
}

/** HSL's black and white forget their hue in any other space, yet lightening shows it. Factor 0 must keep it. */
export function restoreUnmixedHsl(): void {
  takeAll()
  const factors = floatsOf(ColorMix.factor, AMOUNT)
  for (let i = 0; i < 3; i++) {
    const stored = floatsOf(BaseColor.c0 + i, OTHER)
    const lanes = channel(C0, i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
      put(lanes, at, choose(equals(get(factors, at), 0), get(stored, at), get(lanes, at)))
    }
  }
}

/** `wanted`, unless the color is in its polar or rectangular twin, which serves as well. */
function nearest(wanted: i32, space: i32): i32 {
  const rectangular = wanted === Space.Lcha || wanted === Space.Oklcha ? parentOf(wanted) : wanted
  const hasTwin = rectangular === Space.Laba || rectangular === Space.Oklaba
  return hasTwin && parentOf(space) === rectangular ? space : rectangular
}

/** Where to turn the hue of a color that is stored in `base` and is now in `space`. */
export function hueSpaceOf(base: i32, space: i32): i32 {
  return nearest(hueOf(base) === NO_CHANNEL ? Space.Oklaba : base, space)
}

/** Likewise for its luminance. */
export function luminanceSpaceOf(base: i32, space: i32): i32 {
  if (lightnessOf(base) !== NO_CHANNEL) return nearest(base, space)
  return nearest(hueOf(base) === NO_CHANNEL ? Space.LinearRgba : Space.Oklaba, space)
}

export function rotateHue(space: i32): void {
  const hue = hueOf(space)
  if (hue !== NO_CHANNEL) return addWrapped(HueShift.degrees, 360, take(hue), channel(C0, hue))
  addWrapped(HueShift.degrees, 360, ZEROS, AMOUNT)
  turnPlane()
}

function turnPlane(): void {
  const aRow = take(1)
  const bRow = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const turns = toTurns(get(AMOUNT, at))
    const cos = cosine(turns)
    const sin = sine(turns)
    const a = get(aRow, at)
    const b = get(bRow, at)
    put(C1, at, sub(mul(a, cos), mul(b, sin)))
    put(C2, at, add(mul(a, sin), mul(b, cos)))
  }
}

function isWave(waves: v128, wave: i32): v128 {
  return i32x4.eq(waves, i32x4.splat(wave))
}

/** Fills `AMOUNT` with the steady amount plus the pulse. */
function loadLuminanceAmounts(): void {
  addWrapped(LuminanceShift.phase, 1, ZEROS, AMOUNT)
  const amounts = floatsOf(LuminanceShift.amount, channel(OTHER, 0))
  const pulses = floatsOf(LuminanceShift.pulse, channel(OTHER, 1))
  const waveBytes = bytesOf(LuminanceShift.wave, channel(OTHER, 2))
  for (let at: usize = 0, lane = 0, end = batchEnd; at < end; at += VECTOR, lane += 4) {
    const phase = get(AMOUNT, at)
    const fromPeak = plus(phase, -0.5)
    let height = plus(scale(cosine(fromPeak), 0.5), 0.5)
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

function relativeLuminance(red: v128, green: v128, blue: v128): v128 {
  const redShare = mul(sub(red, green), v128.load32_splat(cell<f32>(XYZ_FROM_LINEAR, 3)))
  return add(add(green, redShare), mul(sub(blue, green), v128.load32_splat(cell<f32>(XYZ_FROM_LINEAR, 5))))
}

export function shiftLuminance(space: i32): void {
  loadLuminanceAmounts()
  if (space === Space.LinearRgba) shiftLinear()
  else shiftLightness(lightnessOf(space))
}

function shiftLightness(index: i32): void {
  const row = take(index)
  const result = channel(C0, index)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(result, at, shifted(get(row, at), get(AMOUNT, at)))
}

function shiftLinear(): void {
  const reds = take(0)
  const greens = take(1)
  const blues = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const red = get(reds, at)
    const green = get(greens, at)
    const blue = get(blues, at)
    const from = relativeLuminance(red, green, blue)
    const to = shifted(from, get(AMOUNT, at))
    const goal = only(f32x4.gt(to, from), all(1))
    // Where nothing moves this may be 0 ÷ 0, which `least` turns into 1.
    const kept = least(all(1), div(sub(goal, to), sub(goal, from)))
    const lift = mul(goal, oneMinus(kept))
    putColor(at, add(mul(red, kept), lift), add(mul(green, kept), lift), add(mul(blue, kept), lift))
  }
}

/** Multiplies linear RGB and alpha by four columns in a row. */
export function multiplyBy(firstSlot: i32): void {
  for (let i = 0; i < 4; i++) {
    const factors = floatsOf(firstSlot + i, OTHER)
    const row = take(i)
    const result = channel(C0, i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
      put(result, at, mul(get(row, at), get(factors, at)))
  }
}

export function overlayFlash(): void {
  clampRow(floatsOf(Flash.strength, AMOUNT), 0, 1, AMOUNT)
  moveChannels(Flash.r, AMOUNT)
}
