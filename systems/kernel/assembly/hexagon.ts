// HSL, HSV and HWB, by way of a hue and the least and greatest sRGB channel.
import { toTurns } from './approximations'
import { batchEnd, get } from './batch'
import { putColor, take } from './color'
import { noteFaintHues, SURELY_GRAY } from './fragile'
import { GRAY_THRESHOLD, HWB_GRAY_SUM, Space } from './generated/contract'
import { VECTOR } from './memory'
import {
  above,
  add,
  all,
  below,
  choose,
  clamp,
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
  unless,
} from './vector'

/** The spread, about four steps of a byte, from which on hue and saturation are known well enough. */
const SURE_SPREAD: f32 = 0.015

/** A channel is full within one sixth of a turn from its primary, and absent beyond two. */
function channelAt(distance: v128, low: v128, spread: v128): v128 {
  return add(low, mul(spread, clamp(sub(all(2), distance), 0, 1)))
}

/** The way from `sixths` (−3..3) to a primary at ±2, by the shorter side. */
function distanceTo(primary: f32, sixths: v128): v128 {
  const direct = magnitude(plus(sixths, -primary))
  return least(direct, sub(all(6), direct))
}

export function hexagonToSrgb(space: i32): void {
  const hues = take(0)
  const seconds = take(1)
  const thirds = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const c1 = get(seconds, at)
    const c2 = get(thirds, at)
    let low: v128
    let spread: v128
    if (space === Space.Hsla) {
      const reach = mul(c1, least(c2, oneMinus(c2)))
      low = sub(c2, reach)
      spread = add(reach, reach)
    } else if (space === Space.Hsva) {
      spread = mul(c1, c2)
      low = sub(c2, spread)
    } else {
      const sum = add(c1, c2)
      low = div(c1, greatest(sum, all(1)))
      spread = unless(above(sum, HWB_GRAY_SUM), oneMinus(sum))
    }
    const sixths = scale(toTurns(get(hues, at)), 6)
    const red = channelAt(magnitude(sixths), low, spread)
    putColor(
      at,
      red,
      channelAt(distanceTo(2, sixths), low, spread),
      channelAt(distanceTo(-2, sixths), low, spread),
    )
  }
}

function hueOfRgb(red: v128, green: v128, blue: v128, high: v128, spread: v128): v128 {
  const redLeads = f32x4.eq(high, red)
  const greenLeads = f32x4.eq(high, green)
  const lean = choose(redLeads, sub(green, blue), choose(greenLeads, sub(blue, red), sub(red, green)))
  const primary = choose(
    redLeads,
    only(f32x4.lt(green, blue), all(360)),
    choose(greenLeads, all(120), all(240)),
  )
  return add(primary, scale(div(lean, spread), 60))
}

export function srgbToHexagon(space: i32): void {
  const reds = take(0)
  const greens = take(1)
  const blues = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const red = get(reds, at)
    const green = get(greens, at)
    const blue = get(blues, at)
    const high = greatest(greatest(red, green), blue)
    const fullSpread = sub(high, least(least(red, green), blue))
    const isGray = f32x4.le(fullSpread, scale(magnitude(high), GRAY_THRESHOLD))
    noteFaintHues(
      at,
      fullSpread,
      scale(magnitude(high), SURELY_GRAY),
      scale(greatest(high, all(1)), SURE_SPREAD),
    )
    const spread = unless(isGray, fullSpread)
    const hue = unless(isGray, hueOfRgb(red, green, blue, high, spread))
    if (space === Space.Hsla) {
      const reach = scale(spread, 0.5)
      const lightness = sub(high, reach)
      const room = least(lightness, oneMinus(lightness))
      const saturation = unless(equals(room, 0), div(reach, room))
      const aboutFace = only(below(saturation, 0), choose(above(hue, 180), all(-180), all(180)))
      putColor(at, add(hue, aboutFace), magnitude(saturation), lightness)
    } else if (space === Space.Hsva) {
      putColor(at, hue, unless(equals(high, 0), div(spread, high)), high)
    } else {
      putColor(at, hue, sub(high, spread), oneMinus(high))
    }
  }
}
