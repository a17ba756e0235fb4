// What follows from an entity's swap layers: its swapped base, and the lists of pairs for its surfaces.
import { BLOCK_SHIFT, clearBit, hasBit, lowestId, setBit } from '../../../components/storage/bits.ts'
import { Matcher } from '../../../src/layer/match.ts'
import { MAX_LISTS } from '../../../src/layer/pairs.ts'
import { createOperand } from '../../../src/math.ts'
import { convert, linearRgb } from '../../../src/spaces/index.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { CreateSheet, PairLists, PairTable, Sheet, StoreGroup } from '../../pair-lists.ts'
import type { Parts } from '../../parts.ts'
import { warn } from '../../plugin/warnings.ts'
import type { LayerLibrary } from './library.ts'
import type { Slots } from './slots.ts'
import { floatsOf } from './step.ts'
import { type ReadSwap, SwapTable } from './swap-table.ts'

const color = /* @__PURE__ */ createChannels()
const weight = /* @__PURE__ */ createOperand()

/** Both backends match the base here, and only when it is dirty. Resolve then starts from the result. */
export class Swaps implements PairLists {
  readonly #parts: Parts
  readonly #library: LayerLibrary
  readonly #table: Slots['table']
  readonly #matcher = new Matcher()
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
    const { swapping, swapIds, swapWeights } = this.#table.hidden
    const id = hasBit(swapping, eid) ? swapIds[MAX_LISTS * eid + place] : 0
    if (id === 0) return undefined
    out.value = floatsOf(swapWeights)[MAX_LISTS * eid + place]
    return this.#library.get(id)?.baked.pairs
  }

  /** Call it once the layers are summed up, and all that is dirty is marked. */
  run(): void {
    if (!this.#library.hasHadSwap) return
    const { members, hidden } = this.#table
    const { blocks } = members
    const { swapping, unannounced } = hidden
    const { dirty } = this.#parts.store.flags
    const colored = this.#parts.baseColors.members.bits
    for (let i = 1; i <= blocks[0]; i++) {
      const block = blocks[i]
      for (let due = swapping[block] & dirty[block] & colored[block]; due !== 0; due &= due - 1)
        this.swapBase(lowestId(block, due))
      if (unannounced[block] !== 0) this.#announce(block)
    }
  }

  swapBase(eid: number): void {
    const { base, linearColors } = this.#parts
    const { hidden } = linearColors
    const matcher = this.#matcher
    const space = this.has(eid) && base.peek(eid, color)
    if (!space) return
    convert(color, space, linearRgb)
    matcher.begin(color)
    for (let place = 0, pairs; place < MAX_LISTS && (pairs = this.#read(eid, place, weight)); place++)
      matcher.add(pairs, weight)
    // A change of the weights makes the entity dirty only while this is set.
    if (!matcher.isReached) return clearBit(hidden.replaced, eid)
    setBit(hidden.replaced, eid)
    if (matcher.finish(color)) convert(color, linearRgb, space)
    else base.peek(eid, color)
    hidden.replaced0[eid] = color[0]
    hidden.replaced1[eid] = color[1]
    hidden.replaced2[eid] = color[2]
  }

  /** The entity has lost all its layers, so no frame will come to it. */
  forget(eid: number): void {
    const { swapping, announced, unannounced } = this.#table.hidden
    if (!hasBit(swapping, eid) && !hasBit(announced, eid)) return
    clearBit(swapping, eid)
    clearBit(this.#parts.linearColors.hidden.replaced, eid)
    setBit(unannounced, eid)
    this.#announce(eid >> BLOCK_SHIFT)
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
