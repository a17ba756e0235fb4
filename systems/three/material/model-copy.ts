import type { Material } from 'three'
import type { Channels } from '../../../src/spaces/space.ts'
import { MaterialCopy } from './material-copy.ts'
import type { Drawable } from './materials.ts'
import { type Patch, patchOf } from './patch.ts'

export const WHITE: Channels = /* @__PURE__ */ Float64Array.of(1, 1, 1, 1)
const NO_COVER = /* @__PURE__ */ new Float64Array(4)

const originals = /* @__PURE__ */ new WeakMap<Patch, Material>()

/** What a model's copy was made from, or else the material itself. A clone of a bound mesh arrives with such a copy. */
export const originalOf = <Kind extends Material>(material: Kind): Kind =>
  (originals.get(patchOf(material)!) as Kind | undefined) ?? material

/** A material that `bindObject` puts on a mesh. Like copies share their shaders. */
export abstract class ModelCopy<Kind extends Material = Material> extends MaterialCopy<Kind> {
  constructor(material: Kind, mesh: Drawable) {
    super(originalOf(material), mesh)
    originals.set(this.patch, this.original)
  }

  /** Whether `paint` would now give something else for the same colors. */
  abstract needsPaint(): boolean

  abstract paint(color: Channels, cover: Channels): void

  /** Frees the copy. A clone of the mesh that still wears it looks like the original from now on. */
  dispose(): void {
    this.reset()
    this.patch.surface = undefined
    this.paint(WHITE, NO_COVER)
    this.material.dispose()
  }
}
