import { type Material, type Object3D, Vector4 } from 'three'
import { hasBit, setBit } from '../../../components/storage/bits.ts'
import { checkChoice, describe, refuse } from '../../../src/checks.ts'
import { ALPHA, type Channels, createChannels } from '../../../src/spaces/space.ts'
import type { Parts } from '../../parts.ts'
import { finishColor } from '../../resolve/finish-color.ts'
import { createCoverFinisher } from '../finish-cover.ts'
import { lend } from '../compat/lend.ts'
import type { Links } from '../write/links.ts'
import { type Drawable, materialsOf, replaceMaterials } from '../material/materials.ts'
import { type ModelCopy, originalOf } from '../material/model-copy.ts'
import { isTintable, type Tintable, TintedCopy } from '../material/tinted-copy.ts'
import type { Output } from '../output.ts'
import { setSolid } from '../material/solid-fade.ts'
import { checkSurfaceOptions, maskFor } from '../surface/mask.ts'
import { SurfaceCopy } from '../surface/surface-copy.ts'
import type { Surfaces } from '../surface/surfaces.ts'
import { GROUP_COUNT, NEUTRAL } from '../../../components/surface-groups.ts'
import { createTarget } from '../write/target.ts'
import type { ObjectOptions, Uploader } from '../uploader-types.ts'

/** One call of `bindObject`. It ends with its last mesh. */
interface Binding {
  readonly eid: number
  readonly links: Links
  readonly holdings: Held[]
  end(): void
}

/** A bound mesh. It can wear one set of copies, whichever uploader made it. */
interface Held {
  readonly mesh: Drawable
  readonly copies: ModelCopy[]
  /** Set where the mesh makes its `material` in a getter, as troika's text does. Gives that back. */
  readonly restoreGetter: (() => void) | undefined
  readonly before: Drawable['material']
  readonly binding: Binding
}

type Accepts = (material: Material) => boolean
type Warn = (problem: string) => void

const OPTION_KEYS = ['surface', 'mask', 'fade']

const isMaterial: Accepts = (material) => material?.isMaterial === true

const bindingsByObject = /* @__PURE__ */ new WeakMap<Object3D, Binding>()
const heldByMesh = /* @__PURE__ */ new WeakMap<Drawable, Held>()

/** What lies over the lit surface, such as a flash, premultiplied. */
const cover = /* @__PURE__ */ createChannels()

function putOn(mesh: Drawable, copies: ModelCopy[], binding: Binding, accepts: Accepts): void {
  const taken = heldByMesh.get(mesh)
  if (taken) letGo(taken)
  const before = mesh.material
  const hasGetter = copies[0].patch.surface && !Object.hasOwn(mesh, 'material')
  const restoreGetter = hasGetter ? lend(mesh, { material: before }) : undefined
  const held = { mesh, copies, before, binding, restoreGetter }
  let next = 0
  replaceMaterials(mesh, (material) => (accepts(material) ? copies[next++].material : material))
  heldByMesh.set(mesh, held)
  binding.holdings.push(held)
}

function takeOff({ mesh, copies, before, restoreGetter }: Held): void {
  heldByMesh.delete(mesh)
  setSolid(mesh)
  // A material that the game has put on since then stays.
  if (materialsOf(mesh).some((material) => originalOf(material) !== material))
    replaceMaterials(mesh, originalOf)
  const now = materialsOf(mesh)
  if (
    Array.isArray(before) &&
    before.length === now.length &&
    before.every((material, i) => material === now[i])
  )
    mesh.material = before
  const { material } = mesh
  restoreGetter?.()
  if (material !== before) mesh.material = material
  for (const copy of copies) {
    copy.dispose()
    copy.patch.instances?.adaptMaterials()
  }
}

function letGo(held: Held): void {
  const { binding } = held
  binding.holdings.splice(binding.holdings.indexOf(held), 1)
  takeOff(held)
  if (binding.holdings.length === 0) binding.end()
}

function findMeshes(object: Object3D, accepts: Accepts, warn: Warn): Drawable[] {
  if (!object?.isObject3D) refuse('object', 'an Object3D, such as a mesh or gltf.scene', object)
  const meshes: Drawable[] = []
  let skipped: Material | undefined
  object.traverse((child: Object3D) => {
    const materials = materialsOf(child as Drawable)
    if (materials.some(accepts)) meshes.push(child as Drawable)
    skipped ??= materials.find((material) => isMaterial(material) && !accepts(material))
  })
  if (meshes.length === 0)
    refuse(
      'object',
      'a mesh, or the ancestor of one, whose material has a color (for a uniform, use bind; for any material, surface: true)',
      object,
    )
  if (skipped) warn(`leaves a ${skipped.type} as it is: pass { surface: true } to color it`)
  return meshes
}

/** Programs may pass a third argument that means nothing here, so only a bad value of a known option throws. */
function readOptions(options: ObjectOptions | undefined, warn: Warn): ObjectOptions {
  const isObject = typeof options === 'object' && options !== null
  const others = isObject ? Object.keys(options).filter((key) => !OPTION_KEYS.includes(key)) : []
  if (!isObject && options !== undefined) warn('ignores options that are not an object')
  for (const key of others) warn(`ignores the option ${describe(key)}: it takes ${OPTION_KEYS.join(', ')}`)
  if (!isObject) return {}
  checkSurfaceOptions(options)
  if (options.fade !== undefined) checkChoice('fade', options.fade, ['solid'])
  return options
}

/** `bindObject`: all that is drawn under an object. */
export function createObjectBinder(
  parts: Parts,
  links: Links,
  output: Output,
  surfaces: Surfaces,
): Uploader['bindObject'] {
  const finishCover = createCoverFinisher(parts, output)
  const warned = new Set<string>()

  function warn(problem: string): void {
    if (!warned.has(problem)) console.warn(`bitecs-color: bindObject ${problem}`)
    warned.add(problem)
  }

  /** Reads the entity's cover and, if it has one, replaces `color` with what lies under it. */
  function splitCover(eid: number, color: Channels): void {
    const { covered, underR, underG, underB, coverR, coverG, coverB, coverA } = parts.linearColors.hidden
    parts.resolver.keepCover(eid)
    cover[0] = cover[1] = cover[2] = cover[ALPHA] = 0
    if (!hasBit(covered, eid)) return
    cover[0] = coverR[eid]
    cover[1] = coverG[eid]
    cover[2] = coverB[eid]
    cover[ALPHA] = coverA[eid]
    if (!finishCover(eid, cover)) return
    color[0] = underR[eid]
    color[1] = underG[eid]
    color[2] = underB[eid]
    finishColor(parts, eid, color)
    output.convert(color)
  }

  /** `values` are those of the surface, if the model has one. */
  function createBinding(eid: number, object: Object3D, values: Vector4[] | undefined): Binding {
    const holdings: Held[] = []

    const target = createTarget({
      prepare() {
        let isDue = false
        for (let i = 0; i < holdings.length; i++) {
          const { copies } = holdings[i]
          for (let j = 0; j < copies.length; j++) if (copies[j].needsPaint()) isDue = true
        }
        if (isDue) setBit(links.pending, eid)
      },
      write(color: Channels) {
        if (!values) splitCover(eid, color)
        else
          for (let group = 0; group < GROUP_COUNT; group++) values[group].fromArray(surfaces.read(eid, group))
        for (let i = 0; i < holdings.length; i++) {
          const { copies } = holdings[i]
          for (let j = 0; j < copies.length; j++) copies[j].paint(color, cover)
        }
      },
      release() {
        if (bindingsByObject.get(object) === binding) bindingsByObject.delete(object)
        holdings.splice(0).forEach(takeOff)
      },
    })
    const binding = { eid, links, holdings, end: () => links.remove(eid, target) }
    links.add(eid, target)
    if (values) surfaces.changes.watch(eid)
    bindingsByObject.set(object, binding)
    return binding
  }

  return (eid, object, options) => {
    const { surface, mask, fade } = readOptions(options, warn)
    const values = surface ? NEUTRAL.map((neutral) => new Vector4().fromArray(neutral)) : undefined
    const accepts = surface ? isMaterial : isTintable
    const createCopy = (material: Material, mesh: Drawable): ModelCopy =>
      values
        ? new SurfaceCopy(material, mesh, {
            values,
            mask: maskFor(mask, originalOf(material)),
            shading: surfaces,
          })
        : new TintedCopy(material as Tintable, mesh)
    const isOwn = (binding: Binding): boolean => binding.eid === eid && binding.links === links
    let meshes = findMeshes(object, accepts, warn)
    const earlier = bindingsByObject.get(object)
    const isRenewal = earlier !== undefined && isOwn(earlier)
    if (isRenewal)
      meshes = meshes.filter((mesh) => isOwn((heldByMesh.get(mesh) ?? { binding: earlier }).binding))
    // A material may refuse to be copied, so nothing changes until all copies exist.
    const copies = meshes.map((mesh) =>
      materialsOf(mesh)
        .filter(accepts)
        .map((material) => createCopy(material, mesh)),
    )
    if (isRenewal) earlier.end()
    if (meshes.length === 0) return
    const binding = createBinding(eid, object, values)
    meshes.forEach((mesh, i) => putOn(mesh, copies[i], binding, accepts))
    if (fade) for (const mesh of meshes) setSolid(mesh, binding)
  }
}
