// The frame formula, for every entity whose inputs changed.
import { C0, loadColor, storeColor } from './batch'
import { convert, transform } from './convert'
import { byteOf, dispatch, isUniformByte, Job } from './dispatch'
import {
  mixTowardTarget,
  multiplyBy,
  overlayFlash,
  restoreUnmixedHsl,
  rotateHue,
  shiftLuminance,
} from './effects'
import { forgetFragile, markFragile } from './fragile'
import { clampChannels, reduceChroma } from './gamut'
import {
  BaseColor,
  BLOCK_SHIFT,
  ColorMix,
  Derived,
  Flags,
  Flash,
  Gamut,
  HueShift,
  LinearColor,
  LuminanceShift,
  MAX_FLOAT32,
  Space,
  SPACE_COUNT,
  Tint,
  TintParent,
  View,
} from './generated/contract'
import { mark, setWord, wordOf } from './memory'
import { showDistinct, showOutOfGamut, VIEW_MATRIX } from './views'

// A recipe: a byte each for the base's space, the mix's space and its arc, then these bits.
const MIX_SPACE_SHIFT = 8
const ARC_SHIFT = 16
const PREMULTIPLIED = 1 << 24
const MIX = 1 << 25
const HUE = 1 << 26
const LUMINANCE = 1 << 27
const TINT = 1 << 28
const INHERITED = 1 << 29
const FLASH = 1 << 30

let gamut = Gamut.Hdr
let view = View.None
let leavesWork = false

/** The current block's selected ids; the effects that all of them have; and those that only some have. */
let selected = 0
let sharedEffects = 0
let splitEffects = 0

function noteEffect(table: i32, effect: i32, block: i32): void {
  const holders = wordOf(table, block) & selected
  sharedEffects |= holders === selected ? effect : 0
  splitEffects |= holders !== selected && holders !== 0 ? effect : 0
}

function effectOf(table: i32, effect: i32, id: i32): i32 {
  return -((wordOf(table, id >> BLOCK_SHIFT) >> id) & 1) & effect
}

function effectsOf(id: i32): i32 {
  return (
    effectOf(ColorMix.table, MIX, id) |
    effectOf(HueShift.table, HUE, id) |
    effectOf(LuminanceShift.table, LUMINANCE, id) |
    effectOf(Tint.table, TINT, id) |
    effectOf(TintParent.table, INHERITED, id) |
    effectOf(Flash.table, FLASH, id)
  )
}

function mixOptionsOf(id: i32): i32 {
  const premultiplied = byteOf(ColorMix.premultiplied, id) ? PREMULTIPLIED : 0
  return (
    (byteOf(ColorMix.space, id) << MIX_SPACE_SHIFT) | (byteOf(ColorMix.arc, id) << ARC_SHIFT) | premultiplied
  )
}

class Resolve implements Job {
  select(block: i32): i32 {
    selected = wordOf(Flags.dirty, block) & wordOf(BaseColor.table, block)
    if (selected === 0) return 0
    setWord(Flags.dirty, block, 0)
    // An entity's first color counts as a change, whatever the column held.
    const newcomers = selected & ~wordOf(LinearColor.table, block)
    if (newcomers) {
      mark(Flags.changed, block, newcomers)
      mark(LinearColor.table, block, newcomers)
    }
    sharedEffects = splitEffects = 0
    noteEffect(ColorMix.table, MIX, block)
    noteEffect(HueShift.table, HUE, block)
    noteEffect(LuminanceShift.table, LUMINANCE, block)
    noteEffect(Tint.table, TINT, block)
    noteEffect(TintParent.table, INHERITED, block)
    noteEffect(Flash.table, FLASH, block)
    return selected
  }

  isUniform(block: i32): bool {
    if (splitEffects || !isUniformByte(BaseColor.space, block)) return false
    if (!(sharedEffects & MIX)) return true
    return (
      isUniformByte(ColorMix.space, block) &&
      isUniformByte(ColorMix.arc, block) &&
      isUniformByte(ColorMix.premultiplied, block)
    )
  }

  recipeOf(id: i32): i64 {
    const recipe = byteOf(BaseColor.space, id) | (splitEffects ? effectsOf(id) : sharedEffects)
    return recipe & MIX ? recipe | mixOptionsOf(id) : recipe
  }

  run(recipe: i64): void {
    resolveBatch(<i32>recipe)
  }
}

function resolveBatch(recipe: i32): void {
  const base = recipe & 0xff
  const mixSpace = (recipe >> MIX_SPACE_SHIFT) & 0xff
  // An entity with an unknown space keeps the color it last had.
  if (base >= SPACE_COUNT || mixSpace >= SPACE_COUNT) return

  forgetFragile()
  loadColor(BaseColor.c0, C0)
  let space = base
  if (recipe & MIX) {
    space = mixTowardTarget(base, mixSpace, (recipe >> ARC_SHIFT) & 0xff, (recipe & PREMULTIPLIED) !== 0)
    if (base === Space.Hsla && recipe & LUMINANCE) space = restoreUnmixedHsl(space)
  }
  if (recipe & HUE) space = rotateHue(base, space)
  if (recipe & LUMINANCE) space = shiftLuminance(base, space)
  convert(space, Space.LinearRgba)
  if (recipe & TINT) multiplyBy(Tint.r)
  if (recipe & INHERITED) multiplyBy(Derived.inheritedR)
  if (recipe & FLASH) overlayFlash()
  finishColor()
  storeColor(LinearColor.r, Flags.changed)
  if (markFragile(Flags.dirty)) leavesWork = true
}

function finishColor(): void {
  if (view === View.OutOfGamut) showOutOfGamut()
  else if (view === View.Distinct) showDistinct()
  if (gamut === Gamut.Map) reduceChroma()
  clampChannels(gamut === Gamut.Hdr ? MAX_FLOAT32 : 1)
  if (view !== View.Matrix) return
  transform(VIEW_MATRIX)
  clampChannels(gamut === Gamut.Hdr ? MAX_FLOAT32 : 1)
}

/** Returns whether it left some entities dirty, for the scalar code to redo. */
export function resolve(gamutMode: i32, viewMode: i32): bool {
  leavesWork = false
  gamut = gamutMode
  view = viewMode
  dispatch<Resolve>(BaseColor.table)
  return leavesWork
}
