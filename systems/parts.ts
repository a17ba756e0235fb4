import type { Clocks } from './animation/clocks.ts'
import type { FinishedLists } from './animation/finished-list.ts'
import type { Gradients } from './animation/gradient/gradients.ts'
import type { Tweens } from './animation/tween/tweens.ts'
import type { Base } from './base/base.ts'
import type { Core } from './core.ts'
import type { Formula } from './resolve/formula.ts'
import type { Resolver } from './resolve/resolver.ts'
import type { ChangeTaker } from './resolve/share-changes.ts'

/** The inside of a plugin, on which the effects, the uploader and the overlay build. */
export interface Parts extends Core {
  readonly base: Base
  readonly clocks: Clocks
  readonly finished: FinishedLists
  /** For what the game passes to `finished` that is no component. Each answers only for its own kind. */
  readonly finishedFinders: ((key: unknown) => readonly number[] | undefined)[]
  readonly tweens: Tweens
  readonly gradients: Gradients
  readonly formula: Formula
  readonly resolver: Resolver
  readonly changeTakers: ChangeTaker[]
}
