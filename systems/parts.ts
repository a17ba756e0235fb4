import type { Clocks } from './animation/clocks.ts'
import type { FinishedLists } from './animation/finished-list.ts'
import type { Gradients } from './animation/gradient/gradients.ts'
import type { Tweens } from './animation/tween/tweens.ts'
import type { Base } from './base/base.ts'
import type { Core } from './core.ts'
import type { Formula } from './resolve/formula.ts'
import type { Resolver } from './resolve/resolver.ts'

/** The inside of a plugin, on which the effects, the uploader and the overlay build. */
export interface Parts extends Core {
  readonly base: Base
  readonly clocks: Clocks
  readonly finished: FinishedLists
  readonly tweens: Tweens
  readonly gradients: Gradients
  readonly formula: Formula
  readonly resolver: Resolver
}
