// Shows an entity's new sums without resolve, from the colors that the layers' steps have kept. Each line does to one
// color what those steps do to a batch, in the same order, so both ways give the same bits.
import {
  BLOCK_SHIFT,
  ColorLayers,
  Effect,
  LINEAR_FROM_LMS_COLUMNS,
  LinearColor,
  LMS_FROM_OKLAB_COLUMNS,
  Recipe,
  WHOLE_BLOCK,
} from '../../../kernel/assembly/generated/contract'
import { addressOf, cell, has, mark, read, wordOf } from '../../../kernel/assembly/memory'
import { finish, finishProducts, keepColors, resumableRecipe } from '../../../kernel/assembly/resume'
import { add, all, cube, mul, oneMinus } from '../../../kernel/assembly/vector'
import { alphaOf } from './records.as'

const OWN = Effect.layers_recolor | Effect.layers_multiply | Effect.layers_cover
/** Recipe bits go in the order of the effects. */
const LATER = -2 * Effect.layers_cover

/** Call it before the `recolor` step. */
export function keepOklab(): void {
  const others = (Recipe.Recolors & LATER) | ((Recipe.Multiplies | Recipe.Covers) & ~OWN)
  if (resumableRecipe && !(resumableRecipe & others))
    keepColors(ColorLayers.keptOklab, LinearColor.resumesOklab)
}

/** Call it before the first of the other two. */
export function keepLinear(): void {
  const others = (Recipe.Multiplies & LATER) | (Recipe.Covers & ~OWN)
  if (resumableRecipe && !(resumableRecipe & others))
    keepColors(ColorLayers.keptLinear, LinearColor.resumesLinear)
}

export function vectorAt(region: i32, id: i32): usize {
  return cell<v128>(addressOf(region), id)
}

function withAlphaOf(source: v128, color: v128): v128 {
  return v128.shuffle<f32>(color, source, 0, 1, 2, 7)
}

export function layOver(color: v128, over: v128): v128 {
  return withAlphaOf(color, add(mul(color, oneMinus(alphaOf(over))), over))
}

function columnOf(matrix: usize, index: i32): v128 {
  return v128.load(cell<v128>(matrix, index))
}

function firstOf(color: v128): v128 {
  return v128.shuffle<f32>(color, color, 0, 0, 0, 0)
}

function secondOf(color: v128): v128 {
  return v128.shuffle<f32>(color, color, 1, 1, 1, 1)
}

function thirdOf(color: v128): v128 {
  return v128.shuffle<f32>(color, color, 2, 2, 2, 2)
}

function recolorKept(id: i32): v128 {
  const lab = layOver(
    v128.load(vectorAt(ColorLayers.keptOklab, id)),
    v128.load(vectorAt(ColorLayers.recolors, id)),
  )
  const chroma = all(read<f32>(addressOf(ColorLayers.chroma), id))
  const a = mul(columnOf(LMS_FROM_OKLAB_COLUMNS, 1), mul(secondOf(lab), chroma))
  const b = mul(columnOf(LMS_FROM_OKLAB_COLUMNS, 2), mul(thirdOf(lab), chroma))
  const cones = cube(add(firstOf(lab), add(a, b)))
  const long = mul(columnOf(LINEAR_FROM_LMS_COLUMNS, 0), firstOf(cones))
  const medium = mul(columnOf(LINEAR_FROM_LMS_COLUMNS, 1), secondOf(cones))
  return withAlphaOf(lab, add(add(long, medium), mul(columnOf(LINEAR_FROM_LMS_COLUMNS, 2), thirdOf(cones))))
}

/** Says which of the sums are new. Returns false if resolve must do the work. */
export function show(id: i32, isRecolored: bool, isMultiplied: bool): bool {
  if (isRecolored || !has(LinearColor.resumesLinear, id)) {
    if (!has(LinearColor.resumesOklab, id)) return false
    v128.store(vectorAt(ColorLayers.keptLinear, id), recolorKept(id))
    mark(LinearColor.resumesLinear, id >> BLOCK_SHIFT, 1 << id)
  }
  let color = v128.load(vectorAt(ColorLayers.keptLinear, id))
  if (has(ColorLayers.multiplied, id)) color = mul(color, v128.load(vectorAt(ColorLayers.factors, id)))
  if (has(ColorLayers.covered, id)) color = layOver(color, v128.load(vectorAt(ColorLayers.covers, id)))
  return finish(id, color, isMultiplied)
}

/** The same for a whole block, if multiplying is all that its layers do after the recoloring. */
export function showProducts(block: i32): bool {
  const ids =
    wordOf(LinearColor.resumesLinear, block) &
    wordOf(ColorLayers.multiplied, block) &
    ~wordOf(ColorLayers.covered, block)
  const first = block << BLOCK_SHIFT
  return (
    ids === WHOLE_BLOCK &&
    finishProducts(block, vectorAt(ColorLayers.keptLinear, first), vectorAt(ColorLayers.factors, first))
  )
}
