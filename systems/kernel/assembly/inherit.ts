import { BaseColor, BLOCK_SHIFT, Derived, Flags, Tint, TintParent } from './generated/contract'
import { addressOf, cell, has, mark, read } from './memory'
import { all, mul } from './vector'

function colorOf(firstSlot: i32, id: i32): v128 {
  let color = v128.load32_zero(cell<f32>(addressOf(firstSlot), id))
  color = v128.load32_lane(cell<f32>(addressOf(firstSlot + 1), id), color, 1)
  color = v128.load32_lane(cell<f32>(addressOf(firstSlot + 2), id), color, 2)
  return v128.load32_lane(cell<f32>(addressOf(firstSlot + 3), id), color, 3)
}

/** What an entity hands to its children: all that it inherited, its tint, and its base alpha. */
function legacyOf(id: i32): v128 {
  let factor = all(1)
  if (has(BaseColor.table, id))
    factor = v128.load32_lane(cell<f32>(addressOf(BaseColor.alpha), id), factor, 3)
  if (has(Tint.table, id)) factor = mul(factor, colorOf(Tint.r, id))
  return has(TintParent.table, id) ? mul(factor, colorOf(Derived.inheritedR, id)) : factor
}

/** Passes changes down the first `count` entities of `Derived.inheritOrder`. Siblings are next to each other. */
export function inheritTints(count: i32): void {
  const order = addressOf(Derived.inheritOrder)
  const parents = addressOf(Derived.linkedParent)
  const red = addressOf(Derived.inheritedR)
  const green = addressOf(Derived.inheritedG)
  const blue = addressOf(Derived.inheritedB)
  const alpha = addressOf(Derived.inheritedA)
  let parent = 0
  let parentChanged = false
  let legacy = all(1)
  for (let i = 0; i < count; i++) {
    const child = read<i32>(order, i)
    if (read<i32>(parents, child) !== parent) {
      parent = read<i32>(parents, child)
      parentChanged = has(Flags.dirty, parent) || has(Flags.moved, parent)
      if (parentChanged) legacy = legacyOf(parent)
    }
    if (!parentChanged || !v128.any_true(v128.xor(legacy, colorOf(Derived.inheritedR, child)))) continue
    v128.store32_lane(cell<f32>(red, child), legacy, 0)
    v128.store32_lane(cell<f32>(green, child), legacy, 1)
    v128.store32_lane(cell<f32>(blue, child), legacy, 2)
    v128.store32_lane(cell<f32>(alpha, child), legacy, 3)
    mark(Flags.moved, child >> BLOCK_SHIFT, 1 << child)
  }
}
