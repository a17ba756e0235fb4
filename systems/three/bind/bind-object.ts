import type { Material, Object3D } from 'three'
import { hasBit, setBit } from '../../../components/storage/bits.ts'
import { checkChoice, describe, refuse } from '../../../src/checks.ts'
import { ALPHA, createChannels } from '../../../src/spaces/space.ts'
import { warn as warnAlways } from '../../plugin/warnings.ts'
import { finishColor } from '../../resolve/finish-color.ts'
import { createCoverFinisher } from '../finish-cover.ts'
import { type Drawable, hasArt, materialsOf } from '../material/materials.ts'
import { isTintable, type Look, WHITE } from '../material/model-copy.ts'
import { setSolid } from '../material/solid-fade.ts'
import { checkSurfaceOptions, maskFor } from '../surface/mask.ts'
import { ModelSurface, type ModelSurfaces } from '../surface/model-surfaces.ts'
import { type Paint, readPaint } from '../surface/paint.ts'
import type { Surfaces } from '../surface/surfaces.ts'
import type { ObjectOptions, Uploader } from '../uploader-types.ts'
import type { Links } from '../write/links.ts'
import { createTarget, type Target } from '../write/target.ts'
import { chooseOutfit, dress, type Model, takeOff } from './model-parts.ts'

type Options = Omit<ObjectOptions, 'paint'> & { paint?: Paint }

/** It lasts until its entity lets go or another takes the object over, even with no part left. */
interface Binding extends Model {
  readonly eid: number
  readonly links: Links
  readonly target: Target
  options: Options
  surface: ModelSurface | undefined
}

type Accepts = (material: Material) => boolean
type Warn = (problem: string) => void

const OPTION_KEYS = ['surface', 'paint', 'mask', 'fade']

const isMaterial: Accepts = (material) => material?.isMaterial === true

const bindings = /* @__PURE__ */ new WeakMap<Object3D, Binding>()

/** The meshes whose nearest bound ancestor the object is about to be. */
function findMeshes(object: Object3D, accepts: Accepts, warn: Warn, isRenewal: boolean): Drawable[] {
  const meshes: Drawable[] = []
  let mayBeEmpty = isRenewal
  function visit(part: Object3D): void {
    if (materialsOf(part as Drawable).some(isMaterial)) meshes.push(part as Drawable)
    for (const child of part.children)
      if (bindings.has(child)) mayBeEmpty = true
      else visit(child)
  }
  visit(object)
  const materials = meshes.flatMap(materialsOf)
  const cure = materials[0]
    ? 'for a uniform, use bind; for any material, surface: true'
    : 'bind a model once it has loaded'
  if (!mayBeEmpty && !materials.some(accepts))
    refuse('object', `a mesh, or the ancestor of one, whose material has a color (${cure})`, object)
  const skipped = materials.find((material) => isMaterial(material) && !accepts(material))
  if (skipped) warn(`leaves a ${skipped.type} as it is: pass { surface: true } to color it`)
  return meshes
}

/** Programs may pass a third argument that means nothing here, so only a bad value of a known option throws. */
function readOptions(options: ObjectOptions | undefined, warn: Warn): Options | undefined {
  const isObject = typeof options === 'object' && options !== null
  const others = isObject ? Object.keys(options).filter((key) => !OPTION_KEYS.includes(key)) : []
  if (!isObject && options !== undefined) warn('ignores options that are not an object')
  for (const key of others) warn(`ignores the option ${describe(key)}: it takes ${OPTION_KEYS.join(', ')}`)
  if (!isObject) return undefined
  const paint = readPaint(options.paint)
  const { surface = !!paint, mask, fade } = options
  checkSurfaceOptions(options)
  if (fade !== undefined) checkChoice('fade', fade, ['solid'])
  return { surface, paint, mask, fade }
}

/** `bindObject`: all that is drawn under an object, down to the parts that are bound themselves. */
export function createObjectBinder(
  links: Links,
  surfaces: Surfaces,
  models: ModelSurfaces,
): Uploader['bindObject'] {
  const { parts, output } = surfaces
  const finishCover = createCoverFinisher(parts, output)
  const warned = new Set<string>()

  function warn(problem: string): void {
    if (!warned.has(problem)) warnAlways(`bindObject ${problem}`)
    warned.add(problem)
  }

  /** Reads the entity's cover and, if it has one, replaces the color with what lies under it. */
  function splitCover(eid: number, { color, cover }: Look): void {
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

  /** Under a view that replaces colors, art would stain the view's color. So that color covers it, as a flash does. */
  function coverArt({ color, cover, target }: Binding): void {
    const share = target.hidesArt!(0) ? 1 : 0
    for (let i = 0; i < ALPHA; i++) cover[i] = color[i] * share
    cover[ALPHA] = share
  }

  function createBinding(eid: number, object: Object3D): Binding {
    let isDriven = false

    /** Tells whether a copy has changed. */
    function follow(): boolean {
      const { holdings } = binding
      let hasChanged = false
      isDriven = false
      for (let i = 0; i < holdings.length; i++) {
        const { copies } = holdings[i]
        for (let j = 0; j < copies.length; j++) {
          if (copies[j].follow()) hasChanged = true
          isDriven ||= copies[j].isDriven
        }
      }
      return hasChanged
    }

    const target = createTarget({
      prepare() {
        if (follow()) setBit(links.pending, eid)
      },
      write(color) {
        const { holdings, surface } = binding
        for (let i = 0; i <= ALPHA; i++) binding.color[i] = color[i]
        if (surface) models.write(surface, eid)
        else if (parts.view?.replace) coverArt(binding)
        else splitCover(eid, binding)
        for (let i = 0; i < holdings.length; i++) {
          const { copies } = holdings[i]
          for (let j = 0; j < copies.length; j++) copies[j].refresh()
        }
      },
      finish() {
        // By now `bind` has written to the originals.
        if (isDriven) follow()
        const { holdings, surface } = binding
        if (!surface?.hasNewPairs) return
        surface.hasNewPairs = false
        for (let i = 0; i < holdings.length; i++) {
          const { copies } = holdings[i]
          for (let j = 0; j < copies.length; j++) copies[j].showPairs(models.pairsOf(surface))
        }
      },
      release() {
        bindings.delete(object)
        binding.holdings.splice(0).forEach(takeOff)
        models.release(binding.surface)
      },
      hidesArt: () =>
        !binding.surface &&
        binding.holdings.some(({ copies }) => copies.some(({ original }) => hasArt(original))),
    })
    const [color, cover] = [WHITE.slice(), createChannels().fill(0)]
    const binding: Binding = {
      eid,
      links,
      target,
      color,
      cover,
      holdings: [],
      options: {},
      surface: undefined,
    }
    return binding
  }

  return (eid, object, given) => {
    if (!object?.isObject3D) refuse('object', 'an Object3D, such as a mesh or gltf.scene', object)
    const earlier = bindings.get(object)
    const binding = earlier?.eid === eid && earlier.links === links ? earlier : createBinding(eid, object)
    const options = readOptions(given, warn) ?? binding.options
    const { surface = false, paint, mask, fade } = options
    const accepts = surface ? isMaterial : isTintable
    const outfits = findMeshes(object, accepts, warn, binding === earlier).map((mesh) =>
      chooseOutfit(mesh, binding, accepts),
    )
    const copies = outfits.flatMap((outfit) => outfit.copies)
    const masks = copies.map(({ original }) => maskFor(mask, original))

    // Nothing is refused from here on.
    if (binding !== earlier) {
      earlier?.links.remove(earlier.eid, earlier.target)
      links.add(eid, binding.target)
      bindings.set(object, binding)
    }
    if (!surface) models.release(binding.surface)
    binding.surface = surface ? (binding.surface ?? new ModelSurface()) : undefined
    binding.options = options
    copies.forEach((copy, i) =>
      copy.show(binding.surface && models.describe(binding.surface, masks[i], paint)),
    )
    dress(binding, outfits, surface)
    for (const { mesh } of binding.holdings) setSolid(mesh, fade && binding)
    if (surface) surfaces.changes.watch(eid)
    setBit(links.pending, eid)
  }
}
