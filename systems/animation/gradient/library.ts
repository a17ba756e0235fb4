import { ColorGradient } from '../../../components/color-gradient.ts'
import { refuse } from '../../../src/checks.ts'
import type { BakedGradient } from '../../../src/gradient/baked.ts'
import type { Gradient } from '../../../src/gradient/gradient.ts'
import type { Channels } from '../../../src/spaces/space.ts'
import type { Core } from '../../core.ts'
import { GRADIENT_ARENA_SIZE } from '../../modes.ts'

export interface Entry {
  readonly gradient: Gradient
  readonly baked: BakedGradient
  /** The colors at the two ends of its domain, as far as they were needed: two for each space. */
  readonly ends: (Channels | undefined)[]
  /** Whether to keep it while no entity uses it. */
  isKept: boolean
}

/** Unused gradients are dropped once there are this many more than at the last count. */
const SWEEP_MARGIN = 64

export function checkGradient(gradient: Gradient): Gradient {
  return typeof gradient?.baked === 'function' ? gradient : refuse('gradient', 'a Gradient', gradient)
}

export const fitsKernel = (table: Float32Array | undefined): table is Float32Array =>
  table !== undefined && table.length <= GRADIENT_ARENA_SIZE

/** The gradients that one world knows, by the id that `ColorGradient.gradient` holds. */
export class GradientLibrary {
  /** Whether a gradient has ever had a table too large for the kernel's arena. */
  hasOversized = false
  /** Whether a call may have changed an entity's gradient or position since they were last sampled. */
  needsSampling = false
  /** The prefabs that were given a gradient. They are no members, and bitECS does not announce their removal. */
  readonly prefabs = new Set<number>()
  readonly #core: Core
  readonly #entries = new Map<number, Entry>()
  #sweepAt = SWEEP_MARGIN
  /** Where the tables lie in the kernel's arena, in floats. */
  readonly #offsets = new Map<number, number>()
  #arenaEnd = 0
  /** The store's capacity when they were put there: each capacity has a kernel of its own. */
  #capacity = 0

  constructor(core: Core) {
    this.#core = core
    core.backend.tableOf = (id) => this.#addressOf(id)
  }

  /** Callers in a frame pass the id as a signed number, which needs no box on the heap. */
  get(id: number): Entry | undefined {
    return this.#entries.get(id | 0)
  }

  /** Returns the gradient's id, as a signed number. */
  add(gradient: Gradient): number {
    const baked = checkGradient(gradient).baked()
    const { check } = baked
    let id = baked.hash | 0
    while (id === 0 || (this.get(id)?.baked.check ?? check) !== check) id = (id + 1) | 0
    if (this.get(id)) return id

    const isOversized = !fitsKernel(baked.table)
    if (this.#entries.size >= this.#sweepAt) this.#sweep()
    this.#entries.set(id | 0, { gradient, baked, ends: [], isKept: false })
    this.hasOversized ||= isOversized
    // Entities from a save may have been waiting for it.
    const { store } = this.#core
    store.tableOf(ColorGradient).members.addTo(store.flags.dirty)
    this.needsSampling = true
    return id
  }

  /** The gradients that entities use, and those added to be kept. */
  list(): Gradient[] {
    this.#sweep()
    return Array.from(this.#entries.values(), (entry) => entry.gradient)
  }

  clear(): void {
    this.#entries.clear()
    this.#forgetTables()
  }

  #sweep(): void {
    const component = this.#core.ecs.componentOf(ColorGradient)
    const { members, columns } = component.table
    const used = new Set<number>()
    members.forEach((eid) => used.add(columns.gradient[eid] | 0))
    for (const eid of this.prefabs) {
      if (component.has(eid)) used.add(columns.gradient[eid] | 0)
      else this.prefabs.delete(eid)
    }
    for (const [id, { isKept }] of this.#entries) if (!isKept && !used.has(id)) this.#entries.delete(id)
    this.#sweepAt = 2 * this.#entries.size + SWEEP_MARGIN
    this.#forgetTables()
  }

  /** The id of a dropped gradient may go to another. */
  #forgetTables(): void {
    this.#core.backend.kernel?.run.forgetGrids()
    this.#resetArena()
  }

  #resetArena(): void {
    this.#offsets.clear()
    this.#arenaEnd = 0
  }

  #addressOf(id: number): number {
    const table = this.get(id)?.baked.table
    if (!fitsKernel(table)) return 0
    const kernel = this.#core.backend.kernel!
    if (this.#capacity !== this.#core.store.capacity) {
      this.#capacity = this.#core.store.capacity
      this.#resetArena()
    }
    if (!this.#offsets.has(id | 0)) {
      if (this.#arenaEnd + table.length > GRADIENT_ARENA_SIZE) this.#resetArena()
      kernel.gradientArena.set(table, this.#arenaEnd)
      this.#offsets.set(id | 0, this.#arenaEnd)
      this.#arenaEnd += table.length
    }
    return kernel.gradientArena.byteOffset + this.#offsets.get(id | 0)! * table.BYTES_PER_ELEMENT
  }
}
