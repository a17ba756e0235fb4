import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import type { InstanceMaterials } from '../instances/instance-materials.ts'
import { afterDispose, type InstanceMesh } from '../instances/instances.ts'
import { grown } from '../write/links.ts'
import type { Surfaces } from './surfaces.ts'
import { ValueTexture } from './value-texture.ts'
import { GROUP_COUNT, NEUTRAL } from '../../../components/surface-groups.ts'

const enum Seat {
  /** Its color multiplies, as on any mesh. */
  Plain = 0,
  /** A surface, of which nothing is written yet. */
  Stale = 1,
  Current = 2,
}

/** The surfaces among one mesh's instances. Their own color is white, and their effects are in a texture. */
export class InstanceSurfaces {
  readonly #surfaces: Surfaces
  readonly #materials: InstanceMaterials
  /** Only a write notices that the instance of a batch was deleted. */
  readonly #isBatch: boolean
  #values = new ValueTexture(0)
  /** One of `Seat` for each instance. */
  #seats: Int32Array = new Int32Array(0)
  #alphas = new Float32Array(0)
  #space = ''
  #hasWritten = false

  constructor(surfaces: Surfaces, mesh: InstanceMesh, materials: InstanceMaterials) {
    this.#surfaces = surfaces
    this.#materials = materials
    this.#isBatch = 'isBatchedMesh' in mesh
    afterDispose(mesh, () => this.#values.dispose())
  }

  has(seat: number): boolean {
    return this.#seats[seat] > Seat.Plain
  }

  /** The values for a mesh with room for `capacity` instances. */
  reserve(capacity: number): ValueTexture {
    if (capacity > this.#seats.length) {
      this.#values.dispose()
      this.#values = new ValueTexture(capacity, this.#values)
      this.#seats = grown(this.#seats, capacity)
      this.#alphas = new Float32Array(capacity).fill(NaN)
    }
    return this.#values
  }

  /** The seat has a new owner. What it showed stays until that is written. */
  assign(seat: number, isSurface: boolean): void {
    this.#seats[seat] = isSurface ? Seat.Stale : Seat.Plain
  }

  /** Has the next write to each surface be a whole one. */
  invalidate(): void {
    this.#surfaces.changes.relinkAll()
    for (let seat = 0; seat < this.#seats.length; seat++) if (this.has(seat)) this.#seats[seat] = Seat.Stale
  }

  prepare(): ValueTexture {
    const { space } = this.#surfaces.output
    if (space !== this.#space) this.invalidate()
    this.#space = space
    return this.#values
  }

  /** Changes `color` to what the instance's own should be, and tells whether that needs writing. */
  write(color: Channels, seat: number, eid: number): boolean {
    const surfaces = this.#surfaces
    const values = this.#values
    if (!this.has(seat)) {
      if (seat < this.#seats.length)
        for (let group = 0; group < GROUP_COUNT; group++) values.write(seat, group, NEUTRAL[group])
      return true
    }
    if (!surfaces.changes.batch(eid, !this.#isBatch, this.#materials.showsAlpha))
      for (let group = 0; group < GROUP_COUNT; group++) values.write(seat, group, surfaces.read(eid, group))
    const isNew = this.#seats[seat] === Seat.Stale || this.#alphas[seat] !== color[ALPHA]
    this.#seats[seat] = Seat.Current
    this.#alphas[seat] = color[ALPHA]
    this.#hasWritten = true
    color[0] = color[1] = color[2] = 1
    return isNew
  }

  finish(): void {
    // A new scene view changes a uniform alone.
    if (this.#hasWritten || this.#values.edited !== 0) this.#materials.commit()
    this.#hasWritten = false
    this.#values.flag(this.#surfaces.usesRanges)
  }
}
