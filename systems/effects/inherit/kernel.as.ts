import {
  BaseColor,
  BLOCK_SHIFT,
  Flags,
  groupsOf,
  Tint,
  TintParent,
} from '../../kernel/assembly/generated/contract'
import { multiplyBy } from '../../kernel/assembly/linear'
import { addressOf, cell, floats, has, QUAD, read } from '../../kernel/assembly/memory'
import { adjust } from '../../kernel/assembly/moved'
import { replaceWhere } from '../../kernel/assembly/store-color'
import { all, mul } from '../../kernel/assembly/vector'

function colorOf(firstRegion: i32, id: i32): v128 {
  let color = v128.load32_zero(cell<f32>(addressOf(firstRegion), id))
  color = v128.load32_lane(cell<f32>(addressOf(firstRegion + 1), id), color, 1)
  color = v128.load32_lane(cell<f32>(addressOf(firstRegion + 2), id), color, 2)
  return v128.load32_lane(cell<f32>(addressOf(firstRegion + 3), id), color, 3)
}

/** What an entity hands to its children: all that it inherited, its tint, and its base alpha. */
function factorOf(id: i32): v128 {
  let factor = all(1)
  if (has(BaseColor.table, id))
    factor = v128.load32_lane(cell<f32>(addressOf(BaseColor.alpha), id), factor, 3)
  if (has(Tint.table, id)) factor = mul(factor, colorOf(Tint.r, id))
  return has(TintParent.table, id) ? mul(factor, colorOf(TintParent.inheritedR, id)) : factor
}

/** Hands `factor` to the children of `parent` among the four ids from `quad` on. Returns those for which it is new. */
function handDown(factor: v128, parent: i32, quad: i32): i32 {
  const isChild = i32x4.eq(floats(addressOf(TintParent.linkedParent), quad), i32x4.splat(parent))
  const at = cell<f32>(0, quad)
  const red = replaceWhere(
    isChild,
    addressOf(TintParent.inheritedR),
    at,
    v128.shuffle<f32>(factor, factor, 0, 0, 0, 0),
  )
  const green = replaceWhere(
    isChild,
    addressOf(TintParent.inheritedG),
    at,
    v128.shuffle<f32>(factor, factor, 1, 1, 1, 1),
  )
  const blue = replaceWhere(
    isChild,
    addressOf(TintParent.inheritedB),
    at,
    v128.shuffle<f32>(factor, factor, 2, 2, 2, 2),
  )
  const alpha = replaceWhere(
    isChild,
    addressOf(TintParent.inheritedA),
    at,
    v128.shuffle<f32>(factor, factor, 3, 3, 3, 3),
  )
  const isSame = i32x4.eq(v128.or(v128.or(red, green), v128.or(blue, alpha)), i32x4.splat(0))
  return (i32x4.bitmask(isSame) ^ QUAD) << quad
}

/** Returns the ids that are left to mark: none. */
function markChildren(block: i32, ids: i32): i32 {
  adjust(groupsOf(TintParent.table), block, ids)
  return 0
}

/** Whether the four entries of the order from `index` on are children of `parent` among the four ids from `quad` on. */
function areSiblings(index: i32, parent: i32, quad: i32): bool {
  const isChild = i32x4.eq(floats(addressOf(TintParent.linkedParent), quad), i32x4.splat(parent))
  const quads = v128.and(floats(addressOf(TintParent.inheritOrder), index), i32x4.splat(~3))
  return i32x4.all_true(v128.and(isChild, i32x4.eq(quads, i32x4.splat(quad))))
}

/**
 * Passes changes down the first `count` entities of `TintParent.inheritOrder`. Siblings are next to each other there, and
 * mostly have neighboring ids, so they are served four at a time.
 */
export function inheritTints(count: i32): void {
  const order = addressOf(TintParent.inheritOrder)
  const parents = addressOf(TintParent.linkedParent)
  let parent = 0
  let parentChanged = false
  let factor = all(1)
  // The changes of one block are marked together, at the latest before the next parent's flags are read.
  let block = 0
  let changed = 0
  for (let i = 0; i < count; i++) {
    const child = read<i32>(order, i)
    if (read<i32>(parents, child) !== parent) {
      changed = markChildren(block, changed)
      parent = read<i32>(parents, child)
      parentChanged = parent !== 0 && (has(Flags.dirty, parent) || has(Flags.adjusted, parent))
      if (parentChanged) factor = factorOf(parent)
    }
    // A loop, where a choice of strides would make each step wait for the loads of the one before.
    for (let quad = child & ~3; ; quad = read<i32>(order, i) & ~3) {
      if (parentChanged) {
        if (quad >> BLOCK_SHIFT !== block) changed = markChildren(block, changed)
        block = quad >> BLOCK_SHIFT
        changed |= handDown(factor, parent, quad)
      }
      if (!areSiblings(i, parent, quad)) break
      i += 4
      if (i >= count || read<i32>(parents, read<i32>(order, i)) !== parent) {
        i--
        break
      }
    }
  }
  markChildren(block, changed)
}

export function multiply(): void {
  multiplyBy(TintParent.inheritedR)
}
