import { getAllEntities } from 'bitecs'
import { ColorGradient } from '../../../components/color-gradient.ts'
import { placesOf } from '../../../components/storage/definition.ts'
import type { Draft } from '../../../components/storage/draft.ts'
import { checkFloat32 } from '../../../src/checks.ts'
import type { Gradient } from '../../../src/gradient/gradient.ts'
import { createOperand } from '../../../src/math.ts'
import { convert } from '../../../src/spaces/index.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { Base } from '../../base/base.ts'
import type { Core } from '../../core.ts'
import type { System } from '../../frame.ts'
import type { EcsComponent } from '../../ecs/ecs-component.ts'
import { findWrites } from '../../resolve/find-writes.ts'
import { readExactColor } from './exact-color.ts'
import { type Entry, fitsKernel, GradientLibrary } from './library.ts'

const AT = /* @__PURE__ */ placesOf(ColorGradient.columns)
const color = /* @__PURE__ */ createChannels()
const position = /* @__PURE__ */ createOperand()

/** Writes the base color of the entities that have a `ColorGradient`. An unknown gradient leaves the base alone. */
export class Gradients {
  readonly component: EcsComponent<typeof ColorGradient>
  readonly library: GradientLibrary
  readonly #core: Core
  readonly #base: Base

  constructor(core: Core, base: Base) {
    this.component = core.ecs.componentOf(ColorGradient)
    this.library = new GradientLibrary(core)
    this.#core = core
    this.#base = base
  }

  /** Without a position, it starts where the domain does. */
  draft(draft: Draft, gradient: Gradient, at?: number): void {
    if (at !== undefined) checkFloat32('position', at)
    draft.set(AT.gradient, this.library.add(gradient))
    draft.set(AT.position, at ?? gradient.domain[0])
  }

  /** Call it when the entity's gradient or position was set. */
  noteWrite(eid: number): void {
    this.library.needsSampling = true
    // At once, so that a tween or a fade that follows before the next update starts from this color.
    if (this.component.table.members.has(eid)) this.sampleExactly(eid)
    else this.library.prefabs.add(eid)
  }

  readonly run: System = () => {
    const core = this.#core
    const { table } = this.component
    const { kernel } = core.backend
    this.library.needsSampling = false
    if (!table.members.prepare()) return
    findWrites(core, table)
    findWrites(core, core.baseColors)
    kernel?.run.sampleGradients()
    if (!kernel || this.library.hasOversized) table.members.forEach(this.#sampleRest, core.store.flags.dirty)
  }

  /** Runs if a call came since the last run. Resolve clears the dirty bits that tell which entities to sample. */
  catchUp(): void {
    if (this.library.needsSampling) this.run()
  }

  /** Writes one entity's base from its gradient's table, if it has one. */
  sample(eid: number): void {
    const { members, columns } = this.component.table
    const baked = members.has(eid) && this.#entryOf(eid)?.baked
    const space = baked && this.#base.spaceOf(eid)
    if (!space) return
    position.value = columns.position[eid]
    convert(color, baked.sample(position, color), space)
    this.#base.write(eid, color)
  }

  /** Writes a member's base from the gradient itself, not from its table. */
  sampleExactly(eid: number): void {
    const entry = this.#entryOf(eid)
    const space = this.#base.spaceOf(eid)
    if (!entry || !space) return
    position.value = this.component.table.columns.position[eid] || 0
    readExactColor(entry, position, space, color)
    this.#base.write(eid, color)
  }

  listInUse(): Gradient[] {
    const users = getAllEntities(this.#core.ecs.world).filter((eid) => this.component.open(eid))
    return [...new Set(users.flatMap((eid) => this.#entryOf(eid)?.gradient ?? []))]
  }

  #entryOf(eid: number): Entry | undefined {
    return this.library.get(this.component.table.columns.gradient[eid] | 0)
  }

  /** The kernel has done every table that fits into its arena. */
  readonly #sampleRest = (eid: number): void => {
    if (!this.#core.backend.kernel || !fitsKernel(this.#entryOf(eid)?.baked.table)) this.sample(eid)
  }
}
