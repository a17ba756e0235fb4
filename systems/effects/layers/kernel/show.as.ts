// Shows an entity's new sums without the formula, from the colors that the layers' steps have kept. Each line does to one
// color what those steps do to a batch, in the same order, so both ways give the same bits.
import { LANE_BYTES, ZEROS } from '../../../kernel/assembly/batch'
import {
  BATCH_SIZE,
  BLOCK_SHIFT,
  BLOCK_SIZE,
  ColorLayers,
  Effect,
  Flags,
  Group,
  LINEAR_FROM_LMS_COLUMNS,
  LinearColor,
  LMS_FROM_OKLAB_COLUMNS,
  Recipe,
  WHOLE_BLOCK,
} from '../../../kernel/assembly/generated/contract'
import {
  addressOf,
  blockAt,
  blockCount,
  cell,
  clearIds,
  has,
  mark,
  setWord,
  VECTOR,
  wordOf,
} from '../../../kernel/assembly/memory'
import { appendIds, markMoved } from '../../../kernel/assembly/moved'
import {
  keepColors,
  resumableRecipe,
  storeOne,
  storeProducts,
  useGamut,
} from '../../../kernel/assembly/resume'
import { add, cube, lifted, mul, oneMinus } from '../../../kernel/assembly/vector'
import { alphaOf } from './records.as'

const OWN = Effect.layers_recolor | Effect.layers_multiply | Effect.layers_cover
/** The mask of all higher bits, which are those of the later effects. */
const LATER = -2 * Effect.layers_cover

/** From this many ids on, a block is faster as a whole. */
export const MIN_BLOCK_IDS = BLOCK_SIZE / 2

const RECOLORED_IDS: usize = memory.data(LANE_BYTES + <i32>VECTOR, 64)
const SHOWN_IDS: usize = memory.data(LANE_BYTES + <i32>VECTOR, 64)

/** A new kernel starts with what the last one left. */
let hasUnshown = true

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

function layOver(color: v128, over: v128): v128 {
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

/** Multiplies a + ib, in the second and third lanes, by a turn's complex number. The other lanes mean nothing. */
export function turned(lab: v128, turn: v128): v128 {
  const across = mul(v128.shuffle<f32>(lab, lab, 0, 2, 1, 3), f32x4(0, -1, 1, 0))
  return add(mul(lab, firstOf(turn)), mul(across, secondOf(turn)))
}

function recolorKept(id: i32): v128 {
  const kept = v128.load(vectorAt(ColorLayers.keptOklab, id))
  const turn = v128.load(vectorAt(ColorLayers.turns, id))
  const lab = layOver(
    v128.shuffle<f32>(withAlphaOf(kept, turned(kept, turn)), lifted(kept, thirdOf(turn)), 4, 1, 2, 3),
    v128.load(vectorAt(ColorLayers.pulls, id)),
  )
  const chroma = alphaOf(turn)
  const a = mul(columnOf(LMS_FROM_OKLAB_COLUMNS, 1), mul(secondOf(lab), chroma))
  const b = mul(columnOf(LMS_FROM_OKLAB_COLUMNS, 2), mul(thirdOf(lab), chroma))
  const cones = cube(add(firstOf(lab), add(a, b)))
  const long = mul(columnOf(LINEAR_FROM_LMS_COLUMNS, 0), firstOf(cones))
  const medium = mul(columnOf(LINEAR_FROM_LMS_COLUMNS, 1), secondOf(cones))
  return withAlphaOf(lab, add(add(long, medium), mul(columnOf(LINEAR_FROM_LMS_COLUMNS, 2), thirdOf(cones))))
}

/** Whether a cover can come or go without the entity being dirty, which would renew all that resolve remembers of it. */
export function canRenew(id: i32): bool {
  const block = id >> BLOCK_SHIFT
  const resuming = wordOf(LinearColor.resumesLinear, block) | wordOf(LinearColor.resumesOklab, block)
  if (!(((resuming & ~wordOf(LinearColor.planned, block)) >> id) & 1)) return false
  // The block's recipe is no longer that of all its ids.
  setWord(LinearColor.prepared, block, 0)
  return true
}

/** A turn's lift shows in the rim's group. Games without a layer that lifts are spared that work. */
let groupsOfTurns = 0

export function noteLifts(): void {
  groupsOfTurns = 1 << Group.Rim
}

/** Notes that the sums of these ids have changed, in the groups of a surface that have a bit in `groups`. */
export function noteSums(groups: i32, block: i32, ids: i32): void {
  inline.always(markMoved(groups & (1 << Group.Turn) ? groups | groupsOfTurns : groups, block, ids))
  mark(ColorLayers.unshown, block, ids)
  hasUnshown = true
  // The linear color was kept after the recoloring.
  if (groups & ((1 << Group.SecondPull) | (1 << Group.Turn))) clearIds(LinearColor.resumesLinear, block, ids)
}

/** Takes an entity that can resume in Oklab on to where it can in linear RGB. */
function recolorOne(id: i32): void {
  v128.store(vectorAt(ColorLayers.keptLinear, id), recolorKept(id))
}

function showOne(id: i32): void {
  const isMultiplied = has(ColorLayers.multiplied, id)
  let color = v128.load(vectorAt(ColorLayers.keptLinear, id))
  if (isMultiplied) color = mul(color, v128.load(vectorAt(ColorLayers.factors, id)))
  // Covers come and go at random, so a branch could not be predicted.
  color = layOver(
    color,
    v128.load(select<usize>(vectorAt(ColorLayers.covers, id), ZEROS, has(ColorLayers.covered, id))),
  )
  if (!storeOne(id, color, isMultiplied)) mark(Flags.adjusted, id >> BLOCK_SHIFT, 1 << id)
}

function showListed(recoloredEnd: usize, end: usize): void {
  for (let at = RECOLORED_IDS; at < recoloredEnd; at += sizeof<i32>()) recolorOne(load<i32>(at))
  for (let at = SHOWN_IDS; at < end; at += sizeof<i32>()) showOne(load<i32>(at))
}

/** Shows a whole block, if multiplying is all that its layers do after the recoloring. */
function showProducts(block: i32): bool {
  const ids =
    wordOf(LinearColor.resumesLinear, block) &
    wordOf(ColorLayers.multiplied, block) &
    ~(wordOf(ColorLayers.covered, block) | wordOf(Flags.dirty, block))
  const first = block << BLOCK_SHIFT
  return (
    ids === WHOLE_BLOCK &&
    storeProducts(block, vectorAt(ColorLayers.keptLinear, first), vectorAt(ColorLayers.factors, first))
  )
}

/** Writes `LinearColor` for the ids that are `unshown`, or marks them as adjusted. It comes just before resolve. */
export function showSums(gamut: i32): void {
  if (!hasUnshown) return
  hasUnshown = false
  useGamut(gamut)
  let recoloredEnd = RECOLORED_IDS
  let end = SHOWN_IDS
  for (let i = 0, count = blockCount(ColorLayers.table); i < count; i++) {
    const block = blockAt(ColorLayers.table, i)
    const unshown = wordOf(ColorLayers.unshown, block)
    if (!unshown) continue
    setWord(ColorLayers.unshown, block, 0)
    const due = unshown & ~(wordOf(Flags.dirty, block) | wordOf(Flags.adjusted, block))
    const linear = wordOf(LinearColor.resumesLinear, block)
    let shown = due & (linear | wordOf(LinearColor.resumesOklab, block))
    if (popcnt(due) >= MIN_BLOCK_IDS) {
      if (showProducts(block)) continue
      shown = 0
    }
    mark(Flags.adjusted, block, due ^ shown)
    end = appendIds(end, block, shown)
    setWord(LinearColor.resumesLinear, block, linear | shown)
    recoloredEnd = appendIds(recoloredEnd, block, shown & ~linear)
    if (end <= cell<i32>(SHOWN_IDS, BATCH_SIZE - BLOCK_SIZE)) continue
    showListed(recoloredEnd, end)
    recoloredEnd = RECOLORED_IDS
    end = SHOWN_IDS
  }
  showListed(recoloredEnd, end)
}
