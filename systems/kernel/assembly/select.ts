// Which entities resolve works on, and which steps each of them needs.
import { byteOf, idsWithSameByte, MIN_RUN_IDS } from './dispatch'
import { BaseColor, BLOCK_SHIFT, Flags, Group, LinearColor, Recipe, WHOLE_BLOCK } from './generated/contract'
import { addVariants, EFFECT_COUNT, EFFECT_SETS, EFFECT_TABLES, idsWithVariantsOf } from './generated/steps'
import { blockCount, cell, clearIds, mark, read, setWord, wordOf } from './memory'
import { markMoved } from './moved'
import { SPACE_MASK } from './recipe'

/** For each bit of a recipe, the ids of the current block that have it. */
const HOLDERS: usize = memory.data(32 * sizeof<i32>(), 16)

/** The effects that any entity has. */
let effectsInUse = 0

/** The bits that all selected ids of the current block have, and those that only some have. */
let shared = 0
let split = 0

/** The ids of the current block that are worked in place, and their recipe. */
let runIds = 0
let runRecipe = 0

/** Beside a remembered recipe, which leaves the sign bit free: the run was the whole block. */
const WHOLE = i32.MIN_VALUE

export function beginSelection(): void {
  effectsInUse = 0
  for (let i = 0; i < EFFECT_COUNT; i++) effectsInUse |= i32(blockCount(read<i32>(EFFECT_TABLES, i)) > 0) << i
}

function note(bit: i32, holders: i32, selected: i32): void {
  if (holders === selected) {
    shared |= bit
  } else if (holders) {
    split |= bit
    store<i32>(cell<i32>(HOLDERS, ctz(bit)), holders)
  }
}

/** The ids of a block that have any of these effects. */
function holdersOf(effects: i32, block: i32): i32 {
  let holders = 0
  for (let rest = effects & effectsInUse; rest; rest &= rest - 1)
    holders |= wordOf(read<i32>(EFFECT_SETS, ctz(rest)), block)
  return holders
}

/** The end of a cover is a change, also where the color stays. */
function uncover(block: i32, selected: i32): void {
  const covered = wordOf(LinearColor.covered, block)
  if (!covered) return
  const uncovered = covered & selected & ~holdersOf(Recipe.Covers, block)
  setWord(LinearColor.covered, block, covered & ~uncovered)
  mark(Flags.changed, block, uncovered)
}

/** Takes a block's changed entities off the list of work, and returns those that the plan does not cover. */
export function selectChanged(block: i32): i32 {
  const dirty = wordOf(Flags.dirty, block)
  const restless = Recipe.EveryFrame & effectsInUse ? holdersOf(Recipe.EveryFrame, block) : 0
  const selected = (dirty | wordOf(Flags.adjusted, block) | restless) & wordOf(BaseColor.table, block)
  let planned = wordOf(LinearColor.planned, block)
  if ((selected | planned) === 0) return 0

  setWord(Flags.adjusted, block, 0)
  clearIds(LinearColor.resumesOklab, block, selected | dirty)
  clearIds(LinearColor.resumesLinear, block, selected | dirty)
  if (dirty) {
    markMoved(1 << Group.Base, block, dirty)
    setWord(Flags.dirty, block, 0)
    setWord(LinearColor.prepared, block, 0)
    // An entity's first color counts as a change, whatever the column held.
    mark(Flags.changed, block, selected & ~wordOf(LinearColor.table, block))
    mark(LinearColor.table, block, selected)
    uncover(block, selected)
  }
  planned &= selected & ~dirty
  runIds = popcnt(selected) < MIN_RUN_IDS ? 0 : findRun(block, selected, dirty === 0)
  planned &= ~runIds
  if (selected !== (planned | runIds)) {
    noteEffects(block, selected)
    note(Recipe.Adjusted, selected & ~dirty, selected)
  }
  setWord(LinearColor.planned, block, planned)
  return selected & ~planned
}

/** The ids that are like the first selected one, if they are enough. A prepared block remembers its recipe. */
function findRun(block: i32, selected: i32, isAdjusted: bool): i32 {
  const kept = wordOf(LinearColor.prepared, block)
  runRecipe = kept & ~WHOLE
  if (kept & WHOLE) return selected
  noteEffects(block, selected)
  const leader = (block << BLOCK_SHIFT) + ctz(selected)
  const recipe = readRecipe(leader) | (isAdjusted ? Recipe.Adjusted : 0)
  const ids = selected & idsWithRecipe(recipe, leader)
  if (popcnt(ids) < MIN_RUN_IDS) return 0
  if ((runRecipe & ~Recipe.SameAlpha) === (recipe | Recipe.Prepared)) return ids
  runRecipe = recipe
  if (isAdjusted)
    setWord(LinearColor.prepared, block, recipe | Recipe.Prepared | (ids === WHOLE_BLOCK ? WHOLE : 0))
  return ids
}

/** The current block's run, if `id` is in it. */
export function runIdsWith(id: i32): i32 {
  return (runIds >> id) & 1 ? runIds : 0
}

function noteEffects(block: i32, selected: i32): void {
  shared = split = 0
  note(Recipe.Replaced, wordOf(LinearColor.replaced, block) & selected, selected)
  for (let rest = effectsInUse; rest; rest &= rest - 1) {
    note(rest & -rest, wordOf(read<i32>(EFFECT_SETS, ctz(rest)), block) & selected, selected)
  }
}

/** The ids of the current block that have `recipe`, as `id` does. */
function idsWithRecipe(recipe: i32, id: i32): i32 {
  let ids = idsWithSameByte(BaseColor.space, id)
  for (let rest = split; rest; rest &= rest - 1) {
    const holders = read<i32>(HOLDERS, ctz(rest))
    ids &= recipe & rest & -rest ? holders : ~holders
  }
  return ids & idsWithVariantsOf(id, recipe)
}

export function recipeFor(id: i32): i32 {
  return runIdsWith(id) ? runRecipe : readRecipe(id)
}

function readRecipe(id: i32): i32 {
  let recipe = shared | (min(byteOf(BaseColor.space, id), SPACE_MASK) << Recipe.BaseShift)
  for (let rest = split; rest; rest &= rest - 1)
    recipe |= ((read<i32>(HOLDERS, ctz(rest)) >> id) & 1) << ctz(rest)
  return addVariants(recipe, id)
}
