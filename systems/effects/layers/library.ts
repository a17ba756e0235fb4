import { ColorLayers } from '../../../components/color-layers.ts'
import type { BakedLayer, Layer } from '../../../src/layer/record.ts'
import type { Core } from '../../core.ts'
import type { Life } from '../../ecs/context.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import type { Slots } from './slots.ts'

export interface Entry {
  readonly id: number
  /** For a key, the one that it stands for. */
  layer: Layer
  baked: BakedLayer
  /** The first `finishedCount` are the entities on which it ended in the last update. */
  finished: number[]
  finishedCount: number
  /** Whether to keep it while no entity uses it. */
  isKept: boolean
}

/** Unused layers are dropped once there are this many more than at the last count. */
const SWEEP_MARGIN = 64
/** While the layers do not fit in the kernel, they are also dropped after this many updates. */
const SWEEP_PAUSE = 16

/** For the overlay and the saved bytes. A plugin has one from its first layer on. */
export const libraries = /* @__PURE__ */ new WeakMap<Core, LayerLibrary>()

/** Any question about a layer brings in the code that runs them, and the library with it. */
export function libraryFor(core: Core, layer: Layer): LayerLibrary {
  if (!libraries.has(core)) for (const findFinished of core.hooks.finishedFinders) findFinished(layer)
  return libraries.get(core)!
}

/** The layers that one world knows, by the id that the `layer` columns hold. */
export class LayerLibrary {
  readonly slots: Slots
  hasHadSwap = false
  /** Counts the times that a key came to stand for another layer. */
  revision = 0
  /** The entries that `defineLayers` has given. */
  readonly defined = new Set<Entry>()
  readonly #core: Core
  readonly #entries = new Map<number, Entry>()
  /** The prefabs that were given layers. They are no members, and bitECS does not tell of their end. */
  readonly #prefabs = new Map<number, Life | undefined>()
  #sweepAt = SWEEP_MARGIN
  /** Games play one layer many times in a row. */
  #last: Entry | undefined
  /** The store's capacity, and so the kernel, that has all records but those in `#unsent`. */
  #capacity = 0
  #unsent: Entry[] = []
  #fits = true
  #updatesToSweep = SWEEP_PAUSE

  constructor(core: Core, slots: Slots) {
    this.#core = core
    this.slots = slots
    libraries.set(core, this)
  }

  get(id: number): Entry | undefined {
    return this.#last?.id === id ? this.#last : (this.#last = this.#entries.get(id))
  }

  /** The id that the layer has, or would get. */
  idOf(layer: Layer): number {
    if (this.#last && this.#last.layer === layer) return this.#last.id
    const { hash, check } = layer.baked()
    let id = hash | 0
    while (id === 0 || (this.get(id)?.baked.check ?? check) !== check) id = (id + 1) | 0
    return id
  }

  /** What the layer stands for in this world. */
  bakedOf(layer: Layer): BakedLayer {
    return this.get(this.idOf(layer))?.baked ?? layer.baked()
  }

  add(layer: Layer): Entry {
    const id = this.idOf(layer)
    const known = this.get(id)
    if (known) return known
    if (this.#entries.size >= this.#sweepAt) this.#sweep()
    const entry = { id, layer, baked: layer.baked(), finished: [], finishedCount: 0, isKept: false }
    this.#entries.set(id, entry)
    this.#unsent.push(entry)
    this.hasHadSwap ||= entry.baked.pairs !== undefined
    // Entities from a save may have been waiting for it.
    this.slots.noteEdits()
    return entry
  }

  /** Has an entry stand for another layer with its key, also in its running uses. */
  replace(entry: Entry, layer: Layer): void {
    entry.layer = layer
    entry.baked = layer.baked()
    this.hasHadSwap ||= entry.baked.pairs !== undefined
    this.revision++
    this.#capacity = 0
    this.slots.noteEdits()
  }

  /** Call it when an entity has got layers, in case it is a prefab. */
  noteUser(eid: number): void {
    if (!this.slots.table.members.has(eid)) this.#prefabs.set(eid, this.#core.ecs.lifeOf(eid))
  }

  /** The layers that entities and prefabs use, and those added to be kept. */
  list(): Entry[] {
    const { all, table } = this.slots
    const { ecs } = this.#core
    const used = new Set<number>()
    const addUsed = (eid: number): boolean => all.every(({ layer }) => layer[eid] && used.add(layer[eid] | 0))
    table.members.forEach(addUsed)
    for (const [eid, life] of this.#prefabs)
      if (ecs.lifeOf(eid) === life && ecs.componentOf(ColorLayers).has(eid)) addUsed(eid)
      else this.#prefabs.delete(eid)
    return [...this.#entries.values()].filter(({ id, isKept }) => isKept || used.has(id))
  }

  /** The kernel, with every record in its memory. Missing if there is none, or they do not fit. */
  loadKernel(): Kernel | undefined {
    const { backend, store } = this.#core
    const { kernel } = backend
    if (!this.#fits && this.#updatesToSweep-- === 0) this.#sweep()
    if (kernel && this.#capacity !== store.capacity) {
      this.#capacity = store.capacity
      this.#unsent = [...this.#entries.values()]
      this.#fits = true
      kernel.run.forgetLayers()
      this.slots.table.hidden.tracked.fill(0)
    }
    while (this.#unsent.length > 0) {
      const { id, baked } = this.#unsent.pop()!
      const address = kernel?.run.placeLayer(id, baked.record.length, +baked.lifts)
      if (address) new Float32Array(kernel!.buffer, address, baked.record.length).set(baked.record)
      else if (kernel) this.#fits = false
    }
    return this.#fits ? kernel : undefined
  }

  #sweep(): void {
    const needed = new Set(this.list())
    // A key stands for the first layer that came with it, however long ago.
    for (const entry of this.#entries.values())
      if (!needed.has(entry) && entry.finishedCount === 0 && !entry.layer.key) this.#entries.delete(entry.id)
    this.#sweepAt = 2 * this.#entries.size + SWEEP_MARGIN
    this.#updatesToSweep = SWEEP_PAUSE
    this.#last = undefined
    this.#capacity = 0
  }
}
