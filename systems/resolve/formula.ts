import type { Members } from '../../components/storage/members.ts'
import { convert, linearRgb, SPACES } from '../../src/spaces/index.ts'
import { ALPHA, type Channels, createChannels, type Space } from '../../src/spaces/space.ts'
import type { Core } from '../core.ts'
import type { FormulaEffect, LinearStep, RecolorStep, Steps } from './steps.ts'

interface PhaseEntry<Step> {
  /** The effect's place in the list. */
  readonly place: number
  readonly members: Members
  readonly step: Step
}

/** Stands for the place of the last effect, whichever that is. */
const LAST = 255

const cover = /* @__PURE__ */ createChannels()

/** Lays a cover over a color, whose alpha stays. */
export function layOver(color: Channels, over: Channels): void {
  for (let i = 0; i < ALPHA; i++) color[i] = color[i] * (1 - over[ALPHA]) + over[i]
}

/** Runs the steps that the entity has, up to the effect at `last`, and tells whether there were any. */
function runPhase(phase: PhaseEntry<LinearStep>[], eid: number, color: Channels, last: number): boolean {
  let hasRun = false
  for (let i = 0; i < phase.length; i++) {
    const { place, members, step } = phase[i]
    if (place > last || !members.has(eid)) continue
    step(eid, color)
    hasRun = true
  }
  return hasRun
}

/** The frame formula for one entity, built from the same functions as `Color`. It stops before the gamut mode. */
export class Formula {
  readonly #core: Core
  readonly #recolor: PhaseEntry<RecolorStep>[]
  readonly #multiply: PhaseEntry<LinearStep>[]
  readonly #cover: PhaseEntry<LinearStep>[]

  constructor(core: Core, effects: readonly FormulaEffect[]) {
    const { store } = core
    const listPhase = <Step>(phase: keyof Steps): PhaseEntry<Step>[] =>
      effects.flatMap(({ components, steps }, place) => {
        const step = steps[phase]?.(store) as Step | undefined
        return step ? [{ place, members: store.tableOf(components[0]).members, step }] : []
      })
    this.#core = core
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
    const stored = this.#core.baseColors.columns
    if (stored.space[eid] >= SPACES.length) return false
    const base = SPACES[stored.space[eid]]
    color[0] = stored.c0[eid]
    color[1] = stored.c1[eid]
    color[2] = stored.c2[eid]
    color[ALPHA] = stored.alpha[eid]
    let space: Space | undefined = base
    for (let i = 0; i < this.#recolor.length; i++) {
      const { place, members, step } = this.#recolor[i]
      if (place <= last && members.has(eid)) space = step(eid, color, space, base)
      if (!space) return false
    }
    convert(color, space, linearRgb)
    this.multiply(eid, color, last)
    return true
  }

  /** Multiplies a linear color by the entity's tints. */
  multiply(eid: number, color: Channels, last = LAST): void {
    runPhase(this.#multiply, eid, color, last)
  }

  /** Tells whether the entity has a cover. */
  readCover(eid: number, out: Channels, last = LAST): boolean {
    out[0] = out[1] = out[2] = out[ALPHA] = 0
    return runPhase(this.#cover, eid, out, last)
  }
}
