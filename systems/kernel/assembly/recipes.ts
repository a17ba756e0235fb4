// Which entities resolve works on, and which steps each of them needs.
import { byteOf, isUniformByte } from './dispatch'
import {
  Arc,
  BaseColor,
  BLOCK_SHIFT,
  ColorMix,
  Flags,
  Flash,
  HueShift,
  LinearColor,
  LuminanceShift,
  Tint,
  TintParent,
  WHOLE_BLOCK,
} from './generated/contract'
import { blockCount, cell, mark, read, setWord, wordOf } from './memory'

// A recipe: a bit for each of these, then a byte each for the base's space and the mix's, then the mix's options.
export const MIX = 1 << 0
export const HUE = 1 << 1
export const LUMINANCE = 1 << 2
export const TINT = 1 << 3
export const INHERITED = 1 << 4
export const FLASH = 1 << 5
/** Only an effect moved, so the base is worth keeping in the space of the first step. */
export const SETTLED = 1 << 6
/** It has been kept, in the columns for whole blocks. */
export const PREPARED = 1 << 7
const BASE_SHIFT = 8
const MIX_SPACE_SHIFT = 16
export const ARC_SHIFT = 24
export const ARC_MASK = 3
export const PREMULTIPLIED = 1 << 26
/** The mix was seen to leave alpha as it is. */
export const SAME_ALPHA = 1 << 27

/** The component behind each effect's bit. */
const EFFECT_TABLES: usize = memory.data<i32>([
  ColorMix.table,
  HueShift.table,
  LuminanceShift.table,
  Tint.table,
  TintParent.table,
  Flash.table,
])
const EFFECT_COUNT = 6

/** For each bit of a recipe, the ids of the current block that have it. */
const HOLDERS: usize = memory.data(8 * sizeof<i32>(), 16)

/** The effects that any entity has. */
let effectsInUse = 0

/** The bits that all selected ids of the current block have, and those that only some have. */
let shared = 0
let split = 0

/** The recipe of the current block if it is 32 like entities, or else `NO_RUN`. */
const NO_RUN = -1
let runRecipe = NO_RUN

export function beginRecipes(): void {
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

/** Takes a block's changed entities off the list of work, and returns those that the plan does not cover. */
export function selectChanged(block: i32): i32 {
  const dirty = wordOf(Flags.dirty, block)
  const flashing = effectsInUse & FLASH ? wordOf(Flash.table, block) : 0
  const selected = (dirty | wordOf(Flags.moved, block) | flashing) & wordOf(BaseColor.table, block)
  let planned = wordOf(Flags.planned, block)
  if ((selected | planned) === 0) return 0

  setWord(Flags.moved, block, 0)
  if (dirty) {
    setWord(Flags.dirty, block, 0)
    setWord(Flags.prepared, block, 0)
    // An entity's first color counts as a change, whatever the column held.
    mark(Flags.changed, block, selected & ~wordOf(LinearColor.table, block))
    mark(LinearColor.table, block, selected)
  }
  planned &= selected & ~dirty
  runRecipe = NO_RUN
  if (selected === WHOLE_BLOCK) findRun(block, dirty === 0)
  else if (selected !== planned) noteEffects(block, selected)
  if (runRecipe === NO_RUN) note(SETTLED, selected & ~dirty, selected)
  else planned = 0
  setWord(Flags.planned, block, planned)
  return selected & ~planned
}

/** A prepared block was a run before, and remembers its recipe. */
function findRun(block: i32, isSettled: bool): void {
  if (wordOf(Flags.prepared, block)) {
    runRecipe = wordOf(Flags.prepared, block)
    return
  }
  noteEffects(block, WHOLE_BLOCK)
  if (!sharesRecipe(block)) return
  runRecipe = readRecipe(block << BLOCK_SHIFT) | (isSettled ? SETTLED : 0)
  if (isSettled) setWord(Flags.prepared, block, runRecipe | PREPARED)
}

export function isBlockARun(): bool {
  return runRecipe !== NO_RUN
}

function noteEffects(block: i32, selected: i32): void {
  shared = split = 0
  for (let rest = effectsInUse; rest; rest &= rest - 1) {
    note(rest & -rest, wordOf(read<i32>(EFFECT_TABLES, ctz(rest)), block) & selected, selected)
  }
}

function sharesRecipe(block: i32): bool {
  if (split || !isUniformByte(BaseColor.space, block)) return false
  if (!(shared & MIX)) return true
  return (
    isUniformByte(ColorMix.space, block) &&
    isUniformByte(ColorMix.arc, block) &&
    isUniformByte(ColorMix.premultiplied, block)
  )
}

export function baseOf(recipe: i32): i32 {
  return (recipe >> BASE_SHIFT) & 0xff
}

export function mixSpaceOf(recipe: i32): i32 {
  return (recipe >> MIX_SPACE_SHIFT) & 0xff
}

export function recipeFor(id: i32): i32 {
  return isBlockARun() ? runRecipe : readRecipe(id)
}

function readRecipe(id: i32): i32 {
  let recipe = shared | (byteOf(BaseColor.space, id) << BASE_SHIFT)
  for (let rest = split; rest; rest &= rest - 1)
    recipe |= ((read<i32>(HOLDERS, ctz(rest)) >> id) & 1) << ctz(rest)
  if (!(recipe & MIX)) return recipe
  const arc = byteOf(ColorMix.arc, id)
  const options =
    ((arc > ARC_MASK ? Arc.Shorter : arc) << ARC_SHIFT) |
    (byteOf(ColorMix.premultiplied, id) ? PREMULTIPLIED : 0)
  return recipe | (byteOf(ColorMix.space, id) << MIX_SPACE_SHIFT) | options
}
