import { BLOCK_SHIFT, type Bits, hasBit, setBit } from '../../components/storage/bits.ts'
import type { Gradients } from '../animation/gradient/gradients.ts'
import type { Core } from '../core.ts'

/**
 * Gives an entity its `LinearColor` if that cannot wait for resolve: it leaves after the animations have moved, as in
 * `onComplete`, or it is about to be drawn for the first time. It goes one entity at a time: a second resolve would
 * break up the kernel's batches.
 */
export class EarlyResolve {
  readonly #core: Core
  readonly #gradients: Gradients
  readonly #resolve: (eid: number) => void
  /** The entities to leave as they are: they have their final color, or came after the systems ran. */
  #final: Bits = new Int32Array(0)
  #hasFinal = false
  #isBehind = false

  constructor(core: Core, gradients: Gradients, resolve: (eid: number) => void) {
    this.#core = core
    this.#gradients = gradients
    this.#resolve = resolve
    core.hooks.followers.push({
      added: (eid) => this.#isBehind && this.#markFinal(eid),
      removing: (eid) => this.finalizeTree(eid),
    })
  }

  /** Systems are about to run, which leaves `LinearColor` behind. */
  open(): void {
    if (this.#hasFinal) this.#final.fill(0)
    this.#hasFinal = false
    this.#isBehind = true
  }

  /** Resolve has run. */
  close(): void {
    this.#isBehind = false
  }

  isBehind(eid: number): boolean {
    return this.#isBehind && !hasBit(this.#final, eid)
  }

  /** Brings the entity's `LinearColor` up to date, if it is behind. */
  catchUp(eid: number): void {
    if (this.isBehind(eid)) this.resolveNow(eid)
  }

  /** Resolves an entity from its columns as they are. No clock moves. */
  resolveNow(eid: number): void {
    this.#core.hooks.dependencies?.refresh(eid)
    this.#resolveOwn(eid)
  }

  /** Resolves an entity whose dependencies are up to date, for the last time in this run. */
  finalize(eid: number): void {
    this.#resolveOwn(eid)
    this.#markFinal(eid)
  }

  /** A group may be removed parent first, which cuts the children off from the tint that faded them. */
  finalizeTree(root: number): void {
    if (!this.isBehind(root)) return
    this.#core.hooks.dependencies?.refresh(root)
    this.finalize(root)
    this.#core.hooks.dependencies?.finalizeDependents(root)
  }

  /** Resolves a tree between two updates, for an animation that has jumped to its end. */
  jumpAhead(root: number): void {
    if (this.#isBehind) return
    this.open()
    this.finalizeTree(root)
    this.close()
  }

  #resolveOwn(eid: number): void {
    const { store, baseColors, hooks } = this.#core
    if (!baseColors.members.has(eid)) return
    this.#gradients.sample(eid)
    for (let i = 0; i < hooks.preparations.length; i++) hooks.preparations[i](eid)
    this.#resolve(eid)
    // An entity that stays still takes its turn in resolve, and hands its changes down.
    setBit(store.flags.dirty, eid)
  }

  #markFinal(eid: number): void {
    if (eid >> BLOCK_SHIFT >= this.#final.length) {
      const before = this.#final
      this.#final = new Int32Array(this.#core.store.flags.dirty.length)
      this.#final.set(before)
    }
    setBit(this.#final, eid)
    this.#hasFinal = true
  }
}
