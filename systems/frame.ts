// The order of a frame, from the first system to `LinearColor`, and every place at which another part can join it.
import type { Bits } from '../components/storage/bits.ts'
import type { Behavior } from './ecs/behavior.ts'
import type { PairLists, PairWatcher } from './pair-lists.ts'

export type System = () => void

/** How entities depend on each other. */
export interface Dependencies {
  /** Brings up to date what the entity takes from others. */
  refresh(eid: number): void
  /** Finalizes all that take something from the entity, which is about to leave them. */
  finalizeDependents(eid: number): void
}

/** An uploader or a reader. The first to look takes the plugin's `changed` flags, so it copies them to each `pending`. */
export interface ChangeTaker {
  /** The entities that it has yet to write or report. It hears of no id beyond this array. */
  readonly pending: Bits
}

/** What moves the tweens that timelines hold. */
export interface TimelineSystem {
  readonly run: System
  /** Calls `onComplete` for the timelines that have ended. */
  readonly callBack: System
  /** Writes the color that the entity's step starts with, which `play` leaves to the next update. */
  readonly begin: (eid: number) => void
}

/** What effects, timelines, uploaders and readers add. Most come with their first use, so that a bundle can lack them. */
export class Hooks {
  // In `listSystems`.
  timelines: TimelineSystem | undefined
  /** These write to columns, as a game might, and may run again before an upload. */
  readonly beforeWrites: System[] = []
  /** These go by what is dirty or adjusted. */
  readonly afterWrites: System[] = []

  // For an entity whose color is needed before resolve has come to it, as when it leaves in `onComplete`.
  /** First, what it takes from others. */
  dependencies: Dependencies | undefined
  /** Then, what `afterWrites` would have done for it. */
  readonly preparations: ((eid: number) => void)[] = []

  // At any time.
  /** Told when an entity gets or loses its color. */
  readonly followers: Pick<Behavior, 'added' | 'removing' | 'removed'>[] = []
  /** The uploaders and readers, which come after a frame. */
  readonly changeTakers: ChangeTaker[] = []
  /** What surfaces match their texels against, and the uploaders that follow it. */
  pairLists: PairLists | undefined
  readonly pairWatchers: PairWatcher[] = []
  /** For what the game passes to `finished` that is no component. Each answers only for its own kind. */
  readonly finishedFinders: ((key: unknown) => readonly number[] | undefined)[] = []
}

/** The parts that every frame has. */
interface Stages {
  readonly hooks: Hooks
  readonly tweens: Record<'run' | 'callBack', System>
  readonly gradients: Record<'run' | 'catchUp', System>
  readonly resolver: Record<'findWrites' | 'run', System> & { readonly early: Record<'close', System> }
}

export function runAll(systems: readonly System[]): void {
  for (let i = 0; i < systems.length; i++) systems[i]()
}

/** The systems by name, in their order. Those that are `timeless` come last, and take no `dt`. */
export function listSystems(
  { hooks, tweens, gradients, resolver }: Stages,
  effects: Readonly<Record<string, System>>,
): Record<'timed' | 'timeless', Record<string, System>> {
  return {
    timed: {
      ...effects,
      timeline: () => hooks.timelines?.run(),
      // The game is called back after all animations have moved, so what it starts there begins in the next frame.
      tween() {
        tweens.run()
        tweens.callBack()
        hooks.timelines?.callBack()
      },
    },
    timeless: {
      gradient: gradients.run,
      resolve() {
        gradients.catchUp()
        runAll(hooks.beforeWrites)
        resolver.findWrites()
        runAll(hooks.afterWrites)
        resolver.early.close()
        resolver.run()
      },
    },
  }
}
