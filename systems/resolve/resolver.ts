import { type Bits, BLOCK_SHIFT, clearBit, hasBit, setBit } from '../../components/storage/bits.ts'
import type { Table } from '../../components/storage/table.ts'
import { ALPHA, type Channels, createChannels } from '../../src/spaces/space.ts'
import type { Gradients } from '../animation/gradient/gradients.ts'
import type { Core } from '../core.ts'
import { runAll } from '../frame.ts'
import { findWrites } from './find-writes.ts'
import { finishColor } from './finish-color.ts'
import { type Formula, layOver } from './formula.ts'
import { EarlyResolve } from './resolve-early.ts'
import type { FormulaEffect } from './steps.ts'
import { Group, GROUP_COUNT } from '../../components/surface-groups.ts'

const color = /* @__PURE__ */ createChannels()
const cover = /* @__PURE__ */ createChannels()

/** Tells whether the entity's four values were different before. */
function replace(
  eid: number,
  from: Channels,
  r: Float32Array,
  g: Float32Array,
  b: Float32Array,
  a: Float32Array,
): boolean {
  const red = r[eid]
  const green = g[eid]
  const blue = b[eid]
  const alpha = a[eid]
  r[eid] = from[0]
  g[eid] = from[1]
  b[eid] = from[2]
  a[eid] = from[ALPHA]
  return red !== r[eid] || green !== g[eid] || blue !== b[eid] || alpha !== a[eid]
}

/** Turns the base color and the effects into `LinearColor`, for the entities whose inputs changed. */
export class Resolver {
  readonly early: EarlyResolve
  readonly #core: Core
  readonly #formula: Formula
  readonly #inputs: readonly Table[]
  readonly #alwaysDirty: readonly Table[]
  #keepsCover = false

  constructor(core: Core, gradients: Gradients, formula: Formula, effects: readonly FormulaEffect[]) {
    const tableOf = ({ components }: FormulaEffect): Table => core.store.tableOf(components[0])
    this.#core = core
    this.#formula = formula
    this.#inputs = [core.baseColors, ...effects.map(tableOf)]
    this.#alwaysDirty = effects.filter((effect) => effect.resolvesEveryFrame).map(tableOf)
    this.early = new EarlyResolve(core, gradients, this.#resolve)
  }

  findWrites(): void {
    for (let i = 0; i < this.#inputs.length; i++) findWrites(this.#core, this.#inputs[i])
  }

  /** Between two updates, takes in who has a new parent or effect. */
  readNewcomers(): void {
    runAll(this.#core.hooks.beforeWrites)
    this.#prepareInputs()
  }

  run(): void {
    const core = this.#core
    const { store, baseColors, backend, view } = core
    const restless = this.#alwaysDirty
    if (!baseColors.members.prepare()) return
    const { kernel } = backend
    // Nothing looks for the game's writes to these.
    for (let i = 0; i < restless.length; i++)
      if (restless[i].isTaken) this.#moveSurfaces(restless[i].members.bits)
    if (kernel && (!view?.replace || view.replaceAll)) {
      this.#prepareInputs()
      if (view?.matrix) kernel.viewMatrix.set(view.matrix)
      // The kernel leaves the few colors dirty that float32 cannot compute well enough.
      const hasRest = kernel.run.resolve(
        core.gamut,
        view?.matrix !== undefined,
        this.#keepsCover,
        store.capacity,
      )
      view?.replaceAll?.()
      if (!hasRest) return
    } else {
      baseColors.members.forEach(this.#takeAdjusted, store.flags.adjusted)
      this.#moveSurfaces(store.flags.dirty)
      for (let i = 0; i < restless.length; i++) restless[i].members.addTo(store.flags.dirty)
    }
    baseColors.members.forEachBlock(this.#resolveBlock, store.flags.dirty)
  }

  /** From now on the entity's cover, and the color under it, are kept apart too: a model's lighting comes between. */
  keepCover(eid: number): void {
    const { hidden } = this.#core.linearColors
    if (hasBit(hidden.apart, eid)) return
    setBit(hidden.apart, eid)
    this.#keepsCover = true
    this.#endResuming(eid >> BLOCK_SHIFT, 1 << eid)
    this.#storeCover(eid, this.#formula.readCover(eid, cover) && this.#formula.readUnder(eid, color))
  }

  #prepareInputs(): void {
    for (let i = 0; i < this.#inputs.length; i++) this.#inputs[i].members.prepare()
  }

  /** Has all groups of these entities' surfaces worked out again. */
  #moveSurfaces(ids: Bits): void {
    const { blocks } = this.#core.baseColors.members
    const { moved } = this.#core.store.flags
    for (let i = 1; i <= blocks[0]; i++) moved[blocks[i] * GROUP_COUNT + Group.Base] |= ids[blocks[i]]
  }

  #endResuming(block: number, ids: number): void {
    const { resumesOklab, resumesLinear } = this.#core.linearColors.hidden
    resumesOklab[block] &= ~ids
    resumesLinear[block] &= ~ids
  }

  /** The kernel's systems may have run earlier in this frame. */
  readonly #takeAdjusted = (eid: number): void => {
    const { dirty, adjusted } = this.#core.store.flags
    clearBit(adjusted, eid)
    setBit(dirty, eid)
  }

  /** Writes one entity's `LinearColor`, without the kernel. */
  readonly #resolve = (eid: number): void => this.#resolveBlock(eid >> BLOCK_SHIFT, eid)

  /** The same for all dirty entities of a block, or for `only` one of its ids. */
  readonly #resolveBlock = (block: number, only?: number): void => {
    const core = this.#core
    const formula = this.#formula
    const { dirty, changed } = core.store.flags
    const { members, columns } = core.linearColors
    const { r, g, b, a } = columns
    const effects = formula.effectsIn(block)
    const canCover = formula.canCover(effects)
    let word = only === undefined ? core.baseColors.members.bits[block] & dirty[block] : 1 << only
    // An entity's first color counts as a change, whatever the column held.
    let different = word & ~members.bits[block]
    members.bits[block] |= word
    dirty[block] &= ~word
    this.#endResuming(block, word)
    for (; word !== 0; word &= word - 1) {
      // Not `lowestId`: a browser boxes a word that crosses a call, and this function is too long to inline them all.
      const eid = (block << BLOCK_SHIFT) + 31 - Math.clz32(word & -word)
      if (!formula.readUnderWith(effects, eid, color)) continue
      const isCovered = canCover && formula.readCover(eid, cover)
      if (this.#keepsCover && this.#storeCover(eid, isCovered)) different |= 1 << eid
      if (isCovered) layOver(color, cover)
      finishColor(core, eid, color)
      if (replace(eid, color, r, g, b, a)) different |= 1 << eid
    }
    changed[block] |= different
  }

  /** Tells whether that is a change: white over white leaves `LinearColor` as it is, and still shows on a texture. */
  #storeCover(eid: number, isCovered: boolean): boolean {
    const { covered, underR, underG, underB, underA, coverR, coverG, coverB, coverA } =
      this.#core.linearColors.hidden
    const wasCovered = hasBit(covered, eid)
    if (!isCovered) {
      clearBit(covered, eid)
      return wasCovered
    }
    setBit(covered, eid)
    const hasNewUnder = replace(eid, color, underR, underG, underB, underA)
    return replace(eid, cover, coverR, coverG, coverB, coverA) || hasNewUnder || !wasCovered
  }
}
