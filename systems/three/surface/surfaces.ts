import { DataTexture, FloatType, Matrix3, RGBAFormat } from 'three'
import type { StoreGroup } from '../../pair-lists.ts'
import type { Parts } from '../../parts.ts'
import type { Links } from '../write/links.ts'
import type { Output } from '../output.ts'
import { SurfaceChanges } from './surface-changes.ts'
import { type PairTexture, type Shading, type SurfaceNodes, toMatrix3 } from './surface.ts'
import { createGroupReader, type ReadGroup } from './values.ts'

const createSheet = (data: Float32Array, width: number, height: number): DataTexture =>
  new DataTexture(data, width, height, RGBAFormat, FloatType)

/** What one uploader's surfaces share. */
export class Surfaces implements Shading {
  readonly parts: Parts
  readonly output: Output
  readonly view: Matrix3 = new Matrix3()
  readonly nodes: SurfaceNodes | undefined
  readonly usesRanges: boolean
  readonly read: ReadGroup
  readonly changes: SurfaceChanges

  constructor(parts: Parts, links: Links, output: Output, usesRanges: boolean, nodes?: SurfaceNodes) {
    this.parts = parts
    this.output = output
    this.nodes = nodes
    this.usesRanges = usesRanges
    this.read = createGroupReader(parts, output)
    this.changes = new SurfaceChanges(parts, links)
  }

  /** The kernel knows neither three's color spaces nor the overlay's views. */
  get usesKernel(): boolean {
    return !!this.parts.backend.kernel && this.output.isPlain && !this.parts.view
  }

  /** Gives a table if the entity has lists of pairs. */
  createPairs(eid: number, store: StoreGroup): PairTexture | undefined {
    const lists = this.parts.hooks.pairLists
    return lists?.has(eid) ? lists.createTable(store, createSheet) : undefined
  }

  followView(): void {
    const matrix = this.parts.view?.matrix
    if (matrix) toMatrix3(matrix, this.view)
    else this.view.identity()
  }
}
