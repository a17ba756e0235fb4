import { cosine } from '../../kernel/assembly/approximations'
import { addWrapped, batchEnd, bytesOf, floatsOf, get, put, ZEROS } from '../../kernel/assembly/batch'
import { AMOUNT, C0, channel, OTHER, putColor, take } from '../../kernel/assembly/color'
import { hueOf, lightnessOf } from '../../kernel/assembly/convert'
import {
  LuminanceShift,
  NO_CHANNEL,
  Space,
  Wave,
  XYZ_FROM_LINEAR,
} from '../../kernel/assembly/generated/contract'
import { addressOf, bytes, cell, VECTOR } from '../../kernel/assembly/memory'
import { baseOf, nearest } from '../../kernel/assembly/recipe'
import { liftBy } from '../../kernel/assembly/surface-parts'
import { Rate, turnAll } from '../../kernel/assembly/turn'
import {
  add,
  all,
  choose,
  div,
  least,
  lifted,
  lowPair,
  magnitude,
  mul,
  oneMinus,
  only,
  plus,
  scale,
  sub,
} from '../../kernel/assembly/vector'

class Period implements Rate {
  turnIn(seconds: v128, periods: usize, id: i32): v128 {
    const period = lowPair(v128.load64_zero(cell<f32>(periods, id)))
    return v128.and(f64x2.gt(period, f64x2.splat(0)), f64x2.div(seconds, period))
  }
}

export function advancePulses(dt: f64, unscaledDt: f64): void {
  turnAll<Period>(
    LuminanceShift.table,
    addressOf(LuminanceShift.phase),
    addressOf(LuminanceShift.period),
    1,
    dt,
    unscaledDt,
  )
}

export function spaceFor(space: i32, recipe: i32): i32 {
  const base = baseOf(recipe)
  if (lightnessOf(base) !== NO_CHANNEL) return nearest(base, space)
  return nearest(hueOf(base) === NO_CHANNEL ? Space.LinearRgba : Space.Oklaba, space)
}

export function recolor(space: i32, _recipe: i32): i32 {
  loadLuminanceAmounts()
  if (space === Space.LinearRgba) shiftLinear()
  else shiftLightness(lightnessOf(space))
  return space
}

export function turn(): void {
  loadLuminanceAmounts()
  liftBy(AMOUNT)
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

function relativeLuminance(red: v128, green: v128, blue: v128): v128 {
  const redShare = mul(sub(red, green), v128.load32_splat(cell<f32>(XYZ_FROM_LINEAR, 3)))
  return add(add(green, redShare), mul(sub(blue, green), v128.load32_splat(cell<f32>(XYZ_FROM_LINEAR, 5))))
}

function shiftLightness(index: i32): void {
  const row = take(index)
  const result = channel(C0, index)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR)
    put(result, at, lifted(get(row, at), get(AMOUNT, at)))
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
    const to = lifted(from, get(AMOUNT, at))
    const goal = only(f32x4.gt(to, from), all(1))
    // Where nothing moves this may be 0 ÷ 0, which `least` turns into 1.
    const kept = least(all(1), div(sub(goal, to), sub(goal, from)))
    const lift = mul(goal, oneMinus(kept))
    putColor(at, add(mul(red, kept), lift), add(mul(green, kept), lift), add(mul(blue, kept), lift))
  }
}
