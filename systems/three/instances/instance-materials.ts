import type { Material, Texture } from 'three'
import { refuse } from '../../../src/checks.ts'
import { afterDispose, type InstanceMesh, type Instances, type Level } from './instances.ts'
import { MaterialCopy } from '../material/material-copy.ts'
import { materialsOf, replaceMaterials } from '../material/materials.ts'
import { originalOf } from '../material/model-copy.ts'
import { type InstanceLook, type Patch, patchOf } from '../material/patch.ts'
import { obtain } from '../obtain.ts'
import { type Mask, maskFor } from '../surface/mask.ts'
import { isSameShader, type Surface } from '../surface/surface.ts'
import type { ValueTexture } from '../surface/value-texture.ts'

/** A mask may differ from material to material. */
type MeshSurface = Omit<Surface<ValueTexture>, 'mask'> & { readonly mask: Mask }

/** A later uploader goes on with the same copies. */
const copiesByMesh = /* @__PURE__ */ new WeakMap<InstanceMesh, WeakMap<Material, MaterialCopy>>()

const isDriven = (copy: MaterialCopy): boolean => copy.isDriven

/** Keeps a mesh on materials that show its instances' alphas and surfaces, without changing any that others may share. */
export class InstanceMaterials implements InstanceLook {
  showsAlpha = false
  isFading = false
  readonly #mesh: InstanceMesh
  readonly #instances: Instances
  readonly #onlyLevel: Level[]
  readonly #copyOf: WeakMap<Material, MaterialCopy>
  readonly #made: MaterialCopy[] = []
  /** What the mesh wore at the last look. */
  #patches: Patch[] = []
  #copies: MaterialCopy[] = []
  #surface: MeshSurface | undefined

  /** Throws, with nothing changed, if a material cannot be copied. */
  constructor(mesh: InstanceMesh, instances: Instances) {
    this.#mesh = mesh
    this.#instances = instances
    this.#onlyLevel = [{ object: mesh }]
    this.#copyOf = obtain(copiesByMesh, mesh, () => new WeakMap())
    this.#worn.forEach((material) => this.#patchFor(material))
    afterDispose(mesh, () => this.#made.forEach((copy) => copy.material.dispose()))
  }

  /** Throws unless every material can show surfaces with this mask. */
  checkSurfaces(mask: Mask): void {
    if (this.#surface && (mask === undefined || mask === this.#surface.mask)) return
    for (const material of this.#worn) {
      if ('isRawShaderMaterial' in material)
        refuse('surface', 'false for instances with a RawShaderMaterial (use a ShaderMaterial)', true)
      this.#maskOf(material, mask)
    }
  }

  showSurfaces(surface: MeshSurface): void {
    this.#surface = surface
    this.#renew()
  }

  showAlpha(): void {
    this.showsAlpha = true
    this.#renew()
    for (const material of this.#worn) material.needsUpdate = true
  }

  adaptMaterials(): void {
    if (this.#isAdapted()) return
    const patches = this.#worn.map((material) => this.#patchFor(material))
    for (const patch of patches) this.#setSurface(patch)
    for (const { object } of this.#levels)
      replaceMaterials(object, (material) =>
        this.#isOwn(patchOf(material)) ? material : this.#patchFor(material).material,
      )
    this.#patches = patches
    this.#copies = patches.flatMap(
      ({ material }) => this.#copyOf.get(patchOf(originalOf(material))?.material ?? material) ?? [],
    )
    for (const patch of patches) this.#setUp(patch)
  }

  /** Takes on the game's edits to the materials. */
  follow(): void {
    this.adaptMaterials()
    const copies = this.#copies
    for (let i = 0; i < copies.length; i++) if (copies[i].follow()) this.#setUp(copies[i].patch)
    for (let i = 0; i < this.#patches.length; i++) this.#patches[i].followMasks()
  }

  /** Whether `bind` writes to an original. */
  get isDriven(): boolean {
    return this.#copies.some(isDriven)
  }

  /** Call it after a change of what the shaders read. */
  commit(): void {
    for (let i = 0; i < this.#patches.length; i++) this.#patches[i].commit()
  }

  get #levels(): readonly Level[] {
    return this.#instances.levels ?? this.#onlyLevel
  }

  get #worn(): Material[] {
    return this.#levels.flatMap(({ object }) => materialsOf(object))
  }

  /** Call it when the shaders have more to show. */
  #renew(): void {
    this.#patches = []
    this.adaptMaterials()
  }

  /** The game may also replace one material of an array in place. */
  #isAdapted(): boolean {
    const levels = this.#levels
    const patches = this.#patches
    let count = 0
    for (let level = 0; level < levels.length; level++) {
      const { material } = levels[level].object
      const isList = Array.isArray(material)
      for (let i = 0; i < (isList ? material.length : 1); i++)
        if (patchOf(isList ? material[i] : material) !== patches[count++]) return false
    }
    return count === patches.length
  }

  /** The copies of `bindObject` belong to the mesh, or to one of its levels, already. */
  #isOwn(patch: Patch | undefined): patch is Patch {
    return this.#levels.some(({ object }) => object === patch?.mesh)
  }

  #maskOf(material: Material, mask: Mask): Texture | undefined {
    const worn = originalOf(patchOf(material)?.material ?? material)
    return maskFor(mask, this.#copyOf.get(worn)?.original ?? worn)
  }

  #setSurface(patch: Patch): void {
    const before = patch.instanceSurface
    const surface = this.#surface && {
      ...this.#surface,
      mask: this.#maskOf(patch.material, this.#surface.mask),
    }
    patch.instanceSurface = surface
    if (surface?.values === before?.values && isSameShader(surface, before)) return
    // WebGPURenderer tells shaders apart by such fields, and each holds on to the texture that it was built with.
    Object.assign(patch.material, { surfaceValues: surface?.values.texture.uuid, needsUpdate: true })
  }

  #setUp(patch: Patch): void {
    const { material } = patch
    if (patch.instances !== this) material.needsUpdate = true
    patch.instances = this
    if (patch.hasAlphaAsVertexColors) material.vertexColors = true
    patch.commit()
  }

  #patchFor(material: Material): Patch {
    const patch = patchOf(material)
    if (this.#isOwn(patch)) return patch
    return obtain(this.#copyOf, material, () => {
      const copy = new MaterialCopy(material, this.#mesh)
      this.#copyOf.set(copy.material, copy)
      this.#made.push(copy)
      return copy
    }).patch
  }
}
