import { cosine, sine, toTurns } from '../../kernel/assembly/approximations'
import { addWrapped, batchEnd, get, put, ZEROS } from '../../kernel/assembly/batch'
import { AMOUNT, C0, C1, C2, channel, take } from '../../kernel/assembly/color'
import { hueOf } from '../../kernel/assembly/convert'
import { HueShift, NO_CHANNEL, Space } from '../../kernel/assembly/generated/contract'
import { addressOf, doubles, VECTOR } from '../../kernel/assembly/memory'
import { baseOf, nearest } from '../../kernel/assembly/recipe'
import { turnBy } from '../../kernel/assembly/surface-parts'
import { Rate, turnAll } from '../../kernel/assembly/turn'
import { add, mul, sub } from '../../kernel/assembly/vector'

class Speed implements Rate {
  turnIn(seconds: v128, speeds: usize, id: i32): v128 {
    return f64x2.mul(doubles(speeds, id), seconds)
  }
}

export function cycleHues(dt: f64, unscaledDt: f64): void {
  turnAll<Speed>(HueShift.table, addressOf(HueShift.degrees), addressOf(HueShift.speed), 360, dt, unscaledDt)
}

export function spaceFor(space: i32, recipe: i32): i32 {
  return nearest(hueOf(baseOf(recipe)) === NO_CHANNEL ? Space.Oklaba : baseOf(recipe), space)
}

export function recolor(space: i32, _recipe: i32): i32 {
  const hue = hueOf(space)
  if (hue === NO_CHANNEL) turnPlane()
  else addWrapped(HueShift.degrees, 360, take(hue), channel(C0, hue))
  return space
}

function turnPlane(): void {
  addWrapped(HueShift.degrees, 360, ZEROS, AMOUNT)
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

export function turn(): void {
  addWrapped(HueShift.degrees, 360, ZEROS, AMOUNT)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const turns = toTurns(get(AMOUNT, at))
    turnBy(at, cosine(turns), sine(turns))
  }
}
