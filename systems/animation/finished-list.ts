import type { Life } from '../ecs/context.ts'
import type { EcsWorld } from '../ecs/ecs-world.ts'

/** The entities on which one kind of animation ended in the last update. */
export class FinishedList {
  readonly name: string
  readonly #ecs: EcsWorld
  #ids: number[] = []
  readonly #lives: (Life | undefined)[] = []
  /** Shortening the arrays in each frame would make them grow anew. */
  #count = 0
  /** Whether the game may be in a loop over `#ids`. */
  #isLent = false

  constructor(ecs: EcsWorld, name: string) {
    this.name = name
    this.#ecs = ecs
    ecs.cleared.add(() => this.clear())
  }

  add(eid: number): void {
    this.#ids[this.#count] = eid
    this.#lives[this.#count++] = this.#ecs.lifeOf(eid)
  }

  clear(): void {
    this.#count = 0
    this.#isLent = false
  }

  /** Leaves out the entities that were removed since: their ids may be another's by now. */
  living(): readonly number[] {
    let ids = this.#ids
    const lives = this.#lives
    let count = 0
    for (let i = 0; i < this.#count; i++) {
      if (this.#ecs.lifeOf(ids[i]) === lives[i]) {
        ids[count] = ids[i]
        lives[count++] = lives[i]
      } else if (this.#isLent && ids === this.#ids) ids = ids.slice()
    }
    ids.length = this.#count = count
    this.#isLent = true
    return (this.#ids = ids)
  }
}

/** By what the game passes to `finished`. */
export type FinishedLists = Map<object, FinishedList>
