// The frame formula, for every entity whose inputs changed.
import { batchEnd, entitiesEnd, floatsOf, idAt, idList, isMember } from './batch'
import { loadAlpha, loadChannels, omitAlpha, peek } from './color'
import { convert, transform } from './convert'
import { dispatch, Job } from './dispatch'
import { forgetFragile, handOverFragile } from './fragile'
import { reduceChroma } from './gamut'
import {
  BaseColor,
  BLOCK_SHIFT,
  BLOCK_SIZE,
  Flags,
  Gamut,
  LinearColor,
  MAX_FLOAT32,
  Recipe,
  Space,
  SPACE_COUNT,
} from './generated/contract'
import { cover, firstSpaceOf, multiply, recolor } from './generated/steps'
import { clearCover, layCoverOver, loadCover } from './linear'
import { mark } from './memory'
import { addToPlan, beginPlan, openPage, pageAt, pageCount } from './plan'
import { baseOf, startOf } from './recipe'
import { offerResuming } from './resume'
import { beginSelection, recipeFor, runIdsWith, selectChanged } from './select'
import { clampChannels, storeColor } from './store-color'

/** The debug view, while there is one. */
export const VIEW_MATRIX: usize = memory.data(9 * sizeof<f32>(), 16)

let gamut = Gamut.Hdr
let hasView = false
let keepsCover = false
let leavesWork = false

class Resolve implements Job {
  select(block: i32): i32 {
    return selectChanged(block)
  }

  idsLike(id: i32): i32 {
    return runIdsWith(id)
  }

  recipeOf(id: i32): i64 {
    return recipeFor(id)
  }

  run(recipe: i64): void {
    resolveBatch(<i32>recipe)
  }
}

/** Loads the base in the space of the first step. While an entity is only adjusted, that is converted once and kept. */
function resolveBatch(recipe: i32): void {
  const base = baseOf(recipe)
  // An entity with an unknown space keeps the color it last had.
  if (base >= SPACE_COUNT) return
  const space = firstSpaceOf(base, recipe)
  if (space !== base && recipe & Recipe.Prepared) {
    loadChannels(LinearColor.prepared0)
    return applyEffects(recipe)
  }
  loadChannels(startOf(recipe))
  convert(base, space)
  if (recipe & Recipe.Adjusted && idList() && addToPlan(recipe)) return finishBatch()
  if (recipe & Recipe.Adjusted && !idList() && space !== base) {
    for (let i = 0; i < 3; i++) memory.copy(floatsOf(LinearColor.prepared0 + i, 0), peek(i), batchEnd)
  }
  applyEffects(recipe)
}

function finishBatch(): void {
  if (handOverFragile()) leavesWork = true
}

function rememberSameAlpha(): void {
  for (let at: usize = 0; at < batchEnd; at += BLOCK_SIZE * sizeof<f32>())
    mark(LinearColor.prepared, idAt(at) >> BLOCK_SHIFT, Recipe.SameAlpha)
}

/** Whether alpha is sure to come out as it did last time. */
function keepsAlpha(recipe: i32): bool {
  if ((recipe & (Recipe.Adjusted | Recipe.Multiplies)) !== Recipe.Adjusted) return false
  return !(recipe & Recipe.RecolorsAlpha) || (recipe & Recipe.SameAlpha) !== 0
}

function applyEffects(recipe: i32): void {
  offerResuming(hasView ? 0 : recipe)
  if (keepsAlpha(recipe)) omitAlpha()
  else loadAlpha(BaseColor.alpha)
  const alpha = peek(3)
  convert(recolor(firstSpaceOf(baseOf(recipe), recipe), recipe), Space.LinearRgba)
  const mayLearn =
    recipe & Recipe.RecolorsAlpha && (recipe & (Recipe.Prepared | Recipe.SameAlpha)) === Recipe.Prepared
  if (mayLearn && peek(3) === alpha) rememberSameAlpha()
  multiply(recipe)
  if (recipe & Recipe.Covers) applyCover(recipe)
  finishColor()
  if (keepsCover && recipe & Recipe.Covers) storeCover()
  finishBatch()
}

function applyCover(recipe: i32): void {
  clearCover()
  cover(recipe)
  if (keepsCover) storeColor(LinearColor.underR, -MAX_FLOAT32, MAX_FLOAT32, Flags.changed)
  layCoverOver()
}

function storeCover(): void {
  loadCover()
  storeColor(LinearColor.coverR, -MAX_FLOAT32, MAX_FLOAT32, Flags.changed)
  for (let at: usize = 0; at < entitiesEnd; at += sizeof<f32>())
    if (isMember(at)) mark(LinearColor.covered, idAt(at) >> BLOCK_SHIFT, 1 << idAt(at))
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
export function resolve(gamutMode: i32, usesView: bool, wantsCover: bool, capacity: i32): bool {
  leavesWork = false
  gamut = gamutMode
  hasView = usesView
  keepsCover = wantsCover
  beginSelection()
  forgetFragile()
  beginPlan(capacity)
  dispatch<Resolve>(BaseColor.table)
  for (let i = 0; i < pageCount(); i++) {
    const recipe = openPage(pageAt(i))
    if (recipe) applyEffects(recipe)
  }
  offerResuming(0)
  return leavesWork
}
