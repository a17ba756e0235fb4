import type { Core, System } from '../../core.ts'
import type { Clocks } from '../clocks.ts'
import type { FinishedLists } from '../finished-list.ts'
import { Callbacks } from './callbacks.ts'
import type { TweenKind } from './tween-kind.ts'
import { Tween } from './tween.ts'

/** What moves the tweens that timelines hold. */
export interface TimelineSystem {
  readonly run: System
  /** Calls `onComplete` for the timelines that have ended. It comes after the tweens, like their own callbacks. */
  readonly callBack: System
}

/** Every kind of tween in one world. */
export class Tweens {
  readonly all: Tween[] = []
  /** Set by the first `createTimeline`, so that a game without timelines bundles none of their code. */
  timelines: TimelineSystem | undefined
  readonly #core: Core
  readonly #clocks: Clocks
  readonly #finished: FinishedLists
  readonly #callbacks: Callbacks

  constructor(core: Core, clocks: Clocks, finished: FinishedLists) {
    this.#core = core
    this.#clocks = clocks
    this.#finished = finished
    this.#callbacks = new Callbacks(core)
  }

  /** Setting one of `columns` of the driven component, or removing that, cancels the tween. */
  add(kind: TweenKind, columns?: readonly string[]): Tween {
    const tween = new Tween(this.#core, this.#clocks, this.#callbacks, kind)
    kind.driven.yieldTo(kind.component, columns)
    this.#finished.set(kind.component.table.component, tween.finished)
    this.all.push(tween)
    // Tweens of colors, which have more columns, run and call back before those of numbers.
    this.all.sort((a, b) => b.kind.component.table.names.length - a.kind.component.table.names.length)
    return tween
  }

  /** Advances them all, then calls the game back for those that ended. */
  readonly run: System = () => {
    for (let i = 0; i < this.all.length; i++) this.all[i].run()
    this.callBack()
    this.timelines?.callBack()
  }

  callBack(): void {
    this.#callbacks.run()
  }
}
