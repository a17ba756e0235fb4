import { type Texture, Vector4 } from 'three'
import { GROUP_COUNT, NEUTRAL } from '../../../components/surface-groups.ts'
import type { StoreGroup } from '../../pair-lists.ts'
import { NOBODY } from '../write/target.ts'
import type { Paint } from './paint.ts'
import { countGroups, type PairTexture, type Surface } from './surface.ts'
import type { Surfaces } from './surfaces.ts'

/** What all materials of one bound model share. */
export class ModelSurface {
  readonly values: Vector4[] = NEUTRAL.map((each) => new Vector4().fromArray(each))
  /** Its place in the table of pairs, from its first list on. */
  seat: number | undefined
  /** Set when the table has written to `values`, as it does for all once it moves to a new texture. */
  hasNewPairs = false
}

/** The surfaces of one uploader's models. They share a table, since a thousand sprites may show one palette. */
export class ModelSurfaces {
  readonly #surfaces: Surfaces
  #pairs: PairTexture | undefined
  #seated: (ModelSurface | undefined)[] = []
  #freeSeats: number[] = []

  constructor(surfaces: Surfaces) {
    this.#surfaces = surfaces
  }

  /** Missing until the model has a list, and an upload has made the texture. */
  pairsOf({ seat }: ModelSurface): PairTexture | undefined {
    return seat !== undefined && this.#pairs?.texture ? this.#pairs : undefined
  }

  /** The surface of one of the model's materials. */
  describe(model: ModelSurface, mask: Texture | undefined, paint: Paint | undefined): Surface<Vector4[]> {
    return { values: model.values, mask, paint, pairs: this.pairsOf(model), shading: this.#surfaces }
  }

  write(model: ModelSurface, eid: number): void {
    const surfaces = this.#surfaces
    const { values } = model
    for (let group = 0; group < GROUP_COUNT; group++) values[group].fromArray(surfaces.read(eid, group))
    if (model.seat === undefined) {
      if (!surfaces.parts.hooks.pairLists?.has(eid)) return
      this.#pairs ??= surfaces.createPairs(eid, this.#storeGroup)
      this.#seated[(model.seat = this.#freeSeats.pop() ?? this.#seated.length)] = model
      // Unlike an instance, a model is painted or not as a whole: that group only keeps the others in their places.
      while (values.length < countGroups(undefined, this.#pairs)) values.push(new Vector4(0, 0, 0, 0))
    }
    this.#pairs!.write(model.seat, eid)
  }

  /** It comes after an upload's writes, and before its models finish. */
  finish(): void {
    this.#pairs?.finish()
  }

  release(model: ModelSurface | undefined): void {
    if (model?.seat === undefined) return
    this.#pairs!.write(model.seat, NOBODY)
    this.#seated[model.seat] = undefined
    if (this.#freeSeats.push(model.seat) < this.#seated.length) return
    this.#pairs!.texture?.dispose()
    this.#pairs = undefined
    this.#seated = []
    this.#freeSeats = []
  }

  readonly #storeGroup: StoreGroup = (seat, group, numbers) => {
    const model = this.#seated[seat]
    if (!model) return
    model.values[group].fromArray(numbers)
    model.hasNewPairs = true
  }
}
