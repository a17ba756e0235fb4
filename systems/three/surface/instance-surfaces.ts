import { BLOCK_SHIFT, hasBit, lowestId } from '../../../components/storage/bits.ts'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import type { InstanceMaterials } from '../instances/instance-materials.ts'
import { afterDispose, type InstanceMesh } from '../instances/instances.ts'
import { grown, type Links } from '../write/links.ts'
import type { Surfaces } from './surfaces.ts'
import { ValueTexture } from './value-texture.ts'
import { GROUP_COUNT, NEUTRAL } from '../../resolve/surface-groups.ts'
import { type Source, sourcesOfGroups } from './values.ts'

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
  readonly #links: Links
  readonly #materials: InstanceMaterials
  /** By `Group`. */
  readonly #sources: readonly (readonly Source[])[]
  #values = new ValueTexture(0)
  /** One of `Seat` for each instance. */
  #seats: Int32Array = new Int32Array(0)
  #alphas = new Float32Array(0)
  #space = ''
  #hasWritten = false

  constructor(surfaces: Surfaces, links: Links, mesh: InstanceMesh, materials: InstanceMaterials) {
    this.#surfaces = surfaces
    this.#links = links
    this.#materials = materials
    this.#sources = sourcesOfGroups(surfaces.parts)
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
    for (let seat = 0; seat < this.#seats.length; seat++) if (this.has(seat)) this.#seats[seat] = Seat.Stale
  }

  prepare(): void {
    const { space } = this.#surfaces.output
    if (space !== this.#space) this.invalidate()
    this.#space = space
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
    const isStale = this.#seats[seat] === Seat.Stale
    const isWhole = isStale || hasBit(surfaces.restated, eid) || surfaces.isBehind(eid)
    for (let group = 0; group < GROUP_COUNT; group++)
      if (isWhole || holdersOf(this.#sources[group], eid >> BLOCK_SHIFT) & (1 << eid))
        values.write(seat, group, surfaces.read(eid, group))
    const isNew = isStale || this.#alphas[seat] !== color[ALPHA]
    this.#seats[seat] = Seat.Current
    this.#alphas[seat] = color[ALPHA]
    this.#hasWritten = true
    color[0] = color[1] = color[2] = 1
    return isNew
  }

  /** The fast way, for those ids of `word` that belong to the target and whose effects alone have moved. Returns them. */
  writeBlock(targetId: number, block: number, word: number): number {
    const adjusted = word & ~this.#surfaces.restated[block]
    return this.#writeGroups(targetId, block, adjusted)
  }

  finish(): void {
    // A new scene view changes a uniform alone.
    if (this.#hasWritten || this.#values.edited !== 0) this.#materials.commit()
    this.#hasWritten = false
    this.#values.flag(this.#surfaces.usesRanges)
  }

  #writeGroups(targetId: number, block: number, word: number): number {
    const { targetIds, seats } = this.#links
    const { read, parts } = this.#surfaces
    const { a } = parts.linearColors.columns
    const { showsAlpha } = this.#materials
    let written = 0
    for (let rest = word; rest !== 0; rest &= rest - 1) {
      const eid = lowestId(block, rest)
      if (targetIds[eid] !== targetId || this.#seats[seats[eid]] !== Seat.Current) continue
      if (!showsAlpha || a[eid] === this.#alphas[seats[eid]]) written |= 1 << eid
    }
    for (let group = 0; group < GROUP_COUNT; group++) {
      for (let rest = written & holdersOf(this.#sources[group], block); rest !== 0; rest &= rest - 1) {
        const eid = lowestId(block, rest)
        this.#values.write(seats[eid], group, read(eid, group))
      }
    }
    return written
  }
}

function holdersOf(sources: readonly Source[], block: number): number {
  let holders = 0
  for (let i = 0; i < sources.length; i++) if (sources[i].size > 0) holders |= sources[i].bits[block]
  return holders
}
