// The frame formula, for every entity whose inputs changed.
import { storeFloats } from './batch'
import { loadColor, peek } from './color'
import { convert, transform } from './convert'
import { dispatch, Job } from './dispatch'
import {
  hueSpaceOf,
  luminanceSpaceOf,
  mixTowardTarget,
  multiplyBy,
  overlayFlash,
  restoreUnmixedHsl,
  rotateHue,
  shiftLuminance,
} from './effects'
import { forgetFragile, handOverFragile } from './fragile'
import { reduceChroma } from './gamut'
import {
  BaseColor,
  Derived,
  Flags,
  Gamut,
  LinearColor,
  MAX_FLOAT32,
  Space,
  SPACE_COUNT,
  Tint,
  View,
} from './generated/contract'
import {
  ARC_MASK,
  ARC_SHIFT,
  BASE_SHIFT,
  beginRecipes,
  FLASH,
  HUE,
  INHERITED,
  LUMINANCE,
  MIX,
  MIX_SPACE_SHIFT,
  PREMULTIPLIED,
  PREPARED,
  recipeFor,
  selectChanged,
  SETTLED,
  sharesRecipe,
  TINT,
} from './recipes'
import { clampChannels, storeColor } from './store-color'
import { showDistinct, showOutOfGamut, VIEW_MATRIX } from './views'

let gamut = Gamut.Hdr
let view = View.None
let leavesWork = false

class Resolve implements Job {
  select(block: i32): i32 {
    return selectChanged(block)
  }

  isUniform(block: i32): bool {
    return sharesRecipe(block)
  }

  recipeOf(id: i32): i64 {
    return recipeFor(id)
  }

  run(recipe: i64): void {
    resolveBatch(<i32>recipe)
  }
}

function firstSpaceOf(recipe: i32, base: i32, mixSpace: i32): i32 {
  if (recipe & MIX) return mixSpace
  if (recipe & HUE) return hueSpaceOf(base, base)
  return recipe & LUMINANCE ? luminanceSpaceOf(base, base) : Space.LinearRgba
}

/** Loads the base as a color in `space`. While only effects move, the conversion is done once and kept. */
function loadBase(recipe: i32, base: i32, space: i32): void {
  const isKept = space !== base && (recipe & PREPARED) !== 0
  loadColor(isKept ? Derived.prepared0 : BaseColor.c0, BaseColor.alpha)
  if (isKept || space === base) return
  convert(base, space)
  if (recipe & SETTLED) for (let i = 0; i < 3; i++) storeFloats(Derived.prepared0 + i, peek(i))
}

function moveTo(wanted: i32, space: i32): i32 {
  convert(space, wanted)
  return wanted
}

function resolveBatch(recipe: i32): void {
  const base = (recipe >> BASE_SHIFT) & 0xff
  const mixSpace = (recipe >> MIX_SPACE_SHIFT) & 0xff
  // An entity with an unknown space keeps the color it last had.
  if (base >= SPACE_COUNT || mixSpace >= SPACE_COUNT) return

  forgetFragile()
  let space = firstSpaceOf(recipe, base, mixSpace)
  loadBase(recipe, base, space)
  if (recipe & MIX) {
    mixTowardTarget(space, (recipe >> ARC_SHIFT) & ARC_MASK, (recipe & PREMULTIPLIED) !== 0)
    if (base === Space.Hsla && recipe & LUMINANCE) {
      space = moveTo(base, space)
      restoreUnmixedHsl()
    }
  }
  if (recipe & HUE) {
    space = moveTo(hueSpaceOf(base, space), space)
    rotateHue(space)
  }
  if (recipe & LUMINANCE) {
    space = moveTo(luminanceSpaceOf(base, space), space)
    shiftLuminance(space)
  }
  convert(space, Space.LinearRgba)
  if (recipe & TINT) multiplyBy(Tint.r)
  if (recipe & INHERITED) multiplyBy(Derived.inheritedR)
  if (recipe & FLASH) overlayFlash()
  finishColor()
  if (handOverFragile()) leavesWork = true
}

function finishColor(): void {
  if (view === View.OutOfGamut) showOutOfGamut()
  else if (view === View.Distinct) showDistinct()
  if (gamut === Gamut.Map) reduceChroma()
  const ceiling = gamut === Gamut.Hdr ? MAX_FLOAT32 : 1
  if (view === View.Matrix) {
    clampChannels(0, ceiling)
    transform(VIEW_MATRIX)
  }
  storeColor(LinearColor.r, 0, ceiling, Flags.changed)
}

/** Returns whether it left some entities dirty, for the scalar code to redo. */
export function resolve(gamutMode: i32, viewMode: i32): bool {
  leavesWork = false
  gamut = gamutMode
  view = viewMode
  beginRecipes()
  dispatch<Resolve>(BaseColor.table)
  return leavesWork
}
