// A recipe says which steps an entity needs: a bit for each effect, the `Recipe` flags, the base's space, and the
// effects' variants. The build lays the bits out.
import { parentOf } from './convert'
import { BaseColor, LinearColor, Recipe, Space, SPACE_BITS } from './generated/contract'

export const SPACE_MASK = (1 << SPACE_BITS) - 1

/** In place of a variant, where the columns name no known space. The entity keeps the color it last had. */
export const NO_VARIANT = -1

export function baseOf(recipe: i32): i32 {
  return (recipe >> Recipe.BaseShift) & SPACE_MASK
}

/** The first of the three columns that the formula starts from. */
export function startOf(recipe: i32): i32 {
  return recipe & Recipe.Replaced ? LinearColor.replaced0 : BaseColor.c0
}

export function withVariant(recipe: i32, variant: i32, shift: i32): i32 {
  return recipe | (variant === NO_VARIANT ? SPACE_MASK << Recipe.BaseShift : variant << shift)
}

/** `wanted`, unless the color is in its polar or rectangular twin, which serves as well. */
export function nearest(wanted: i32, space: i32): i32 {
  const rectangular = wanted === Space.Lcha || wanted === Space.Oklcha ? parentOf(wanted) : wanted
  const hasTwin = rectangular === Space.Laba || rectangular === Space.Oklaba
  return hasTwin && parentOf(space) === rectangular ? space : rectangular
}
