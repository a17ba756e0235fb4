import { hasBit } from '../../components/storage/bits.ts'
import type { Members } from '../../components/storage/members.ts'
import { createOperand } from '../../src/math.ts'
import { SPACES } from '../../src/spaces/index.ts'
import { fromPolar } from '../../src/spaces/polar.ts'
import { ALPHA, type Channels, createChannels, type Space } from '../../src/spaces/space.ts'
import type { Core } from '../core.ts'
import type { FormulaEffect, LinearStep, RecolorStep, Steps } from './steps.ts'
import { turnPlaneByTable } from './turn-by-table.ts'

/** A set of effects, with one bit for each place in their list. */
type Effects = number

interface Phase<Step> {
  /** Those that have a step in this phase. */
  readonly effects: Effects
  /** By the place of their effect. */
  readonly steps: readonly Step[]
}

/** Stands for the place of the last effect: a recipe has no room for more, and engines would box a larger set. */
const LAST = 29

const upTo = (last: number): Effects => (1 << (last + 1)) - 1
const firstOf = (effects: Effects): number => 31 - Math.clz32(effects & -effects)

const cover = /* @__PURE__ */ createChannels()
const hue = /* @__PURE__ */ createOperand()

/** Like `convert` to linear RGB, which is the root of the spaces, with the table for a polar space's sine. */
function toLinear(color: Channels, from: Space): void {
  let space = from
  if (space.toParent === fromPolar) {
    // The chroma starts on the a axis, and turns by the hue.
    hue.value = color[2]
    color[2] = 0
    turnPlaneByTable(color, hue)
    space = space.parent!
  }
  for (; space.parent; space = space.parent) space.toParent(color)
}

/** Lays a cover over a color, whose alpha stays. */
export function layOver(color: Channels, over: Channels): void {
  for (let i = 0; i < ALPHA; i++) color[i] = color[i] * (1 - over[ALPHA]) + over[i]
}

/** The frame formula for one entity, built from `Color`'s functions and a table of sines. It stops before the gamut mode. */
export class Formula {
  readonly #core: Core
  /** By the place of their effect. */
  readonly #members: readonly Members[]
  readonly #recolor: Phase<RecolorStep>
  readonly #multiply: Phase<LinearStep>
  readonly #cover: Phase<LinearStep>

  constructor(core: Core, effects: readonly FormulaEffect[]) {
    const { store } = core
    const listPhase = <Step>(phase: keyof Steps): Phase<Step> => {
      const steps = effects.map((effect) => effect.steps[phase]?.(store) as Step)
      return { steps, effects: steps.reduce((set, step, place) => (step ? set | (1 << place) : set), 0) }
    }
    this.#core = core
    this.#members = effects.map(({ components }) => store.tableOf(components[0]).members)
    this.#recolor = listPhase('recolor')
    this.#multiply = listPhase('multiply')
    this.#cover = listPhase('cover')
  }

  /**
   * Writes the entity's linear color to `color`, with the effects up to the place `last` in their list.
   * Returns false if a column names no known space.
   */
  apply(eid: number, color: Channels, last = LAST): boolean {
    if (!this.readUnder(eid, color, last)) return false
    if (this.readCover(eid, cover, last)) layOver(color, cover)
    return true
  }

  /** Like `apply`, without the cover. */
  readUnder(eid: number, color: Channels, last = LAST): boolean {
    return this.readUnderWith(upTo(last), eid, color)
  }

  /** Multiplies a linear color by the entity's tints. */
  multiply(eid: number, color: Channels, last = LAST): void {
    this.#run(this.#multiply, upTo(last), eid, color)
  }

  /** Tells whether the entity has a cover. */
  readCover(eid: number, out: Channels, last = LAST): boolean {
    out[0] = out[1] = out[2] = out[ALPHA] = 0
    return this.#run(this.#cover, upTo(last), eid, out)
  }

  /** The effects that any entity of the block has. Asked once, it spares each of them the look at all others. */
  effectsIn(block: number): Effects {
    const members = this.#members
    let effects = 0
    for (let place = 0; place < members.length; place++)
      if (members[place].bits[block] !== 0) effects |= 1 << place
    return effects
  }

  /** Like `readUnder`, with those of `effects` that the entity has. */
  readUnderWith(effects: Effects, eid: number, color: Channels): boolean {
    const stored = this.#core.baseColors.columns
    const tag = stored.space[eid]
    if (tag >= SPACES.length) return false
    const base = SPACES[tag]
    color[0] = stored.c0[eid]
    color[1] = stored.c1[eid]
    color[2] = stored.c2[eid]
    color[ALPHA] = stored.alpha[eid]
    const { hidden } = this.#core.linearColors
    // Without any effect, the overlay asks for the stored color.
    if (effects !== 0 && hasBit(hidden.replaced, eid)) {
      color[0] = hidden.replaced0[eid]
      color[1] = hidden.replaced1[eid]
      color[2] = hidden.replaced2[eid]
    }
    let space: Space | undefined = base
    for (let left = effects & this.#recolor.effects; left !== 0; left &= left - 1) {
      const place = firstOf(left)
      if (this.#members[place].has(eid)) space = this.#recolor.steps[place](eid, color, space, base)
      if (!space) return false
    }
    toLinear(color, space)
    if (effects & this.#multiply.effects) this.#run(this.#multiply, effects, eid, color)
    return true
  }

  /** Whether any of `effects` paints on the cover. */
  canCover(effects: Effects): boolean {
    return (effects & this.#cover.effects) !== 0
  }

  /** Runs the steps that the entity has, and tells whether there were any. */
  #run(phase: Phase<LinearStep>, effects: Effects, eid: number, color: Channels): boolean {
    let hasRun = false
    for (let left = effects & phase.effects; left !== 0; left &= left - 1) {
      const place = firstOf(left)
      if (!this.#members[place].has(eid)) continue
      phase.steps[place](eid, color)
      hasRun = true
    }
    return hasRun
  }
}
