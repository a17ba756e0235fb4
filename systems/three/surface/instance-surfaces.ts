import { HueShift } from '../../../components/hue-shift.ts'
import { BLOCK_SHIFT, hasBit, lowestId } from '../../../components/storage/bits.ts'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import { RGBA } from '../write/attribute-writer.ts'
import type { InstanceMaterials } from '../instances/instance-materials.ts'
import { afterDispose, type InstanceMesh } from '../instances/instances.ts'
import { grown, type Links } from '../write/links.ts'
import type { Surfaces } from './surfaces.ts'
import { ValueTexture } from './value-texture.ts'
import { Group, GROUP_COUNT, NEUTRAL, type Source, sourcesOfGroups } from './values.ts'

const enum Slot {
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
  readonly #hues
  /** By `Group`. */
  readonly #sources: readonly (readonly Source[])[]
  /** All those but the hue's. */
  readonly #others: readonly Source[]
  #values = new ValueTexture(0)
  /** One of `Slot` for each instance. */
  #slots: Int32Array = new Int32Array(0)
  #alphas = new Float32Array(0)
  #space = ''
  #hasWritten = false

  constructor(surfaces: Surfaces, links: Links, mesh: InstanceMesh, materials: InstanceMaterials) {
    this.#surfaces = surfaces
    this.#links = links
    this.#materials = materials
    this.#hues = surfaces.parts.store.tableOf(HueShift)
    this.#sources = sourcesOfGroups(surfaces.parts)
    this.#others = [...new Set(this.#sources.flat())].filter((source) => source !== this.#hues.members)
    afterDispose(mesh, () => this.#values.dispose())
  }

  has(slot: number): boolean {
    return this.#slots[slot] > Slot.Plain
  }

  /** The values for a mesh with room for `capacity` instances. */
  reserve(capacity: number): ValueTexture {
    if (capacity > this.#slots.length) {
      this.#values.dispose()
      this.#values = new ValueTexture(capacity, this.#values)
      this.#slots = grown(this.#slots, capacity)
      this.#alphas = new Float32Array(capacity).fill(NaN)
    }
    return this.#values
  }

  /** The slot has a new owner. What it showed stays until that is written. */
  assign(slot: number, isSurface: boolean): void {
    this.#slots[slot] = isSurface ? Slot.Stale : Slot.Plain
  }

  /** Has the next write to each surface be a whole one. */
  invalidate(): void {
    for (let slot = 0; slot < this.#slots.length; slot++) if (this.has(slot)) this.#slots[slot] = Slot.Stale
  }

  prepare(): void {
    const { space } = this.#surfaces.output
    if (space !== this.#space) this.invalidate()
    this.#space = space
  }

  /** Changes `color` to what the instance's own should be, and tells whether that needs writing. */
  write(color: Channels, slot: number, eid: number): boolean {
    const surfaces = this.#surfaces
    const values = this.#values
    if (!this.has(slot)) {
      if (slot < this.#slots.length)
        for (let group = 0; group < GROUP_COUNT; group++) values.write(slot, group, NEUTRAL[group])
      return true
    }
    const isStale = this.#slots[slot] === Slot.Stale
    const isWhole = isStale || hasBit(surfaces.restated, eid) || surfaces.isBehind(eid)
    for (let group = 0; group < GROUP_COUNT; group++)
      if (isWhole || holdersOf(this.#sources[group], eid >> BLOCK_SHIFT) & (1 << eid))
        values.write(slot, group, surfaces.read(eid, group))
    const isNew = isStale || this.#alphas[slot] !== color[ALPHA]
    this.#slots[slot] = Slot.Current
    this.#alphas[slot] = color[ALPHA]
    this.#hasWritten = true
    color[0] = color[1] = color[2] = 1
    return isNew
  }

  /** The fast way, for those ids of `word` that belong to the target and whose effects alone have moved. Returns them. */
  writeBlock(targetId: number, block: number, word: number): number {
    const adjusted = word & ~this.#surfaces.restated[block]
    const others = adjusted & holdersOf(this.#others, block)
    const turned = adjusted & ~others & this.#hues.members.bits[block]
    return (
      (turned && this.#writeHues(targetId, block, turned)) |
      (others && this.#writeGroups(targetId, block, others))
    )
  }

  finish(): void {
    // A new scene view changes a uniform alone.
    if (this.#hasWritten || this.#values.edited !== 0) this.#materials.commit()
    this.#hasWritten = false
    this.#values.flag(this.#surfaces.usesRanges)
  }

  #writeHues(targetId: number, block: number, word: number): number {
    const { targetIds, slots } = this.#links
    const { degrees } = this.#hues.columns
    const { data } = this.#values
    const states = this.#slots
    // Known to be integers, these are not checked again in every turn.
    const start = this.#values.startOf(Group.Shift) | 0
    const width = RGBA | 0
    let written = word | 0
    for (let eid = block << BLOCK_SHIFT, rest = written; rest !== 0; eid++, rest = (rest >>> 1) | 0) {
      if ((rest & 1) === 0) continue
      const slot = slots[eid]
      const angle = degrees[eid]
      // Any other angle is wrapped by `write`, since float32 would round it coarsely.
      if (targetIds[eid] === targetId && states[slot] === Slot.Current && Math.abs(angle) <= 360)
        data[(start + Math.imul(slot, width)) | 0] = angle
      else written ^= 1 << eid
    }
    if (written !== 0) this.#values.edited |= 1 << Group.Shift
    return written
  }

  #writeGroups(targetId: number, block: number, word: number): number {
    const { targetIds, slots } = this.#links
    const { read, parts } = this.#surfaces
    const { a } = parts.linearColors.columns
    const { showsAlpha } = this.#materials
    let written = 0
    for (let rest = word; rest !== 0; rest &= rest - 1) {
      const eid = lowestId(block, rest)
      if (targetIds[eid] !== targetId || this.#slots[slots[eid]] !== Slot.Current) continue
      if (!showsAlpha || a[eid] === this.#alphas[slots[eid]]) written |= 1 << eid
    }
    for (let group = 0; group < GROUP_COUNT; group++) {
      for (let rest = written & holdersOf(this.#sources[group], block); rest !== 0; rest &= rest - 1) {
        const eid = lowestId(block, rest)
        this.#values.write(slots[eid], group, read(eid, group))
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
