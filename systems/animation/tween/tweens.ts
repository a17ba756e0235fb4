import type { Core } from '../../core.ts'
import type { Clocks } from '../clocks.ts'
import type { FinishedLists } from '../finished-list.ts'
import { Callbacks } from './callbacks.ts'
import type { TweenKind } from './tween-kind.ts'
import { Tween } from './tween.ts'

/** Every kind of tween in one world. */
export class Tweens {
  readonly all: Tween[] = []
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

  run(): void {
    for (let i = 0; i < this.all.length; i++) this.all[i].run()
  }

  /** Calls the game back for those that ended. */
  callBack(): void {
    this.#callbacks.run()
  }
}
