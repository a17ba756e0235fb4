import { attempt, type Core } from '../../core.ts'
import type { Life } from '../../ecs/context.ts'

export type Callback = (eid: number) => void

type Caller = Pick<Core, 'ecs' | 'errors' | 'journal'>

/** The game's callbacks that wait until all tweens have moved. */
export class Callbacks {
  readonly #core: Caller
  readonly #onComplete: (Callback | undefined)[] = []
  readonly #onCancel: (Callback | undefined)[] = []
  readonly #ids: number[] = []
  readonly #lives: (Life | undefined)[] = []
  #count = 0
  #next = 0

  constructor(core: Caller) {
    this.#core = core
  }

  /** `onCancel` is called if there is no `life`, or it has ended by then. */
  add(
    eid: number,
    life: Life | undefined,
    onComplete: Callback | undefined,
    onCancel: Callback | undefined,
  ): void {
    if (!onComplete && !onCancel) return
    this.#onComplete[this.#count] = onComplete
    this.#onCancel[this.#count] = onCancel
    this.#ids[this.#count] = eid
    this.#lives[this.#count++] = life
  }

  /** What the callbacks cancel waits for the next run, or two tweens that replace each other would never let go. */
  run(): void {
    if (this.#count === 0) return
    this.#core.journal?.noteRunning(false)
    for (const end = this.#count; this.#next < Math.min(end, this.#count);) {
      const i = this.#next++
      const eid = this.#ids[i]
      // An earlier callback may have removed the entity, and even given its id to another.
      const isAlive = this.#lives[i] && this.#core.ecs.lifeOf(eid) === this.#lives[i]
      const callback = (isAlive ? this.#onComplete : this.#onCancel)[i]
      this.#onComplete[i] = this.#onCancel[i] = undefined
      if (callback) attempt(this.#core, callback, eid)
    }
    if (this.#next < this.#count)
      for (const list of [this.#onComplete, this.#onCancel, this.#ids, this.#lives])
        list.splice(0, this.#next)
    this.#count -= this.#next
    this.#next = 0
    this.#core.journal?.noteRunning(true)
  }
}
