import { batchEnd, bytesOf, floatsOf, get, put } from '../../kernel/assembly/batch'
import {
  AMOUNT,
  C0,
  C1,
  channel,
  loadAlpha,
  omitAlpha,
  OTHER,
  peek,
  setRow,
  takeAll,
} from '../../kernel/assembly/color'
import { convert, hueOf } from '../../kernel/assembly/convert'
import { byteOf, idsWithSameByte } from '../../kernel/assembly/dispatch'
import {
  Arc,
  BaseColor,
  ColorMix,
  Effect,
  KEEPS_ALPHA,
  NO_CHANNEL,
  Space,
  SPACE_COUNT,
  VariantShift,
} from '../../kernel/assembly/generated/contract'
import { alignHues, interpolate, weighByAlpha } from '../../kernel/assembly/interpolate'
import { pullToward } from '../../kernel/assembly/linear'
import { bytes, VECTOR } from '../../kernel/assembly/memory'
import { baseOf, NO_VARIANT, startOf } from '../../kernel/assembly/recipe'
import { loadConverted } from '../../kernel/assembly/surface-parts'
import { choose, equals, only } from '../../kernel/assembly/vector'

// A variant counts up through the mix's ways with alpha, then its arcs, then its spaces.
const ALPHA_WAYS = KEEPS_ALPHA + 1
const ARC_COUNT = Arc.Decreasing + 1
const VARIANT_MASK = 127

export function variantOf(id: i32): i32 {
  const space = byteOf(ColorMix.space, id)
  const arc = byteOf(ColorMix.arc, id)
  const alphaWay = byteOf(ColorMix.premultiplied, id)
  if (space >= SPACE_COUNT) return NO_VARIANT
  return (
    (space * ARC_COUNT + (arc < ARC_COUNT ? arc : Arc.Shorter)) * ALPHA_WAYS +
    (alphaWay < ALPHA_WAYS ? alphaWay : 1)
  )
}

function variantIn(recipe: i32): i32 {
  return (recipe >> VariantShift.mix) & VARIANT_MASK
}

export function idsWithVariantOf(id: i32): i32 {
  return (
    idsWithSameByte(ColorMix.space, id) &
    idsWithSameByte(ColorMix.arc, id) &
    idsWithSameByte(ColorMix.premultiplied, id)
  )
}

export function spaceFor(_space: i32, recipe: i32): i32 {
  return variantIn(recipe) / (ARC_COUNT * ALPHA_WAYS)
}

export function recolor(space: i32, recipe: i32): i32 {
  const alphaWay = variantIn(recipe) % ALPHA_WAYS
  const alpha = peek(3)
  const hasHue = hueOf(space) !== NO_CHANNEL
  if (hasHue) alignHues(ColorMix.c0, space, (variantIn(recipe) / ALPHA_WAYS) % ARC_COUNT)
  if (alphaWay === KEEPS_ALPHA) omitAlpha()
  interpolate(ColorMix.c0, hasHue, space, floatsOf(ColorMix.factor, AMOUNT), alphaWay !== 0)
  if (alphaWay === KEEPS_ALPHA) setRow(3, alpha)
  if (baseOf(recipe) !== Space.Hsla || !(recipe & Effect.luminance)) return space
  convert(space, Space.Hsla)
  restoreUnmixedHsl(startOf(recipe))
  return Space.Hsla
}

/** HSL's black and white forget their hue in any other space, yet lightening shows it. Factor 0 must keep it. */
function restoreUnmixedHsl(start: i32): void {
  takeAll()
  const factors = floatsOf(ColorMix.factor, AMOUNT)
  for (let i = 0; i < 3; i++) {
    const stored = floatsOf(start + i, OTHER)
    const lanes = channel(C0, i)
    for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
      put(lanes, at, choose(equals(get(factors, at), 0), get(stored, at), get(lanes, at)))
    }
  }
}

export function firstPull(): void {
  loadConverted(ColorMix.c0, ColorMix.space, Space.Oklaba)
  loadAlpha(BaseColor.alpha)
  const factors = floatsOf(ColorMix.factor, AMOUNT)
  const weights = weighByAlpha(factors, floatsOf(ColorMix.alpha, channel(OTHER, 3)))
  const alphaWays = bytesOf(ColorMix.premultiplied, C0)
  const spaces = bytesOf(ColorMix.space, C1)
  for (let at: usize = 0, lane = 0, end = batchEnd; at < end; at += VECTOR, lane += 4) {
    const way = bytes(alphaWays, lane)
    const isPlain = v128.or(i32x4.eq(way, i32x4.splat(0)), i32x4.eq(way, i32x4.splat(KEEPS_ALPHA)))
    const isKnown = i32x4.lt_s(bytes(spaces, lane), i32x4.splat(SPACE_COUNT))
    put(AMOUNT, at, only(isKnown, choose(isPlain, get(factors, at), get(weights, at))))
  }
  pullToward(channel(OTHER, 0), channel(OTHER, 1), channel(OTHER, 2), AMOUNT)
}
