import { getRelationTargets, IsA, type World } from 'bitecs'
import { isPrefab, type Life } from './context.ts'
import type { Lives } from './lives.ts'

interface Override {
  /** The variant's prefabs at the time. One that it gets later wins, as the latest call does. */
  readonly ancestors: readonly number[]
  /** Whether it only set the value that the component drives. */
  readonly isByValue: boolean
}

/**
 * The variant prefabs that have ended one component. bitECS gives an instance whatever any of its ancestors has, which
 * would bring back what a variant has stopped or replaced.
 */
export class Overrides {
  readonly #world: World
  readonly #lives: Lives
  #byVariant: WeakMap<Life, Override> | undefined

  constructor(world: World, lives: Lives) {
    this.#world = world
    this.#lives = lives
  }

  /** Does nothing unless `eid` is a variant. */
  add(eid: number, isByValue: boolean): void {
    if (!isPrefab(this.#world, eid)) return
    const ancestors = getRelationTargets(this.#world, eid, IsA)
    if (ancestors.length > 0)
      (this.#byVariant ??= new WeakMap()).set(this.#lives.of(eid)!, { ancestors, isByValue })
  }

  /** Whether `eid`, or a variant between it and `source`, has ended the component. A partial driver outlasts a value. */
  blocks(eid: number, source: number, isPartial?: boolean): boolean {
    const byVariant = this.#byVariant
    if (!byVariant) return false
    return [eid, ...getRelationTargets(this.#world, eid, IsA)].some((variant) => {
      const override = byVariant.get(this.#lives.of(variant)!)
      return override?.ancestors.includes(source) && !(isPartial && override.isByValue)
    })
  }
}
