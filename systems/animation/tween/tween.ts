import { clearBit, hasBit, setBit } from '../../../components/storage/bits.ts'
import type { Table } from '../../../components/storage/table.ts'
import type { AnyTween } from '../../../components/tweens.ts'
import { checkFinite } from '../../../src/checks.ts'
import { createOperand } from '../../../src/math.ts'
import { attempt, type Core } from '../../core.ts'
import { hasKey } from '../../ecs/check-columns.ts'
import { isPrefab } from '../../ecs/context.ts'
import { checkTimedOptions, type PlaybackOptions } from '../../options.ts'
import type { Clocks } from '../clocks.ts'
import { FinishedList } from '../finished-list.ts'
import { $code, draftPlayback, passOf, readProgress, type TweenCode, type TweenRow } from '../playback.ts'
import type { Callback, Callbacks } from './callbacks.ts'
import type { TweenKind } from './tween-kind.ts'

type Ease = (progress: number) => number

const operand = /* @__PURE__ */ createOperand()

const codeIn = (data: unknown): TweenCode => (data as TweenRow)[$code] ?? (data as TweenCode)

/** Starts and runs the tweens of one component. While it runs, the store's `scratch` holds their eased progress. */
export class Tween {
  readonly kind: TweenKind
  readonly finished: FinishedList
  /** Told when a tween that a timeline held is set or removed. */
  release: ((eid: number) => void) | undefined
  readonly #core: Core
  readonly #clocks: Clocks
  readonly #callbacks: Callbacks
  readonly #table: Table<AnyTween>
  readonly #onComplete = new Map<number, Callback>()
  readonly #onCancel = new Map<number, Callback>()
  readonly #easings = new Map<number, Ease>()
  readonly #ended: number[] = []
  #isRunning = false

  constructor(core: Core, clocks: Clocks, callbacks: Callbacks, kind: TweenKind) {
    const table = (this.#table = kind.component.table)
    const keys = ['target', ...kind.options]
    this.kind = kind
    this.finished = new FinishedList(core.ecs, table.name)
    this.#core = core
    this.#clocks = clocks
    this.#callbacks = callbacks
    kind.component.behavior = {
      read: (data, eid, draft) => {
        if (!hasKey(data, 'target')) return false
        const payload = checkTimedOptions(
          'the tween options',
          data as PlaybackOptions & { target: never },
          keys,
        )
        draftPlayback(payload, draft)
        kind.draft(draft, eid, payload.target, payload)
        return true
      },
      describe: (row, eid) => {
        const code = {
          ease: this.#easings.get(eid),
          onComplete: this.#onComplete.get(eid),
          onCancel: this.#onCancel.get(eid),
        }
        return Object.values(code).some(Boolean) ? { ...row, [$code]: code } : row
      },
      added: (eid) => {
        // What is there is that of a prefab that had the id.
        this.#takeCallbacks(eid)
        this.#setCode(eid)
      },
      renewed: (eid) => this.#setCode(eid),
      addsUnseen: true,
      writing: kind.writing,
      written: (eid, draft, data) => {
        kind.written?.(eid, draft, data)
        // Without `ease`, the data only adjusts the running tween, which keeps its code.
        if (draft.has(table.places.ease)) this.#setCode(eid, codeIn(data))
        this.#release(eid)
      },
      dropped: (eid, data) => callbacks.add(eid, undefined, undefined, codeIn(data).onCancel),
      removed: (eid) => {
        this.#setCode(eid)
        this.#release(eid)
      },
    }
    core.ecs.cleared.add(() => {
      // The others are prefabs, or were.
      for (const [eid, onCancel] of this.#onCancel)
        if (table.members.has(eid)) callbacks.add(eid, undefined, undefined, onCancel)
      this.#onCancel.clear()
      this.#onComplete.clear()
      this.#easings.clear()
    })
  }

  start(eid: number, target: unknown, options: PlaybackOptions): void {
    const { kind } = this
    const { component } = kind
    checkTimedOptions('the tween options', options, kind.options)
    this.#core.ecs.check(eid)
    const draft = component.draft()
    draftPlayback(options, draft)
    kind.draft(draft, eid, target as never, options)
    // The spread comes last: V8 gives `{ ...options, target }` a new shape each time.
    component.commit(eid, component.isObserved ? { target, ...options } : options, kind.driven)
  }

  /** Ends the entity's tween at its last value, unless a timeline holds it. The game is called back by `callbacks`. */
  complete(eid: number, callbacks: Callbacks): void {
    const { members, columns, hidden } = this.#table
    if (!members.has(eid) || hasBit(hidden.held, eid)) return
    if (columns.repeat[eid] === Infinity) columns.repeat[eid] = Math.max(passOf(columns, eid), 0)
    this.#queueCallbacks(eid, callbacks)
    this.#core.journal?.noteChange(eid)
    setBit(hidden.ended, eid)
    const wasRunning = this.#isRunning
    this.#isRunning = true
    try {
      this.kind.finish(eid)
      if (hasBit(hidden.ended, eid)) this.#remove(eid)
    } finally {
      this.#isRunning = wasRunning
    }
  }

  run(): void {
    const { backend, dt, unscaledDt } = this.#core
    const { members, region } = this.#table
    this.finished.clear()
    if (!members.prepare()) return
    this.#isRunning = true
    let anyEnded = true
    if (backend.kernel) anyEnded = backend.kernel.run.advanceTweens(region, dt.value, unscaledDt.value) !== 0
    else members.forEach(this.#advance)
    if (this.#easings.size > 0) this.#easings.forEach(this.#easeByFunction)
    if (members.prepare()) this.kind.apply()
    const count = anyEnded ? members.list(this.#table.hidden.ended, this.#ended) : 0
    for (let i = 0; i < count; i++) this.#finish(this.#ended[i])
    this.#isRunning = false
  }

  #setCode(eid: number, code?: TweenCode): void {
    const onCancel = this.#onCancel.size > 0 ? this.#onCancel.get(eid) : undefined
    // A prefab's tween never runs.
    if (onCancel && !isPrefab(this.#core.ecs.world, eid))
      this.#callbacks.add(eid, undefined, undefined, onCancel)
    this.#takeCallbacks(eid)
    if (code?.onComplete) this.#onComplete.set(eid, code.onComplete)
    if (code?.onCancel) this.#onCancel.set(eid, code.onCancel)
    if (typeof code?.ease === 'function') this.#easings.set(eid, code.ease)
    else if (this.#easings.size > 0) this.#easings.delete(eid)
    // The game's code has replaced this tween in mid-frame: what was computed for the old one is void.
    if (!this.#isRunning) return
    clearBit(this.#table.hidden.ended, eid)
    this.#core.store.scratch[eid] = 0
  }

  #queueCallbacks(eid: number, callbacks: Callbacks): void {
    callbacks.add(eid, this.#core.ecs.lifeOf(eid), this.#onComplete.get(eid), this.#onCancel.get(eid))
    this.#takeCallbacks(eid)
  }

  #takeCallbacks(eid: number): void {
    if (this.#onComplete.size > 0) this.#onComplete.delete(eid)
    if (this.#onCancel.size > 0) this.#onCancel.delete(eid)
  }

  #release(eid: number): void {
    if (!this.release || !hasBit(this.#table.hidden.held, eid)) return
    clearBit(this.#table.hidden.held, eid)
    this.release(eid)
  }

  readonly #advance = (eid: number): void => {
    const { columns, hidden } = this.#table
    const isHeld = hasBit(hidden.held, eid)
    this.#clocks.readSeconds(eid, operand)
    if (!isHeld) columns.elapsed[eid] += operand.value
    if (readProgress(columns, eid, operand) && !isHeld) setBit(hidden.ended, eid)
    else clearBit(hidden.ended, eid)
    this.#core.store.scratch[eid] = operand.value
  }

  readonly #easeByFunction = (ease: Ease, eid: number): void => {
    const table = this.#table
    if (!table.members.has(eid) || table.columns.elapsed[eid] < 0) return
    const progress = this.#core.store.scratch[eid]
    // Around a timeline's step its two colors show, whatever the function gives for 0 and 1.
    if (hasBit(table.hidden.held, eid) && Number.isInteger(progress)) return
    try {
      const eased = checkFinite('The result of an easing function', ease(progress))
      if (this.#easings.get(eid) === ease) this.#core.store.scratch[eid] = eased
    } catch (error) {
      this.#core.errors.push(error)
    }
  }

  #finish(eid: number): void {
    const table = this.#table
    if (!table.members.has(eid) || !hasBit(table.hidden.ended, eid)) return
    this.finished.add(eid)
    if (this.#onComplete.size + this.#onCancel.size > 0) this.#queueCallbacks(eid, this.#callbacks)
    attempt(this.#core, this.kind.finish, eid)
    if (hasBit(table.hidden.ended, eid)) attempt(this.#core, this.#remove, eid)
  }

  readonly #remove = (eid: number): void => this.kind.component.remove(eid)
}
