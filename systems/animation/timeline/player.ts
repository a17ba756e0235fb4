import { END_SLACK, PASS_SLACK } from '../../../components/tweens.ts'
import {
  checkBoolean,
  checkFinite,
  checkNonNegative,
  checkOptions,
  checkRepeat,
} from '../../../src/checks.ts'
import { clamp, createOperand, type Operand } from '../../../src/math.ts'
import type { Parts } from '../../parts.ts'
import type { Entities, InterpolationOptions } from '../../options.ts'
import { checkCallback } from '../playback.ts'
import type { Holds } from './holds.ts'
import { Script } from './script.ts'
import type {
  TimelineStepOptions,
  StepPlacement,
  StepTarget,
  Timeline,
  TimelineOptions,
} from './timeline-types.ts'
import type { Track } from './track.ts'

/** The behavior behind `Timeline`, which documents it. */
export class Player implements Timeline {
  readonly #parts: Parts
  readonly #holds: Holds
  readonly #playing: Set<Player>
  readonly #script: Script
  readonly #repeat: number
  readonly #yoyo: boolean
  readonly #dt: Operand
  readonly #onComplete: (() => void) | undefined
  readonly #timeInPass = createOperand()
  #tracks: Track[] = []
  #time = 0
  #speed = 1
  #direction = 1

  constructor(parts: Parts, holds: Holds, playing: Set<Player>, options: TimelineOptions) {
    const {
      repeat = 0,
      yoyo = false,
      ignoreTimeScale = false,
      onComplete,
    } = checkOptions('the timeline options', options, ['repeat', 'yoyo', 'ignoreTimeScale', 'onComplete'])
    checkCallback('onComplete', onComplete)
    this.#repeat = checkRepeat(repeat)
    this.#yoyo = checkBoolean('yoyo', yoyo)
    this.#dt = checkBoolean('ignoreTimeScale', ignoreTimeScale) ? parts.unscaledDt : parts.dt
    this.#onComplete = onComplete
    this.#parts = parts
    this.#holds = holds
    this.#playing = playing
    this.#script = new Script(parts)
  }

  get duration(): number {
    return this.#script.duration
  }

  get time(): number {
    return this.#time
  }

  get isPlaying(): boolean {
    return this.#playing.has(this)
  }

  get speed(): number {
    return this.#speed
  }

  set speed(speed: number) {
    this.#speed = checkNonNegative('speed', speed)
  }

  set(entities: Entities, target: StepTarget, placement: StepPlacement = {}): this {
    this.#script.set(entities, target, placement)
    return this
  }

  to(entities: Entities, target: StepTarget, options: TimelineStepOptions & InterpolationOptions): this {
    this.#script.to(entities, target, options)
    return this
  }

  rotateHue(entities: Entities, degrees: number, options: TimelineStepOptions): this {
    this.#script.rotateHue(entities, degrees, options)
    return this
  }

  wait(seconds: number): this {
    this.#script.wait(seconds)
    return this
  }

  play(): this {
    return this.#start(1, this.#time < this.#end ? this.#time : 0)
  }

  reverse(): this {
    return this.#start(
      -1,
      this.#time > 0 ? this.#time : this.#repeat === Infinity ? this.duration : this.#end,
    )
  }

  pause(): this {
    this.#parts.ecs.sync()
    this.#playing.delete(this)
    this.#holds.settle(
      this.#tracks.filter((track) => track.loaded),
      this.#locate(this.#time),
    )
    return this
  }

  seek(time: number): this {
    checkFinite('time', time)
    this.#plan()
    const moment = clamp(time, 0, this.#end)
    this.#holds.settle(this.#tracks, this.#locate(moment))
    this.#time = moment
    return this.isPlaying ? this.#start(this.#direction, this.#time) : this
  }

  /**
   * Adds `onComplete` to `callbacks` if the timeline ends.
   * @internal
   */
  advance(callbacks: (() => void)[]): void {
    if (this.#script.isStale) this.#replan()
    const end = this.#end
    this.#time += this.#dt.value * this.#speed * this.#direction
    const slack = this.duration * (1 - END_SLACK)
    if (this.#direction > 0 ? this.#time < end - slack : this.#time > slack) {
      this.#timeInPass.value = this.#locate(this.#time)
      // With every entity taken away, there is nothing left to play.
      if (!this.#holds.advance(this.#tracks, this.#timeInPass, this.#isBackward) && this.#tracks.length > 0)
        this.#playing.delete(this)
      return
    }
    const isCanceled = this.#tracks.length > 0 && !this.#tracks.some((track) => track.loaded)
    this.#time = this.#direction > 0 ? end : 0
    this.pause()
    if (this.#onComplete && !isCanceled) callbacks.push(this.#onComplete)
  }

  get #end(): number {
    return this.duration === 0 ? 0 : this.duration * (this.#repeat + 1)
  }

  /** Whether the place within the pass is falling. */
  get #isBackward(): boolean {
    return this.#direction < 0 !== this.#isReturning(this.#passAt(this.#time))
  }

  #isReturning(pass: number): boolean {
    return this.#yoyo && pass % 2 === 1
  }

  #passAt(time: number): number {
    return this.duration === 0 ? 0 : Math.min(Math.floor(time / this.duration + PASS_SLACK), this.#repeat)
  }

  /** The place within the pass that `time` stands for. */
  #locate(time: number): number {
    const { duration } = this
    const pass = this.#passAt(time)
    const seconds = time === this.#end ? duration : clamp(time - pass * duration, 0, duration)
    return this.#isReturning(pass) ? duration - seconds : seconds
  }

  #plan(): void {
    this.#parts.ecs.sync()
    this.#tracks = this.#script.plan()
  }

  /** Steps were added in mid-play. Entities that were taken away stay away. */
  #replan(): void {
    const lost = new Set(this.#tracks.filter((track) => !track.loaded))
    this.#plan()
    for (const track of this.#tracks)
      if (!lost.has(track)) this.#holds.load(track, this.#locate(this.#time), this.#isBackward)
  }

  #start(direction: number, time: number): this {
    this.#plan()
    this.#direction = direction
    this.#time = time
    for (const track of this.#tracks) this.#holds.load(track, this.#locate(time), this.#isBackward)
    this.#playing.add(this)
    return this
  }
}
