import type { Bridge } from './ecs/bridge.ts'
import type { Life } from './ecs/world.ts'

/** The entities whose tween of one kind, or whose flash, ended in the last update. */
export class FinishedList {
  readonly #bridge: Bridge
  readonly #ids: number[] = []
  readonly #lives: (Life | undefined)[] = []

  constructor(bridge: Bridge) {
    this.#bridge = bridge
    bridge.cleared.add(() => this.clear())
  }

  add(eid: number): void {
    this.#ids.push(eid)
    this.#lives.push(this.#bridge.lifeOf(eid))
  }

  clear(): void {
    if (this.#ids.length > 0) this.#ids.length = this.#lives.length = 0
  }

  /** Leaves out the entities that were removed since: their ids may be another's by now. */
  living(): readonly number[] {
    const ids = this.#ids
    const lives = this.#lives
    let count = 0
    for (let i = 0; i < ids.length; i++) {
      if (this.#bridge.lifeOf(ids[i]) !== lives[i]) continue
      ids[count] = ids[i]
      lives[count++] = lives[i]
    }
    ids.length = lives.length = count
    return ids
  }
}
