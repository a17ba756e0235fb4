import { Matrix3 } from 'three'
import { BLOCK_SHIFT, type Bits, clearBit, hasBit, setBit } from '../../../components/storage/bits.ts'
import type { System } from '../../core.ts'
import type { Parts } from '../../parts.ts'
import { grown, type Links } from '../write/links.ts'
import type { Output } from '../output.ts'
import { type Shading, type SurfaceNodes, toMatrix3 } from './surface.ts'
import { createGroupReader, type ReadGroup } from './values.ts'

/**
 * One uploader's entities with a surface. Their pixels can change while `LinearColor` stays, as under a hue cycle on a
 * white base, so they are due whenever resolve is about to work on them.
 */
export class Surfaces implements Shading {
  readonly parts: Parts
  readonly output: Output
  readonly view: Matrix3 = new Matrix3()
  readonly nodes: SurfaceNodes | undefined
  readonly usesRanges: boolean
  readonly read: ReadGroup
  /** The entities that were dirty since the last upload. For the others, only the amounts of their effects can differ. */
  restated: Bits = new Int32Array(0)
  #watched = this.restated
  readonly #links: Links

  constructor(parts: Parts, links: Links, output: Output, usesRanges: boolean, nodes?: SurfaceNodes) {
    this.parts = parts
    this.output = output
    this.nodes = nodes
    this.usesRanges = usesRanges
    this.read = createGroupReader(parts, output)
    this.#links = links
  }

  /** Call it once the entity is linked to a surface. */
  watch(eid: number): void {
    const { length } = this.#links.pending
    if (this.#watched.length === 0) {
      this.parts.resolver.keepCover()
      this.parts.resolver.afterWrites.push(this.#noteInputs)
    }
    if (eid >> BLOCK_SHIFT >= this.#watched.length) {
      this.#watched = grown(this.#watched, length)
      this.restated = grown(this.restated, length)
    }
    setBit(this.#watched, eid)
    setBit(this.restated, eid)
  }

  /** Call it before an entity gets its first link: the id may have been another's. */
  forget(eid: number): void {
    clearBit(this.#watched, eid)
  }

  /** Whether the entity has a surface, and inputs that resolve has yet to see. */
  isBehind(eid: number): boolean {
    return hasBit(this.#watched, eid) && hasBit(this.parts.store.flags.dirty, eid)
  }

  /** Call it after an upload's writes. */
  finish(): void {
    const matrix = this.parts.view?.matrix
    if (matrix) toMatrix3(matrix, this.view)
    else this.view.identity()
    this.restated.fill(0)
  }

  stop(): void {
    const { afterWrites } = this.parts.resolver
    if (this.#watched.length > 0) afterWrites.splice(afterWrites.indexOf(this.#noteInputs), 1)
    this.#watched = this.restated = new Int32Array(0)
  }

  readonly #noteInputs: System = () => {
    const { members } = this.parts.baseColors
    if (!members.prepare()) return
    const { blocks } = members
    const { dirty, adjusted } = this.parts.store.flags
    const { pending } = this.#links
    const { restated } = this
    const watched = this.#watched
    const end = Math.min(watched.length, pending.length)
    for (let i = 1; i <= blocks[0] && blocks[i] < end; i++) {
      const block = blocks[i]
      restated[block] |= dirty[block]
      pending[block] |= (dirty[block] | adjusted[block]) & watched[block]
    }
  }
}
