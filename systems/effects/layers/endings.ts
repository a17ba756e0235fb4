import { hasBit, setBit } from '../../../components/storage/bits.ts'
import type { Layer } from '../../../src/layer/record.ts'
import type { Life } from '../../ecs/context.ts'
import type { EcsWorld } from '../../ecs/ecs-world.ts'
import type { Entry, LayerLibrary } from './library.ts'
import { NO_SLOT } from './slots.ts'

const NOBODY: readonly number[] = /* @__PURE__ */ Object.freeze([])

/** Which layers ended on which entities in the last update. An entity that leaves loses its bit in `ended`. */
export class Endings {
  readonly #ecs: EcsWorld
  readonly #library: LayerLibrary
  /** The first `#count` are the layers that ended somewhere. */
  readonly #entries: Entry[] = []
  #count = 0
  /** The stopped layers whose slot another has taken since the last update. */
  readonly #displaced = new Map<Layer, Map<number, Life | undefined>>()

  constructor(ecs: EcsWorld, library: LayerLibrary) {
    this.#ecs = ecs
    this.#library = library
  }

  /** Call it as an update begins. */
  renew(): void {
    if (this.#count > 0) this.#library.slots.table.hidden.ended.fill(0)
    while (this.#count > 0) this.#entries[--this.#count].finishedCount = 0
    if (this.#displaced.size > 0) this.#addDisplaced()
  }

  add(entry: Entry, eid: number): void {
    if (entry.finishedCount === 0) this.#entries[this.#count++] = entry
    entry.finished[entry.finishedCount++] = eid
  }

  /** Has the next update list the layer, as if it had kept its slot until then. */
  displace(id: number, eid: number): void {
    const layer = this.#library.get(id)?.layer
    if (!layer) return
    const holders = this.#displaced.get(layer) ?? new Map<number, Life | undefined>()
    this.#displaced.set(layer, holders.set(eid, this.#ecs.lifeOf(eid)))
  }

  /** Call it when an entity loses all its layers, which lists none of them. */
  forget(eid: number): void {
    if (this.#displaced.size > 0) for (const holders of this.#displaced.values()) holders.delete(eid)
  }

  of(layer: Layer): readonly number[] {
    const entry = this.#library.get(this.#library.idOf(layer))
    if (!entry) return NOBODY
    const { ended } = this.#library.slots.table.hidden
    const { finished } = entry
    finished.length = entry.finishedCount
    for (let i = 0; i < finished.length; i++) if (!hasBit(ended, finished[i])) return this.#dropGone(entry)
    return finished
  }

  /** Into a new array, since the game may be in the middle of a loop over the old one. */
  #dropGone(entry: Entry): number[] {
    const { ended } = this.#library.slots.table.hidden
    entry.finished = entry.finished.filter((eid) => hasBit(ended, eid))
    entry.finishedCount = entry.finished.length
    return entry.finished
  }

  #addDisplaced(): void {
    const { slots } = this.#library
    for (const [layer, holders] of this.#displaced) {
      const entry = this.#library.add(layer)
      for (const [eid, life] of holders) {
        if (this.#ecs.lifeOf(eid) !== life || slots.find(eid, entry.id) !== NO_SLOT) continue
        setBit(slots.table.hidden.ended, eid)
        this.add(entry, eid)
      }
    }
    this.#displaced.clear()
  }
}
