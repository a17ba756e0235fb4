// Which binding each mesh is a part of, and the copies that it wears for that.
import type { Material } from 'three'
import { lend } from '../compat/lend.ts'
import { type Drawable, materialsOf, replaceMaterials } from '../material/materials.ts'
import { type Look, ModelCopy, modelCopyOf, originalOf } from '../material/model-copy.ts'
import { setSolid } from '../material/solid-fade.ts'

type Materials = Drawable['material']

/** One entity's hold on one object. */
export interface Model extends Look {
  holdings: Part[]
}

/** What a mesh is to wear. */
export interface Outfit {
  readonly mesh: Drawable
  readonly material: Materials
  readonly copies: ModelCopy[]
}

/** A bound mesh. It is a part of one model at most, whichever uploader bound it. */
export interface Part extends Omit<Outfit, 'material'> {
  readonly model: Model
  readonly before: Materials
  /** Set where the mesh makes its `material` in a getter, as troika's text does. Gives that back. */
  restoreGetter: (() => void) | undefined
}

const parts = /* @__PURE__ */ new WeakMap<Drawable, Part>()

/** Puts the originals back. A material that the game has put on since stays. */
function undress({ mesh, before, restoreGetter }: Part): void {
  if (materialsOf(mesh).some((material) => originalOf(material) !== material))
    replaceMaterials(mesh, originalOf)
  const now = materialsOf(mesh)
  const isAsBefore =
    Array.isArray(before) && before.length === now.length && before.every((each, i) => each === now[i])
  const material = isAsBefore ? before : mesh.material
  if (isAsBefore) mesh.material = material
  restoreGetter?.()
  if (material !== before) mesh.material = material
}

/** What the mesh wears, or what its getter would now make. */
function readMaterial(mesh: Drawable, part: Part | undefined): Materials {
  const { material } = mesh
  if (!part?.restoreGetter) return material
  undress(part)
  const made = mesh.material
  part.restoreGetter = lend(mesh, { material })
  return made
}

/** Changes nothing, since a material may refuse to be copied. A part of the model keeps the copies that it has. */
export function chooseOutfit(mesh: Drawable, model: Model, accepts: (material: Material) => boolean): Outfit {
  const part = parts.get(mesh)
  const own = part?.model === model ? part.copies : []
  const copies = new Set<ModelCopy>()

  function choose(worn: Material): Material {
    const original = originalOf(worn)
    if (!accepts(original)) return original
    const kept = own.find((each) => each === modelCopyOf(worn))
    // A getter gives the original, while the mesh goes on wearing the copy.
    const lent = part?.restoreGetter && own.find((each) => each.original === original)
    const copy = kept ?? lent ?? new ModelCopy(original, mesh, model)
    copies.add(copy)
    return kept ? worn : copy.material
  }

  const worn = readMaterial(mesh, part)
  const material = Array.isArray(worn) ? worn.map(choose) : choose(worn)
  return { mesh, material, copies: [...copies] }
}

function disposeAll(copies: ModelCopy[]): void {
  for (const copy of copies) {
    copy.dispose()
    copy.patch.instances?.adaptMaterials()
  }
}

/** Takes the part from its model. The caller takes it from `holdings`. */
export function takeOff(part: Part): void {
  parts.delete(part.mesh)
  setSolid(part.mesh)
  undress(part)
  disposeAll(part.copies)
}

/** Makes the model's parts those of the outfits that have a copy. Their other meshes are left to no model. */
export function dress(model: Model, outfits: Outfit[], overridesGetters: boolean): void {
  const { holdings } = model
  model.holdings = []
  for (const outfit of outfits) {
    const { mesh, copies } = outfit
    const earlier = parts.get(mesh)
    const stays = earlier?.model === model && copies.length > 0
    if (earlier && earlier.model !== model)
      earlier.model.holdings.splice(earlier.model.holdings.indexOf(earlier), 1)
    if (earlier) (stays ? undress : takeOff)(earlier)
    if (copies.length === 0) continue
    const before = mesh.material
    const hasGetter = overridesGetters && !Object.hasOwn(mesh, 'material')
    const restoreGetter = hasGetter ? lend(mesh, { material: before }) : undefined
    const part = { mesh, copies, model, before, restoreGetter }
    mesh.material = outfit.material
    parts.set(mesh, part)
    model.holdings.push(part)
    if (stays) disposeAll(earlier.copies.filter((copy) => !copies.includes(copy)))
  }
  for (const part of holdings) if (parts.get(part.mesh) === part) takeOff(part)
}
