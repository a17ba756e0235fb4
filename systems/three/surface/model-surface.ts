import { type Texture, Vector4 } from 'three'
import { GROUP_COUNT, NEUTRAL } from '../../../components/surface-groups.ts'
import type { StoreGroup } from '../../pair-lists.ts'
import type { Paint } from './paint.ts'
import { countGroups, type PairTexture, type Surface } from './surface.ts'
import type { Surfaces } from './surfaces.ts'

/** What all materials of one bound model share. */
export class ModelSurface {
  pairs: PairTexture | undefined
  readonly #surfaces: Surfaces
  readonly #values = NEUTRAL.map((each) => new Vector4().fromArray(each))

  constructor(surfaces: Surfaces) {
    this.#surfaces = surfaces
  }

  /** The surface of one material. */
  withOptions(mask: Texture | undefined, paint: Paint | undefined): Surface<Vector4[]> {
    return { values: this.#values, mask, paint, pairs: this.pairs, shading: this.#surfaces }
  }

  write(eid: number): void {
    const surfaces = this.#surfaces
    for (let group = 0; group < GROUP_COUNT; group++) this.#storeGroup(0, group, surfaces.read(eid, group))
    this.pairs ??= surfaces.createPairs(eid, this.#storeGroup)
    if (!this.pairs) return
    // Unlike an instance, a model is painted or not as a whole: that group only keeps the others in their places.
    while (this.#values.length < countGroups(undefined, this.pairs))
      this.#values.push(new Vector4(0, 0, 0, 0))
    this.pairs.write(0, eid)
    this.pairs.finish()
  }

  readonly #storeGroup: StoreGroup = (_, group, numbers) => void this.#values[group].fromArray(numbers)

  dispose(): void {
    this.pairs?.texture.dispose()
  }
}
