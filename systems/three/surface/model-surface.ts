import { type Texture, Vector4 } from 'three'
import { GROUP_COUNT, NEUTRAL } from '../../../components/surface-groups.ts'
import { MAX_LISTS } from '../../../src/layer/pairs.ts'
import type { Paint } from './paint.ts'
import { hasPairs, PairTexture } from './pair-texture.ts'
import type { Surface } from './surface.ts'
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
    const { read, parts } = this.#surfaces
    const values = this.#values
    const lists = parts.hooks.pairLists
    for (let group = 0; group < GROUP_COUNT; group++) values[group].fromArray(read(eid, group))
    if (!this.pairs && hasPairs(lists, eid)) {
      // A model is painted or not as a whole, so the first of these only keeps the groups in their places.
      for (let i = 0; i <= MAX_LISTS; i++) values.push(new Vector4(0, 0, 0, 0))
      this.pairs = new PairTexture((_, group, numbers) => values[group].fromArray(numbers))
    }
    this.pairs?.write(0, eid, lists)
    this.pairs?.finish()
  }

  dispose(): void {
    this.pairs?.texture.dispose()
  }
}
