import { SwapField } from '../../../../components/color-layers.ts'
import { BLOCK_SHIFT, clearBit, hasBit, lowestId } from '../../../../components/storage/bits.ts'
import type { CreateSheet, PairLists, PairTable, Sheet, StoreGroup } from '../../../pair-lists.ts'
import type { Parts } from '../../../parts.ts'
import { warn } from '../../../plugin/warnings.ts'
import type { LayerLibrary } from '../library.ts'
import type { Slots } from '../slots.ts'
import { floatsOf } from '../step.ts'
import { createBaseSwap } from './swap-base.ts'
import { type ReadSwap, SwapTable } from './swap-table.ts'

/** Follows the layers' sums: it swaps the bases that are dirty, and tells the uploaders what has changed. */
export class Swaps implements PairLists {
  readonly #parts: Parts
  readonly #library: LayerLibrary
  readonly #table: Slots['table']
  readonly #swapBase: (eid: number) => void
  #hasWarned = false

  constructor(parts: Parts, library: LayerLibrary) {
    this.#parts = parts
    this.#library = library
    this.#table = library.slots.table
    this.#swapBase = createBaseSwap(parts, library.slots, this.#read)
    parts.hooks.pairLists = this
  }

  has(eid: number): boolean {
    return hasBit(this.#table.hidden.swapping, eid)
  }

  createTable<Texture extends Sheet>(
    store: StoreGroup,
    createSheet: CreateSheet<Texture>,
  ): PairTable<Texture> {
    return new SwapTable(this.#read, store, createSheet)
  }

  checkTargets(eid: number): void {
    if (this.#hasWarned || !this.has(eid)) return
    const { hooks, linearColors } = this.#parts
    // A swap that reaches the base is likely meant for it, unless there is a texture.
    const countsColors = !hasBit(linearColors.hidden.replaced, eid)
    this.#hasWarned = hooks.pairWatchers.some((watcher) => watcher.hidesArt(eid, countsColors))
    if (this.#hasWarned)
      warn(
        `A swap layer cannot reach the texture or colors of what entity ${eid} is bound to: pass { surface: true } to bindObject or bindInstance`,
      )
  }

  readonly #read: ReadSwap = (eid, place, out) => {
    const { swaps } = this.#table.hidden
    const at = SwapField.Size * eid + place
    const id = this.has(eid) ? swaps[at + SwapField.Ids] : 0
    if (id === 0) return undefined
    out.value = floatsOf(swaps)[at + SwapField.Weights]
    return this.#library.get(id)?.baked.pairs
  }

  /** Call it once the layers are summed up, and all that is dirty is marked. */
  run(): void {
    if (!this.#library.hasHadSwap) return
    const { members, hidden } = this.#table
    const { blocks } = members
    const { swapping, unannounced } = hidden
    const { dirty } = this.#parts.store.flags
    for (let i = 1; i <= blocks[0]; i++) {
      const block = blocks[i]
      for (let due = swapping[block] & dirty[block]; due !== 0; due &= due - 1)
        this.#swapBase(lowestId(block, due))
      if (unannounced[block] !== 0) this.#announce(block, unannounced[block])
    }
  }

  /** For an entity that cannot wait for `run`. */
  prepare(eid: number): void {
    if (this.has(eid)) this.#swapBase(eid)
  }

  /** The entity has lost all its layers, so no frame will come to it. */
  forget(eid: number): void {
    const { swapping, announced } = this.#table.hidden
    if (!hasBit(swapping, eid) && !hasBit(announced, eid)) return
    clearBit(swapping, eid)
    clearBit(this.#parts.linearColors.hidden.replaced, eid)
    this.#announce(eid >> BLOCK_SHIFT, 1 << eid)
  }

  #announce(block: number, ids: number): void {
    const { swapping, announced, unannounced } = this.#table.hidden
    const watchers = this.#parts.hooks.pairWatchers
    for (let i = 0; i < watchers.length; i++) watchers[i].rewrite(block, ids)
    for (let firsts = ids & swapping[block] & ~announced[block]; firsts !== 0; firsts &= firsts - 1)
      this.checkTargets(lowestId(block, firsts))
    announced[block] = (announced[block] & ~ids) | (swapping[block] & ids)
    unannounced[block] &= ~ids
  }
}
