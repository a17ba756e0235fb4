import type { Material, Vector4 } from 'three'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import { ignoresAlpha } from '../material/blending.ts'
import { ModelCopy } from '../material/model-copy.ts'
import type { Drawable } from '../material/materials.ts'
import { hasOwnShader, type Surface } from './surface.ts'

/** A copy whose shader runs a model's surface. Its color stays the original's. */
export class SurfaceCopy extends ModelCopy {
  constructor(material: Material, mesh: Drawable, surface: Surface<Vector4[]>) {
    super(material, mesh)
    this.patch.surface = surface
  }

  needsPaint(): boolean {
    return this.follow()
  }

  /** Call it after the surface's values have changed. */
  paint(color: Channels): void {
    const { material, original, patch } = this
    patch.alpha = color[ALPHA]
    if (this.#joinsFades()) {
      patch.alpha *= original.opacity
      material.opacity = 1
    }
    patch.commit()
  }

  /** Whether `bind` fades the original too, unless a shader of the game's own shows that already. */
  #joinsFades(): boolean {
    const { material, patch } = this
    return (
      patch.fadesByOpacity &&
      !!patch.surface &&
      (!hasOwnShader(material) || ignoresAlpha(material, patch.own))
    )
  }
}
