import type { Draft } from '../../../components/storage/draft.ts'
import type { AnyTween } from '../../../components/tweens.ts'
import type { Behavior } from '../../ecs/behavior.ts'
import type { EcsComponent } from '../../ecs/ecs-component.ts'
import type { TweenOptions } from '../../options.ts'

/** How a tween moves the value that it drives. */
export interface Mover {
  /** Writes every member's value from its progress, in the store's `scratch`. */
  readonly apply: () => void
  /** Writes one member's exact last value. */
  readonly finish: (eid: number) => void
}

/** What differs between the kinds of tween. */
export interface TweenKind extends Mover, Pick<Behavior, 'writing' | 'written'> {
  readonly component: EcsComponent<AnyTween>
  /** What it moves. A call adds that first if it is missing. */
  readonly driven: EcsComponent
  /** For a tween of a color: `apply` for one member. */
  readonly move?: (eid: number) => void
  /** The keys that a call takes. */
  readonly options: readonly string[]
  /** Drafts the way from the entity's present value to `target`. The playback is drafted already. */
  draft(draft: Draft, eid: number, target: never, options: TweenOptions): void
}
