import { GROUP_COUNT, MatchGroup, NEUTRAL } from '../../../components/surface-groups.ts'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import type { StoreGroup } from '../../pair-lists.ts'
import type { InstanceMaterials } from '../instances/instance-materials.ts'
import { afterDispose, type InstanceMesh } from '../instances/instances.ts'
import { grown } from '../write/links.ts'
import { NOBODY } from '../write/target.ts'
import type { Mask } from './mask.ts'
import type { Paint } from './paint.ts'
import { countGroups, type PairTexture } from './surface.ts'
import type { Surfaces } from './surfaces.ts'
import { ValueTexture } from './value-texture.ts'

export const enum Kind {
  /** Its color multiplies, as on any mesh. */
  Plain = 0,
  Surface = 1,
  Painted = 2,
}

const [UNPAINTED, PAINTED] = [
  [0, 0, 0, 0],
  [1, 0, 0, 0],
]

/** The surfaces among one mesh's instances. Their own color is white, and their effects are in a texture. */
export class InstanceSurfaces {
  readonly #surfaces: Surfaces
  readonly #materials: InstanceMaterials
  /** Only a write notices that the instance of a batch was deleted. */
  readonly #isBatch: boolean
  #values = new ValueTexture(0, GROUP_COUNT)
  #mask: Mask
  #paint: Paint | undefined
  #pairs: PairTexture | undefined
  /** One of `Kind` for each instance. */
  #kinds: Int32Array = new Int32Array(0)
  /** As last written. NaN where the next write must be a whole one. */
  #alphas = new Float32Array(0)
  #space = ''
  #hasWritten = false

  constructor(surfaces: Surfaces, mesh: InstanceMesh, materials: InstanceMaterials) {
    this.#surfaces = surfaces
    this.#materials = materials
    this.#isBatch = 'isBatchedMesh' in mesh
    afterDispose(mesh, () => {
      this.#values.dispose()
      this.#pairs?.texture.dispose()
    })
  }

  kindOf(seat: number): Kind {
    return this.#kinds[seat] ?? Kind.Plain
  }

  /** Makes room for `capacity` instances. Without a mask or paint, the mesh keeps the one that it has. */
  show(capacity: number, mask = this.#mask, paint = this.#paint): void {
    const before = this.#values
    const pairs = this.#pairs
    const depth = countGroups(paint, pairs)
    if (capacity > this.#kinds.length || depth > before.depth) {
      before.dispose()
      this.#kinds = grown(this.#kinds, Math.max(capacity, this.#kinds.length))
      this.#values = new ValueTexture(this.#kinds.length, depth, before)
      this.#alphas = new Float32Array(this.#kinds.length).fill(NaN)
    } else if (mask === this.#mask && paint === this.#paint) {
      return
    }
    this.#mask = mask
    this.#paint = paint
    this.#materials.showSurfaces({ values: this.#values, mask, paint, pairs, shading: this.#surfaces })
  }

  /** The seat has a new owner. What it showed stays until that is written. */
  assign(seat: number, kind: Kind): void {
    this.#kinds[seat] = kind
    this.#alphas[seat] = NaN
  }

  get hasPairs(): boolean {
    return this.#pairs !== undefined
  }

  dropPairs(seat: number): void {
    this.#pairs!.write(seat, NOBODY)
  }

  /** Has the next write to each surface be a whole one. */
  invalidate(): void {
    this.#surfaces.changes.relinkAll()
    this.#alphas.fill(NaN)
  }

  prepare(): ValueTexture {
    const { space } = this.#surfaces.output
    if (space !== this.#space) this.invalidate()
    this.#space = space
    return this.#values
  }

  /** Changes `color` to what the instance's own should be, and tells whether that needs writing. */
  write(color: Channels, seat: number, eid: number): boolean {
    if (seat >= this.#kinds.length) return true
    const surfaces = this.#surfaces
    const values = this.#values
    const kind = this.#kinds[seat]
    const owner = kind === Kind.Plain ? NOBODY : eid
    this.#pairs ??= surfaces.createPairs(owner, this.#storeGroup)
    this.#pairs?.write(seat, owner)
    const isNew = this.#alphas[seat] !== color[ALPHA]
    if (isNew && this.#paint)
      values.write(seat, MatchGroup.Painted, kind === Kind.Painted ? PAINTED : UNPAINTED)
    if (kind === Kind.Plain) {
      for (let group = 0; group < GROUP_COUNT; group++) values.write(seat, group, NEUTRAL[group])
      return true
    }
    if (!surfaces.changes.batch(eid, !this.#isBatch, this.#materials.showsAlpha))
      for (let group = 0; group < GROUP_COUNT; group++) values.write(seat, group, surfaces.read(eid, group))
    this.#alphas[seat] = color[ALPHA]
    this.#hasWritten = true
    color[0] = color[1] = color[2] = 1
    return isNew
  }

  finish(): void {
    // The first list of pairs needs more groups.
    if (this.#pairs) this.show(0)
    this.#pairs?.finish()
    // A new scene view changes a uniform alone.
    if (this.#hasWritten || this.#values.edited !== 0) this.#materials.commit()
    this.#hasWritten = false
    this.#values.flag(this.#surfaces.usesRanges)
  }

  readonly #storeGroup: StoreGroup = (seat, group, numbers) => this.#values.write(seat, group, numbers)
}
