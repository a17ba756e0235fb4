// The frame formula, for every entity whose inputs changed.
import { batchEnd, floatsOf, idAt, idList } from './batch'
import { loadAlpha, loadChannels, omitAlpha, peek } from './color'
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
  BLOCK_SHIFT,
  BLOCK_SIZE,
  Derived,
  Flags,
  Gamut,
  LinearColor,
  MAX_FLOAT32,
  Space,
  SPACE_COUNT,
  Tint,
} from './generated/contract'
import { mark } from './memory'
import { addToPlan, beginPlan, openPage, pageAt, pageCount } from './plan'
import {
  ARC_MASK,
  ARC_SHIFT,
  baseOf,
  beginRecipes,
  FLASH,
  HUE,
  INHERITED,
  isBlockARun,
  LUMINANCE,
  MIX,
  mixSpaceOf,
  PREMULTIPLIED,
  PREPARED,
  recipeFor,
  SAME_ALPHA,
  selectChanged,
  SETTLED,
  TINT,
} from './recipes'
import { clampChannels, storeColor } from './store-color'

/** The debug view, while there is one. */
export const VIEW_MATRIX: usize = memory.data(9 * sizeof<f32>(), 16)

let gamut = Gamut.Hdr
let hasView = false
let leavesWork = false

class Resolve implements Job {
  select(block: i32): i32 {
    return selectChanged(block)
  }

  isUniform(_block: i32): bool {
    return isBlockARun()
  }

  recipeOf(id: i32): i64 {
    return recipeFor(id)
  }

  run(recipe: i64): void {
    resolveBatch(<i32>recipe)
  }
}

function firstSpaceOf(recipe: i32): i32 {
  const base = baseOf(recipe)
  if (recipe & MIX) return mixSpaceOf(recipe)
  if (recipe & HUE) return hueSpaceOf(base, base)
  return recipe & LUMINANCE ? luminanceSpaceOf(base, base) : Space.LinearRgba
}

/** Loads the base in the space of the first step. While only effects move, it is converted once and kept. */
function resolveBatch(recipe: i32): void {
  // An entity with an unknown space keeps the color it last had.
  if (baseOf(recipe) >= SPACE_COUNT || mixSpaceOf(recipe) >= SPACE_COUNT) return
  const converts = firstSpaceOf(recipe) !== baseOf(recipe)
  if (converts && recipe & PREPARED) {
    loadChannels(Derived.prepared0)
    return applyEffects(recipe)
  }
  loadChannels(BaseColor.c0)
  convert(baseOf(recipe), firstSpaceOf(recipe))
  if (recipe & SETTLED && idList() && addToPlan(recipe)) return finishBatch()
  if (recipe & SETTLED && !idList() && converts) {
    for (let i = 0; i < 3; i++) memory.copy(floatsOf(Derived.prepared0 + i, 0), peek(i), batchEnd)
  }
  applyEffects(recipe)
}

function finishBatch(): void {
  if (handOverFragile()) leavesWork = true
}

function rememberSameAlpha(): void {
  for (let at: usize = 0; at < batchEnd; at += BLOCK_SIZE * sizeof<f32>())
    mark(Flags.prepared, idAt(at) >> BLOCK_SHIFT, SAME_ALPHA)
}

function moveTo(wanted: i32, space: i32): i32 {
  convert(space, wanted)
  return wanted
}

function applyEffects(recipe: i32): void {
  const base = baseOf(recipe)
  let space = firstSpaceOf(recipe)
  const isAlphaSettled = (recipe & (SETTLED | TINT | INHERITED)) === SETTLED
  if (isAlphaSettled && (recipe & (MIX | SAME_ALPHA)) !== MIX) omitAlpha()
  else loadAlpha(BaseColor.alpha)
  if (recipe & MIX) {
    const keepsAlpha = mixTowardTarget(
      space,
      (recipe >> ARC_SHIFT) & ARC_MASK,
      (recipe & PREMULTIPLIED) !== 0,
    )
    if (keepsAlpha && (recipe & (PREPARED | SAME_ALPHA)) === PREPARED) rememberSameAlpha()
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
  finishBatch()
}

function finishColor(): void {
  if (gamut === Gamut.Map) reduceChroma()
  const ceiling = gamut === Gamut.Hdr ? MAX_FLOAT32 : 1
  if (hasView) {
    clampChannels(0, ceiling)
    transform(VIEW_MATRIX)
  }
  storeColor(LinearColor.r, 0, ceiling, Flags.changed)
}

/** Returns whether it left some entities dirty, for the scalar code to redo. */
export function resolve(gamutMode: i32, usesView: bool, capacity: i32): bool {
  leavesWork = false
  gamut = gamutMode
  hasView = usesView
  beginRecipes()
  forgetFragile()
  beginPlan(capacity)
  dispatch<Resolve>(BaseColor.table)
  for (let i = 0; i < pageCount(); i++) {
    const recipe = openPage(pageAt(i))
    if (recipe) applyEffects(recipe)
  }
  return leavesWork
}
