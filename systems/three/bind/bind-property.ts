import { Color, type Material, type Vector3, type Vector4 } from 'three'
import { setBit } from '../../../components/storage/bits.ts'
import { checkBoolean, checkOptions, refuse } from '../../../src/checks.ts'
import { ALPHA, type Channels } from '../../../src/spaces/space.ts'
import type { Parts } from '../../parts.ts'
import { finishColor } from '../../resolve/finish-color.ts'
import type { Output } from '../output.ts'
import type { Links } from '../write/links.ts'
import { OPAQUE_ALPHA } from '../material/blending.ts'
import { countWriter, isColor } from '../material/bound.ts'
import { hasArt, refuseOldWebGpu } from '../material/materials.ts'
import { type ModelCopy, modelCopyOf } from '../material/model-copy.ts'
import { patchMaterial } from '../material/patch-material.ts'
import { type Patch, patchOf } from '../material/patch.ts'
import type { Target } from '../write/target.ts'
import type { BindOptions, Uploader } from '../uploader-types.ts'

type Value = Color | Vector3 | Vector4
type Holder = Record<string, unknown>
type Place = [holder: Holder, key: string]

/** The binding that holds each color, whichever uploader made it. */
const claims = /* @__PURE__ */ new WeakMap<object, Property>()

const isVector4 = (value: unknown): value is Vector4 => (value as Vector4 | undefined)?.isVector4 === true
const isValue = (value: unknown): value is Value =>
  isColor(value) || isVector4(value) || (value as Vector3 | undefined)?.isVector3 === true

/** The object and key at which the color is found. It is looked up at each write, since games replace it. */
function locate(target: Holder, property: string | undefined): Place {
  if (Array.isArray(target)) refuse('target', 'one material (bind each, or use bindObject)', target)
  if (isValue(target) && property === undefined) return [{ value: target }, 'value']
  const key = property ?? (target?.isScene ? 'background' : target?.value ? 'value' : 'color')
  // An object's position is a Vector3 too, so only a uniform may hold a vector.
  const holdsColor = (name: string): boolean => (name === 'value' ? isValue : isColor)(target[name])
  if (target && (holdsColor(key) || (key === 'background' && target[key] === null))) return [target, key]
  const uniforms = (target?.uniforms ?? {}) as Record<string, Holder>
  if (isValue(uniforms[key]?.value)) return [uniforms[key], 'value']
  const choices = [
    ...Object.keys(target ?? {}).filter(holdsColor),
    ...Object.keys(uniforms).filter((name) => isValue(uniforms[name].value)),
  ]
  if (choices.length > 0) refuse('property', `one of this target's colors (${choices.join(', ')})`, key)
  return refuse(
    'target',
    'a material, light, fog, Color, uniform, or scene without a background texture (for a mesh, use bindObject)',
    target,
  )
}

function opacityUniformOf(material: Material | undefined): Holder | undefined {
  const uniform = (material as { uniforms?: Record<string, Holder | undefined> } | undefined)?.uniforms
    ?.opacity
  return typeof uniform?.value === 'number' ? uniform : undefined
}

/** One bound color. A class, not closures: with thousands of materials, each further object is a cache miss. */
class Property implements Target {
  id = 0
  users = 0
  direct = undefined
  readonly #holder: Holder
  readonly #key: string
  readonly #fades: boolean
  readonly #material: Material | undefined
  /** A material is left as it is until its first fade. */
  #patch: Patch | undefined
  /** A `ShaderMaterial`'s `opacity` uniform. */
  readonly #opacity: Holder | undefined
  /** Set where the color is that of a model's copy, which has a second entity to show. */
  readonly #copy: ModelCopy | undefined
  protected readonly eid: number
  readonly #links: Links
  /** The color that this binding holds. Until a scene has a background, the scene stands for it. */
  #claimed: Value | Holder

  constructor(
    links: Links,
    eid: number,
    [holder, key]: Place,
    fades: boolean,
    material: Material | undefined,
  ) {
    this.#holder = holder
    this.#key = key
    this.#fades = fades
    this.#material = material
    this.#opacity = isVector4(holder[key]) ? undefined : opacityUniformOf(material)
    this.eid = eid
    this.#links = links
    this.#claimed = (holder[key] as Value | null) ?? holder
    const before = claims.get(this.#claimed)
    if (before) before.#unbind()
    this.#claim(this.#claimed)
    this.#copy = modelCopyOf(material ?? this.#claimed)
  }

  #claim(value: Value | Holder): void {
    claims.set((this.#claimed = value), this)
    this.#count(1)
  }

  #count(change: number): void {
    countWriter(this.#claimed, change, this.#material)
    if (this.#material && this.#fades) countWriter(this.#material, change)
  }

  write(color: Channels): void {
    if (this.#claimed === this.#holder) this.#holder[this.#key] ??= new Color()
    const value = this.#holder[this.#key] as Value
    if (value !== this.#claimed) {
      if (!isValue(value)) return
      if (claims.has(value)) return this.#unbind()
      this.release()
      this.#claim(value)
    }
    if (isColor(value)) {
      value.r = color[0]
      value.g = color[1]
      value.b = color[2]
    } else {
      value.x = color[0]
      value.y = color[1]
      value.z = color[2]
    }
    if (this.#fades) {
      if (isVector4(value)) value.w = color[ALPHA]
      if (this.#material) this.#fade(this.#material, color)
    }
    if (this.#copy) this.#copy.adopt(value, this.#fades)
    else this.#patch?.commit()
  }

  #fade(material: Material, color: Channels): void {
    material.opacity = color[ALPHA]
    if (!this.#patch && (color[ALPHA] < OPAQUE_ALPHA || patchOf(material))) {
      this.#patch = patchMaterial(material)
      this.#patch.fadesByOpacity = true
    }
    if (this.#patch) this.#patch.alpha = color[ALPHA]
    if (this.#opacity) this.#opacity.value = color[ALPHA]
  }

  hidesArt(): boolean {
    return this.#key === 'color' && hasArt(this.#material, 'color')
  }

  release(): void {
    claims.delete(this.#claimed)
    this.#count(-1)
  }

  #unbind(): void {
    this.#links.remove(this.eid, this)
  }
}

const isScenery = (target: Holder): boolean =>
  !!(target.isLight ?? target.isFog ?? target.isFogExp2 ?? target.isScene)

/** `bind`: one color of a material, light, fog, scene or uniform. */
export function createPropertyBinder(links: Links, parts: Parts, output: Output): Uploader['bind'] {
  /** A light, fog or background. It keeps its true color under a view that replaces colors, or it would stain all others. */
  class Scenery extends Property {
    #wasHidden = false

    /** `LinearColor` does not tell of its changes under such a view, nor always as that ends. */
    prepare(): void {
      const isHidden = !!parts.view?.replace
      if (isHidden || this.#wasHidden) setBit(links.pending, this.eid)
      this.#wasHidden = isHidden
    }

    override write(color: Channels): void {
      if (parts.view?.replace && parts.formula.apply(this.eid, color)) {
        finishColor({ gamut: parts.gamut }, this.eid, color)
        output.convert(color)
      }
      super.write(color)
    }
  }

  return (eid, object, options: BindOptions = {}) => {
    const { property, alpha } = checkOptions('the bind options (bindObject has more)', options, [
      'property',
      'alpha',
    ])
    const place = locate(object as Holder, property)
    const [holder, key] = place
    const material = (object as Material).isMaterial ? (object as Material) : undefined
    const hasW = isVector4(holder[key])
    const fades = checkBoolean('alpha', alpha ?? (hasW || (!!material && key === 'color')))
    if (fades && !material && !hasW)
      refuse('alpha', 'false unless the target is a material or Vector4', alpha)
    if (material) refuseOldWebGpu(material)
    const Kind = isScenery(object as Holder) ? Scenery : Property
    links.add(eid, new Kind(links, eid, place, fades, material))
  }
}
