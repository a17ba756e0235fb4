import { SwapField } from '../../../../components/color-layers.ts'
import { clearBit, hasBit, lowestId, setBit } from '../../../../components/storage/bits.ts'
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
  /** Made for the first swap, since most games with layers never need its cache. */
  #swapBase: ((eid: number) => void) | undefined
  #revision = 0
  #hasWarned = false

  constructor(parts: Parts, library: LayerLibrary) {
    this.#parts = parts
    this.#library = library
    this.#table = library.slots.table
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
    if (this.#hasWarned || !this.has(eid) || !this.#table.members.has(eid)) return
    this.#hasWarned = this.#parts.hooks.pairWatchers.some((watcher) => watcher.hidesArt(eid))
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
    const { store, baseColors } = this.#parts
    if (!this.#library.hasHadSwap || !baseColors.members.prepare()) return
    this.#followDefinitions()
    const { blocks } = baseColors.members
    const { swapping, unannounced } = this.#table.hidden
    const { dirty } = store.flags
    for (let i = 1; i <= blocks[0]; i++) {
      const block = blocks[i]
      for (let due = swapping[block] & dirty[block]; due !== 0; due &= due - 1)
        this.prepare(lowestId(block, due))
      if (unannounced[block] !== 0) this.#announce(block)
    }
  }

  /** Brings one entity up to date. Swaps outlast their component until now, so that no frame shows the art between two. */
  prepare(eid: number): void {
    if (!this.has(eid)) return
    if (!this.#table.members.has(eid)) return this.forget(eid)
    this.#followDefinitions()
    this.#swapBase ??= createBaseSwap(this.#parts, this.#library.slots, this.#read)
    this.#swapBase(eid)
  }

  forget(eid: number): void {
    if (!this.has(eid)) return
    const { swapping, announced, unannounced } = this.#table.hidden
    clearBit(swapping, eid)
    clearBit(announced, eid)
    setBit(unannounced, eid)
    clearBit(this.#parts.linearColors.hidden.replaced, eid)
  }

  /** All that is remembered goes by layer ids, which a new definition keeps. */
  #followDefinitions(): void {
    if (this.#revision === this.#library.revision) return
    this.#revision = this.#library.revision
    this.#swapBase = undefined
    const { swapping, unannounced } = this.#table.hidden
    swapping.forEach((ids, block) => {
      unannounced[block] |= ids
      this.#parts.store.flags.dirty[block] |= ids
    })
  }

  #announce(block: number): void {
    const { swapping, announced, unannounced } = this.#table.hidden
    const watchers = this.#parts.hooks.pairWatchers
    for (let i = 0; i < watchers.length; i++) watchers[i].rewrite(block, unannounced[block])
    for (let firsts = swapping[block] & ~announced[block]; firsts !== 0; firsts &= firsts - 1)
      this.checkTargets(lowestId(block, firsts))
    announced[block] = swapping[block]
    unannounced[block] = 0
  }
}
