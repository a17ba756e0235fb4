import type { Color, Material, Object3D } from 'three'
import { hasBit, setBit } from '../../components/bits.ts'
import { refuse } from '../../src/checks.ts'
import { ALPHA, type Channels, createChannels } from '../../src/spaces/space.ts'
import type { Frame } from '../frame.ts'
import { finishColor } from '../resolve/finish-color.ts'
import { applyEffects, Step } from '../resolve/formula.ts'
import type { Links } from './links.ts'
import { type Drawable, isFaded, makeTransparent, materialsOf, replaceMaterials } from './materials.ts'
import type { Output } from './output.ts'
import { createTarget } from './target.ts'
import { createTintedMaterial, type TintedMaterial } from './tinted-material.ts'
import type { Uploader } from './uploader-types.ts'

type Tintable = Material & { color: Color; colorNode?: unknown; opacityNode?: unknown }

/** What each of our copies was made from. A clone of a bound mesh arrives with such a copy. */
const originals = /* @__PURE__ */ new WeakMap<Material, Tintable>()
/** For each bound mesh, what ends its binding. A mesh can wear one set of copies, whichever uploader made it. */
const unbinders = /* @__PURE__ */ new WeakMap<Drawable, () => void>()

const WHITE = { r: 1, g: 1, b: 1 }
/** The flash's color, with its strength in place of alpha. */
const flash = /* @__PURE__ */ createChannels()

/** A `ShaderMaterial` keeps its color in uniforms, which a copy would share. */
const isTintable = (material: Material): material is Tintable =>
  (material as Tintable | undefined)?.color?.isColor === true && !('uniforms' in material)

function copyOf(material: Tintable): TintedMaterial {
  const original = originals.get(material) ?? material
  const copy = createTintedMaterial(original)
  originals.set(copy, original)
  return copy
}

function paint(copy: TintedMaterial, tint: Channels): void {
  const original = originals.get(copy)!
  const own = original.colorNode ? WHITE : original.color
  const { color, flashFill } = copy
  color.r = own.r * tint[0]
  color.g = own.g * tint[1]
  color.b = own.b * tint[2]
  copy.opacity = (original.opacityNode ? 1 : original.opacity) * tint[ALPHA]
  // Otherwise a cutout would vanish halfway through a fade. A threshold of 0 would need another shader.
  if (original.alphaTest > 0 && tint[ALPHA] > 0) copy.alphaTest = original.alphaTest * tint[ALPHA]
  if (isFaded(tint)) makeTransparent(copy)
  flashFill.x = flash[0] * flash[ALPHA]
  flashFill.y = flash[1] * flash[ALPHA]
  flashFill.z = flash[2] * flash[ALPHA]
  flashFill.w = 1 - flash[ALPHA]
}

/** `bindObject`: all that is drawn under an object. Each mesh is a target, so a part can be taken over alone. */
export function createObjectBinder(frame: Frame, links: Links, output: Output): Uploader['bindObject'] {
  const { store } = frame
  const { Flash } = store.tables

  function readFlash(eid: number): void {
    const { r, g, b, strength } = Flash.columns
    flash[0] = flash[1] = flash[2] = flash[ALPHA] = 0
    if (!Flash.members.has(eid)) return
    flash[0] = r[eid]
    flash[1] = g[eid]
    flash[2] = b[eid]
    flash[ALPHA] = strength[eid]
    finishColor(frame, eid, flash)
    output.convert(flash)
  }

  function bindMesh(eid: number, mesh: Drawable, copies: TintedMaterial[]): void {
    const shownFlash = createChannels()
    let wasDue = false
    const target = createTarget({
      // White flashing white leaves LinearColor as it is, and still shows on a texture.
      prepare() {
        let isDue = false
        if (shownFlash[ALPHA] > 0 || Flash.members.has(eid)) {
          readFlash(eid)
          for (let i = 0; i <= ALPHA; i++) isDue ||= flash[i] !== shownFlash[i]
        }
        // What the game did after the last update waits, as for every other target. Only once: it may do so each frame.
        if (isDue && (wasDue || !hasBit(store.flags.dirty, eid))) setBit(links.pending, eid)
        wasDue = isDue
      },
      write(color) {
        readFlash(eid)
        shownFlash.set(flash)
        if (flash[ALPHA] > 0 && applyEffects(store, eid, color, Step.Tint)) {
          finishColor(frame, eid, color)
          output.convert(color)
        }
        for (let i = 0; i < copies.length; i++) paint(copies[i], color)
      },
      release() {
        unbinders.delete(mesh)
        // A material that the game has put on since then stays.
        if (mesh.material === worn) mesh.material = before
        if (materialsOf(mesh).some((material) => originals.has(material)))
          replaceMaterials(mesh, (material) => originals.get(material) ?? material)
        for (const copy of copies) copy.dispose()
      },
    })
    unbinders.get(mesh)?.()
    unbinders.set(mesh, () => links.remove(eid, target))
    const before = mesh.material
    let next = 0
    replaceMaterials(mesh, (material) => (isTintable(material) ? copies[next++] : material))
    const worn = mesh.material
    links.add(eid, target)
  }

  return (eid, object) => {
    if (!object?.isObject3D) refuse('object', 'an Object3D, such as a mesh or gltf.scene', object)
    const meshes: Drawable[] = []
    object.traverse((child: Object3D) => {
      if (materialsOf(child as Drawable).some(isTintable)) meshes.push(child as Drawable)
    })
    if (meshes.length === 0)
      refuse(
        'object',
        'a mesh, or the ancestor of one, whose material has a color (for a uniform, use bind)',
        object,
      )
    // A material's constructor may throw, so nothing changes until all copies exist.
    const copies = meshes.map((mesh) => materialsOf(mesh).filter(isTintable).map(copyOf))
    meshes.forEach((mesh, i) => bindMesh(eid, mesh, copies[i]))
  }
}
