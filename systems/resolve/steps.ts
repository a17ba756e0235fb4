import type { Definition } from '../../components/storage/definition.ts'
import type { Store } from '../../components/storage/store.ts'
import type { Channels, Space } from '../../src/spaces/space.ts'

/**
 * Changes `color`, which is in `space`, and returns the space that it is in afterward. `base` is the space that the
 * entity's color is stored in. Returns `undefined` if the columns name no known space.
 */
export type RecolorStep = (eid: number, color: Channels, space: Space, base: Space) => Space | undefined

/** Changes linear RGB and alpha in place. */
export type LinearStep = (eid: number, color: Channels) => void

/** An effect's scalar steps, by phase. The formula runs the phases in this order, and each in the order of the effects. */
export interface Steps {
  /** Works in a space of its choice. It leaves alpha alone, unless the effect `recolorsAlpha`. */
  readonly recolor?: (store: Store) => RecolorStep
  readonly multiply?: (store: Store) => LinearStep
  /** Paints on the cover, not on the color. That starts clear, and its channels are premultiplied by its alpha. */
  readonly cover?: (store: Store) => LinearStep
}

/**
 * What an effect with a `recolor` step adds to the groups of a surface, which start neutral. Its `multiply` and `cover`
 * steps serve surfaces as they are.
 */
export interface SurfaceParts {
  readonly firstPull?: (store: Store) => LinearStep
  readonly turn?: (store: Store) => LinearStep
  /** Adds to the fourth number of the rim's group. Lightness stops at 0 and 1 before this lift too. */
  readonly secondLift?: (store: Store) => LinearStep
  readonly secondPull?: (store: Store) => LinearStep
  /** For an effect whose `cover` step adds `FLAT_RIM` of some light: all of that light. */
  readonly rim?: (store: Store) => LinearStep
}

/** What the formula knows of an effect. Its steps run for the members of the first component. */
export interface FormulaEffect {
  readonly components: readonly Definition[]
  readonly steps: Steps
  /** Whether its members are resolved in every frame, which spares a component that always changes the watching. */
  readonly resolvesEveryFrame?: boolean
}
