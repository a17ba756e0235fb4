import { ALPHA } from '../../../src/spaces/space.ts'
import { RGBA } from '../write/attribute-writer.ts'
import type { InstanceMaterials } from './instance-materials.ts'
import { overrideOnlyShown } from './instance-overrides.ts'
import { shadowOnlyShown } from './instance-shadows.ts'
import type { InstanceMesh, Instances } from './instances.ts'
import { isPartial } from '../material/blending.ts'

const NONE = -1

/** A mesh may outlive its uploader, and must be hooked only once. */
const hooked = /* @__PURE__ */ new WeakSet<InstanceMesh>()

/** Makes a mesh show the alphas of its instances, and tells its materials while any of them fades. */
export class InstanceFade {
  readonly #instances: Instances
  readonly #materials: InstanceMaterials
  /** An instance that fades. While it does, no other needs a look. */
  #witness = NONE
  /** Without a witness: no instance below this index fades. */
  #searched = 0
  #version = NONE

  constructor(mesh: InstanceMesh, instances: Instances, materials: InstanceMaterials) {
    this.#instances = instances
    this.#materials = materials
    // An `InstancedMesh2` culls its hidden instances.
    if (!hooked.has(mesh) && !('isInstancedMesh2' in mesh)) {
      hooked.add(mesh)
      shadowOnlyShown(mesh)
      overrideOnlyShown(mesh)
    }
    materials.showAlpha()
  }

  /** Call it before the writes. */
  prepare(): void {
    // The game has written alphas of its own.
    if (this.#instances.rgba?.version !== this.#version) this.#searched = 0
  }

  /** Call it after the writes. If they gave any instances a partial alpha, `fading` is one of those, else negative. */
  finish(fading: number): void {
    if (fading >= 0) this.#witness = fading
    const { rgba, count } = this.#instances
    if (!rgba) return
    this.#version = rgba.version
    if (this.#witness !== NONE && !(this.#witness < count && this.#fades(rgba.array, this.#witness))) {
      this.#witness = NONE
      this.#searched = 0
    }
    for (let i = this.#searched; i < count && this.#witness === NONE; i++)
      if (this.#fades(rgba.array, i)) this.#witness = i
    this.#searched = count
    const materials = this.#materials
    if (materials.isFading === (this.#witness !== NONE)) return
    materials.isFading = !materials.isFading
    materials.commit()
  }

  #fades(rgba: ArrayLike<number>, index: number): boolean {
    return isPartial(rgba[index * RGBA + ALPHA]) && this.#instances.exists(index)
  }
}
