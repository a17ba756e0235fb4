import { type Color, Material } from 'three'
import { refuse } from '../../../src/checks.ts'
import { lend } from '../compat/lend.ts'
import { IDENTITY_KEYS } from '../compat/three-internals.ts'
import type { Drawable } from './materials.ts'
import { patchMaterial } from './patch-material.ts'
import { type Patch, PATCH_KEY, patchOf } from './patch.ts'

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

  constructor(original: Kind, mesh: Drawable) {
    this.original = original
    this.material = createBlank(original) as Kind
    this.#version = original.version
    this.#takeChanges()
    this.patch = patchMaterial(this.material, mesh)
    this.#takeFade()
  }

  /** Takes on the original's color and opacity, and its other changes once flagged. Tells whether there was anything. */
  follow(): boolean {
    const { version, color, opacity } = this.original as Kind & { color: Color }
    // `bind` sets no flag.
    if (version === this.#version)
      return (
        (opacity !== this.#opacity || this.#color?.equals(color) === false) && this.#takeChanges(UNFLAGGED)
      )
    this.#version = version
    this.material.needsUpdate = true
    this.#takeFade()
    return this.#takeChanges()
  }

  /** Takes on one field, if it has changed in the original. */
  #followField(key: string): boolean {
    const settings = patchOf(this.original)?.own
    const field = ((settings && key in settings ? settings : this.original) as unknown as Fields)[key]
    if (isSame(key, field, this.#seen[key]) && (field === undefined || key in this.#seen)) return false
    const copy = this.material as unknown as Fields
    const own = copy[key]
    // A binding or a uniform may hold the copy's color.
    if (key in this.#seen && isValue(field) && isValue(own) && own.constructor === field.constructor)
      own.copy(field)
    else copy[key] = cloneField(key, field)
    this.#seen[key] = cloneField(key, field)
    return true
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
    this.#color = isValue(this.#seen.color) ? (this.#seen.color as Color) : undefined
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
