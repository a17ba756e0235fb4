import { type Color, Material } from 'three'
import { refuse } from '../../../src/checks.ts'
import { lend } from '../compat/lend.ts'
import { IDENTITY_KEYS } from '../compat/three-internals.ts'
import { boundCount, isBound } from './bound.ts'
import type { Drawable } from './materials.ts'
import { patchMaterial } from './patch-material.ts'
import { type Patch, PATCH_KEY, patchOf } from './patch.ts'
import { type Unfaded, unfadedOf, withoutBind } from './unfaded.ts'

type Fields = Record<string, unknown>

/** A color, vector, matrix or the like. */
interface Value {
  clone(): Value
  copy(other: Value): Value
  equals(other: Value): boolean
}

const UNFLAGGED = ['color', 'opacity']

const isValue = (field: unknown): field is Value =>
  typeof field === 'object' && field !== null && !('isNode' in field) && 'equals' in field && 'clone' in field

const isColor = (field: unknown): field is Color => (field as Color | undefined)?.isColor === true

const isPlainData = (key: string, field: unknown): field is object =>
  key === 'defines' ? !!field : Array.isArray(field) && typeof field[0] === 'number'

/** Textures, `userData`, uniforms, nodes and clipping planes stay shared. */
function cloneField(key: string, field: unknown): unknown {
  if (isValue(field)) return field.clone()
  if (!isPlainData(key, field)) return field
  return Array.isArray(field) ? field.slice() : { ...field }
}

function isSame(key: string, field: unknown, other: unknown): boolean {
  if (isValue(field)) return isValue(other) && field.equals(other)
  return isPlainData(key, field) ? JSON.stringify(field) === JSON.stringify(other) : Object.is(field, other)
}

function hasPrivateFields(Kind: unknown): boolean {
  return (
    typeof Kind === 'function' &&
    (/this\.#/.test(String(Kind)) || hasPrivateFields(Object.getPrototypeOf(Kind)))
  )
}

/** Whether the material inherits its fields from another, as those of troika do. */
const isDerived = (material: Material): boolean =>
  Object.hasOwn(Object.getPrototypeOf(material) as object, 'uuid')

/** No constructor can make the like of a derived material, so its copy is derived from it in turn. */
function derive(original: Material): Material {
  const { id, uuid } = new Material() as Material & { id: number }
  const derived = Object.create(original) as Material
  const { onBeforeCompile, customProgramCacheKey } = original as unknown as Fields
  lend(derived, { id, uuid, version: 0, _listeners: undefined, onBeforeCompile, customProgramCacheKey })
  return Object.defineProperty(derived, PATCH_KEY, { configurable: true })
}

function createBlank(original: Material): Material {
  if (isDerived(original)) return derive(original)
  const Kind = original.constructor as new () => Material
  try {
    return new Kind()
  } catch {
    // Its constructor needs arguments. All that it made of them is in the original's fields.
    if (hasPrivateFields(Kind))
      refuse('A material to copy', 'of a class that has no #private fields or needs no arguments', Kind.name)
    return Reflect.construct(Material, [], Kind) as Material
  }
}

/** A patched material that one mesh has to itself. Unlike a `clone`, it keeps shader patches, defines and `userData`. */
export class MaterialCopy<Kind extends Material = Material> {
  readonly original: Kind
  readonly material: Kind
  readonly patch: Patch
  /** The original's fields as last seen, which tell its changes from the game's edits to the copy. */
  #seen: Fields = {}
  #version: number
  /** Two of those, at hand for every upload. */
  #color: Color | undefined
  #opacity = 1
  /** The original's colors, and those of them and its opacity that `bind` writes, as of this `boundCount`. */
  readonly #colorKeys: string[]
  #drivenKeys: string[] = []
  #boundCount = NaN

  constructor(original: Kind, mesh: Drawable) {
    this.original = original
    this.material = createBlank(original) as Kind
    this.#version = original.version
    this.#colorKeys = Object.keys(original).filter((key) => isColor(Reflect.get(original, key)))
    this.#takeChanges()
    this.patch = patchMaterial(this.material, mesh, () => this.unfaded())
    this.#takeFade()
  }

  /** Whether `bind` writes to the original, as of the last `follow`. */
  get isDriven(): boolean {
    return this.#drivenKeys.length > 0
  }

  /**
   * Takes on the original's color and opacity, what `bind` writes to it, and its other changes once flagged.
   * Tells whether there was anything.
   */
  follow(): boolean {
    const { version, color, opacity } = this.original as Kind & { color: Color }
    this.patch.followMasks()
    if (this.#boundCount !== boundCount) this.#findDriven()
    if (version !== this.#version) {
      this.#version = version
      this.material.needsUpdate = true
      this.#takeFade()
      this.#takeChanges()
      return true
    }
    const hasChanged = opacity !== this.#opacity || this.#color?.equals(color) === false
    if (hasChanged) this.#takeChanges(UNFLAGGED)
    return (this.isDriven && this.#takeChanges(this.#drivenKeys)) || hasChanged
  }

  /** What the copy's fields would be without any entity's alpha. */
  protected unfaded(): Unfaded {
    const { material, original } = this
    if (material.opacity !== original.opacity) return withoutBind(this.patch)
    return { opacity: unfadedOf(original).opacity }
  }

  #findDriven(): void {
    const { original } = this
    // The copy of a copy cannot tell where a color came from.
    const isOfCopy = patchOf(original)?.mesh !== undefined
    this.#boundCount = boundCount
    this.#drivenKeys = ['opacity', ...this.#colorKeys].filter((key) => isOfCopy || isBound(original, key))
  }

  /** Takes on one field, if it has changed in the original. */
  #followField(key: string): boolean {
    const settings = patchOf(this.original)?.own
    const field = ((settings && key in settings ? settings : this.original) as unknown as Fields)[key]
    if (isSame(key, field, this.#seen[key]) && (field === undefined || key in this.#seen)) return false
    const copy = this.material as unknown as Fields
    const own = copy[key]
    const isKnown = key in this.#seen
    const isKept = isKnown && this.#hasOwnValue(key, own)
    this.#seen[key] = cloneField(key, field)
    if (isKept) return false
    // A binding or a uniform may hold the copy's color.
    if (isKnown && isValue(field) && isValue(own) && own.constructor === field.constructor) own.copy(field)
    else copy[key] = cloneField(key, field)
    return true
  }

  /** A `bind` on the copy outranks the original, and an edit of the copy outranks a `bind` on the original. */
  #hasOwnValue(key: string, own: unknown): boolean {
    return (
      isBound(this.material, key) || (this.#drivenKeys.includes(key) && !isSame(key, own, this.#seen[key]))
    )
  }

  /** Drops every edit, for a clone of the mesh that goes on wearing the copy. */
  reset(): void {
    this.#seen = {}
    this.#takeChanges()
    this.material.needsUpdate = true
  }

  #takeChanges(keys = Object.keys(this.original)): boolean {
    const { original } = this
    let hasChanged = false
    for (const key of isDerived(original) ? [] : keys)
      if (Object.hasOwn(original, key) && !IDENTITY_KEYS.includes(key) && this.#followField(key))
        hasChanged = true
    this.#color = isColor(this.#seen.color) ? this.#seen.color : undefined
    this.#opacity = original.opacity
    return hasChanged
  }

  /** The original may itself be bound, or show the alphas of this mesh's instances. */
  #takeFade(): void {
    const source = patchOf(this.original)
    this.patch.fadesByOpacity ||= source?.fadesByOpacity === true
    if (this.patch.instances) return
    this.patch.instances = source?.instances
    this.patch.instanceSurface = source?.instanceSurface
  }
}
