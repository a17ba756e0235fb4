import type { Monitor } from '../core.ts'
import type { System } from '../frame.ts'
import type { Parts } from '../parts.ts'

/** Pauses, steps, scales and times a plugin's systems. The game's own `timeScale` is never touched. */
export class Clock implements Monitor {
  isPaused = false
  speed = 1
  readonly #parts: Parts
  #isTiming = false
  #startedAt = 0
  #spent: number | undefined
  /** Who has had the latest step. A game that runs the systems one by one needs it once for each. */
  #stepped: Set<readonly System[]> | undefined

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** The factor on the next frame's time. */
  get timeScale(): number {
    return this.isPaused && this.#stepped?.size !== 0 ? 0 : this.speed
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused
    this.#stepped = undefined
    this.#connect()
  }

  /** Pauses, and lets one frame of the game's through. */
  step(): void {
    this.setPaused(true)
    this.#stepped = new Set()
  }

  setSpeed(speed: number): void {
    this.speed = speed
    this.#connect()
  }

  setTiming(isTiming: boolean): void {
    this.#isTiming = isTiming
    this.#spent = undefined
    this.#connect()
  }

  /** The milliseconds spent in the systems since the last call, if any ran. */
  takeTime(): number | undefined {
    const spent = this.#spent
    this.#spent = undefined
    return spent
  }

  before(systems: readonly System[]): void {
    const { dt } = this.#parts
    dt.value *= this.speed
    if (this.isPaused && dt.value > 0) {
      if (this.#stepped?.has(systems) === false) this.#stepped.add(systems)
      else dt.value = 0
    }
    if (this.#isTiming) this.#startedAt = performance.now()
  }

  after(): void {
    // A callback of the game's may have opened the panel in the middle of the run.
    if (this.#isTiming && this.#startedAt > 0)
      this.#spent = (this.#spent ?? 0) + performance.now() - this.#startedAt
    this.#startedAt = 0
  }

  dispose(): void {
    this.#parts.monitor = undefined
  }

  #connect(): void {
    this.#parts.monitor = this.#isTiming || this.isPaused || this.speed !== 1 ? this : undefined
  }
}
