import { checkFinite, checkNonNegative } from '../../src/checks.ts'
import { throwCollected } from '../core.ts'
import type { System } from '../frame.ts'
import type { Parts } from '../parts.ts'

/** Runs systems for the game: one run at a time, at the world's time scale, with the errors of callbacks at the end. */
export class Scheduler {
  readonly #parts: Parts
  #isRunning = false

  constructor(parts: Parts) {
    this.#parts = parts
  }

  schedule(systems: readonly System[], defaultDt?: number): (dt?: number) => void {
    const parts = this.#parts
    const { ecs } = parts
    return (dt = defaultDt) => {
      // A browser's first frame may be stamped earlier than the time that the game took while setting up.
      const seconds = Math.max(checkFinite('dt', dt), 0)
      ecs.sync()
      if (this.#isRunning)
        throw new Error('update or a color system cannot be run from inside another, such as from onComplete')
      checkNonNegative('dt × timeScale', seconds * parts.timeScale)
      parts.dt.value = seconds
      parts.monitor?.before(systems)
      parts.unscaledDt.value = parts.dt.value
      parts.dt.value *= parts.timeScale
      this.#isRunning = true
      parts.resolver.early.open()
      parts.journal?.noteRunning(true)
      try {
        for (let i = 0; i < systems.length && !ecs.isDisposed; i++) systems[i]()
      } finally {
        this.#isRunning = false
        parts.journal?.noteRunning(false)
        parts.monitor?.after()
      }
      throwCollected(parts.errors, 'Several callbacks threw during a color update')
    }
  }
}
